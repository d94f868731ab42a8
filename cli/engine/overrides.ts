// Spectral picks a ruleset's `overrides` by the document that it was given. We pick them by the file of each finding too.
import { dirname, relative } from '@stoplight/path';
import { mapValues, unique } from '../../lib/document/collections.js';
import { cached, memoize } from '../../lib/document/memo.js';
import { pointerKeys, splitReference } from '../../lib/document/uri.js';
import { OFF } from '../../lib/spectral/check.js';
import type { JsonObject, Key } from '../../lib/text/json.js';
import { internal } from './packages.js';
import { type Rule, severityOf } from './rules.js';
import type { LoadedRuleset } from './rulesets.js';

export interface Override {
  files: string[];
  rules?: JsonObject;
}

export interface Overrides {
  /** The ruleset's file, where the patterns start from. */
  source: string;
  entries: Override[];
  /** The ruleset with these entries in force, whatever their `files`. */
  apply(entries: Override[]): LoadedRuleset;
}

/** The rules for one file. */
interface FileRules {
  declared: LoadedRuleset;
  /** Also with the rules on that only a pointer asks for. */
  running: LoadedRuleset;
  pointers: { keys: string[]; rules: JsonObject }[];
}

type Match = (name: string, pattern: string) => boolean;

const isOn = ({ enabled, severity }: Rule): boolean => enabled && severity !== OFF;

const rulesetsOf = memoize((_: Overrides) => new Map<string, LoadedRuleset>());

/** The rules as they apply to the files of one description. */
export class RuleScope {
  private readonly files = new Map<string, FileRules>();

  constructor(
    private readonly ruleset: LoadedRuleset,
    private readonly root: string,
  ) {}

  get main(): LoadedRuleset {
    return this.rulesFor(this.root).running;
  }

  /** The rulesets that must run: the root's, and that of each file with a rule which the root's lacks. */
  passes(files: string[]): LoadedRuleset[] {
    const others = unique(files.map(file => this.rulesFor(file).running));
    const addsRule = ({ rules }: LoadedRuleset): boolean =>
      Object.values(rules).some(rule => isOn(rule) && !this.isInMain(rule));
    return [this.main, ...others.filter(addsRule)];
  }

  /** The one of those whose findings of a rule count in a file. */
  passFor(name: string, file: string): LoadedRuleset {
    const { running } = this.rulesFor(file);
    const rule = running.rules[name];
    return rule && isOn(rule) && !this.isInMain(rule) ? running : this.main;
  }

  /** Undefined for a code that is no rule's, such as `parser`. Of several pointers, the longest counts. */
  severityAt(name: string, file: string, path: () => Key[]): number | undefined {
    const { declared, pointers } = this.rulesFor(file);
    const rule = Object.hasOwn(declared.rules, name) ? declared.rules[name] : undefined;
    if (!rule) return Object.hasOwn(this.main.rules, name) ? OFF : undefined;
    const named = pointers.filter(({ rules }) => Object.hasOwn(rules, name));
    const keys = named.length > 0 ? path().map(String) : [];
    const nearest = named.findLast(pointer => pointer.keys.every((key, index) => key === keys[index]));
    if (nearest) return severityOf(nearest.rules[name]);
    return rule.enabled ? rule.severity : OFF;
  }

  private isInMain(rule: Rule): boolean {
    const other = this.main.rules[rule.name];
    const texts = ({ given, message, description }: Rule): string => JSON.stringify([given, message, description]);
    return (
      other !== undefined &&
      isOn(other) &&
      texts(other) === texts(rule) &&
      other.then.length === rule.then.length &&
      other.then.every((step, index) => step === rule.then[index])
    );
  }

  private rulesFor(file: string): FileRules {
    const { ruleset } = this;
    return cached(this.files, file, () =>
      ruleset.overrides
        ? pick(ruleset.overrides, this.root, file)
        : { declared: ruleset, running: ruleset, pointers: [] },
    );
  }
}

/** An entry for the root holds for the whole description, as in Spectral. Those for the file itself go over it. */
function pick(overrides: Overrides, root: string, file: string): FileRules {
  const { source, entries } = overrides;
  const match = internal<Match>('ruleset/utils/minimatch.js', 'minimatch');
  const patternsFor = (name: string, { files }: Override): string[] =>
    files.filter(pattern => match(relative(dirname(source), name), splitReference(pattern).address));
  const entriesFor = (name: string): Override[] =>
    entries.filter(entry => patternsFor(name, entry).some(pattern => !pattern.includes('#')));
  const own = entriesFor(file);
  const applying = [...entriesFor(root).filter(entry => !own.includes(entry)), ...own];
  const applied = (list: Override[]): LoadedRuleset =>
    cached(rulesetsOf(overrides), JSON.stringify(list.map(entry => entries.indexOf(entry) + 1 || entry)), () =>
      overrides.apply(list),
    );

  const declared = applied(applying);
  const pointers = entries.flatMap(entry =>
    patternsFor(file, entry)
      .filter(pattern => pattern.includes('#'))
      .map(pattern => ({ keys: pointerKeys(splitReference(pattern).fragment), rules: entry.rules ?? {} })),
  );
  const wanted = pointers
    .flatMap(({ rules }) => Object.entries(rules))
    .filter(([name, setting]) => declared.rules[name]?.enabled === false && severityOf(setting) !== OFF);
  const switchOn = { files: [], rules: mapValues(Object.fromEntries(wanted), () => 'warn') };
  return {
    declared,
    running: wanted.length > 0 ? applied([...applying, switchOn]) : declared,
    pointers: pointers.sort((a, b) => a.keys.length - b.keys.length),
  };
}
