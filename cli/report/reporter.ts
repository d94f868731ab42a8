import { stripVTControlCharacters } from 'node:util';
import { Failure } from '../../lib/text/failure.js';
import { count, plain, withoutCredentials } from '../../lib/text/wording.js';
import { engineVersion, spectralFormatter } from '../engine/packages.js';
import type { Result } from '../engine/results.js';
import type { Settings } from '../engine/rules.js';
import { isColoured } from '../io/colour.js';
import { harmless, log } from '../io/log.js';
import { documentedRules } from '../io/rule-pages.js';
import { write } from '../io/write.js';
import { fixableNote } from './fix-summary.js';
import { FORMATS, type Format, type ReportFlags, SEVERITIES } from './formats.js';
import { formatForGithub } from './github-format.js';
import { formatWithSource, type SourceOptions } from './source-format.js';

const FOR_PEOPLE: Format[] = ['source', 'stylish', 'pretty', 'text'];

/** Writes findings in the formats that were asked for. */
export class Reporter {
  /** The file of each format; none for standard output. */
  private readonly outputs: Map<Format, string | undefined>;
  private readonly failSeverity: number;

  /** Throws if the flags contradict each other. */
  constructor(private readonly flags: ReportFlags) {
    this.outputs = planOutputs(flags);
    this.failSeverity = SEVERITIES.indexOf(flags.failSeverity);
  }

  get needsExcerpts(): boolean {
    return this.outputs.has('source');
  }

  /** Whether a sentence on standard output would spoil a report that a program reads. */
  get isForPrograms(): boolean {
    return [...this.outputs].some(([format, file]) => file === undefined && !FOR_PEOPLE.includes(format));
  }

  readonly fails = ({ severity }: Result): boolean => severity <= this.failSeverity;

  /** Returns how many findings it has to show. */
  async write(all: Result[], ruleset: Settings): Promise<number> {
    const { displayOnlyFailures, showDocumentationUrl, maxProblems, quiet } = this.flags;
    const results = (displayOnlyFailures ? all.filter(this.fails) : all).map(result => ({
      ...disarmed(result, ruleset),
      documentationUrl: (showDocumentationUrl && ruleset.rules[result.code]?.documentationUrl) || undefined,
    }));
    const shown = gravest(results, maxProblems);
    for (const [format, file] of this.outputs) {
      const text =
        format === 'source'
          ? formatWithSource(results, { shown, ...this.layoutFor(file) })
          : this.formatted(format, shown, ruleset);
      // Spectral's formatters colour by what standard output is, wherever the text goes.
      const isStripped = file !== undefined && (format === 'stylish' || format === 'pretty');
      await write({ file, text: isStripped ? stripVTControlCharacters(text) : text });
      // Some end without a line break, and a note may follow.
      const isRead = file === undefined && !quiet && (format === 'text' || process.stdout.isTTY);
      if (isRead && /[^\n]$/.test(text)) process.stdout.write('\n');
    }
    const isSummed = this.outputs.has('source') && this.outputs.get('source') === undefined;
    const cut =
      shown.length < results.length && `--max-problems shows ${shown.length} of ${count(results.length, 'finding')}.`;
    for (const note of quiet ? [] : [cut, !isSummed && fixableNote(results)]) if (note) log(note);
    return results.length;
  }

  private formatted(format: Format, results: Result[], ruleset: Settings): string {
    if (format === 'github-actions') return formatForGithub(results, ruleset);
    const context = { ruleset, spectralVersion: engineVersion() };
    return spectralFormatter(format)(results, { failSeverity: this.failSeverity }, context);
  }

  private layoutFor(file: string | undefined): Omit<SourceOptions, 'shown'> {
    const { showAll, maxProblems, quiet } = this.flags;
    const isTerminal = file === undefined && process.stdout.isTTY;
    const pages = isTerminal && !quiet ? documentedRules() : [];
    return {
      useColour: file === undefined && isColoured(),
      folds: isTerminal && !showAll && maxProblems === undefined,
      columns: (isTerminal && process.stdout.columns) || Infinity,
      isExplained: rule => pages.includes(rule),
    };
  }
}

/** So many of the results, in their order. Errors are the last to be left out. */
function gravest<T extends Result>(results: T[], limit = Infinity): T[] {
  if (results.length <= limit) return results;
  const kept = new Set(results.toSorted((a, b) => a.severity - b.severity).slice(0, limit));
  return results.filter(result => kept.has(result));
}

function planOutputs(flags: ReportFlags): Map<Format, string | undefined> {
  const formats = flags.format ?? [process.stdout.isTTY && flags.output === undefined ? 'source' : 'stylish'];
  const ownFile = (format: Format): string | undefined =>
    flags[`output.${format.replace(/-(\w)/, (_, letter) => letter.toUpperCase())}`];
  const unused = FORMATS.find(format => ownFile(format) !== undefined && !formats.includes(format));
  if (unused) throw new Failure(`--output.${unused} needs --format ${unused}.`);
  const outputs = new Map<Format, string | undefined>();
  for (const [index, format] of formats.entries()) {
    const file = ownFile(format) ?? (index === 0 ? flags.output : undefined);
    outputs.set(format, file === '<stdout>' ? undefined : file);
  }
  if (new Set(outputs.values()).size < outputs.size)
    throw new Failure('Each format needs an output of its own: use --output.FORMAT FILE for all but one.');
  return outputs;
}

/** Without the passwords and control characters of a document. The line breaks of a rule's own text stay. */
function disarmed(result: Result, { rules }: Settings): Result {
  const { code, message, path, source } = result;
  const ownLines = (rules[code]?.message ?? rules[code]?.description ?? '').trim().split('\n').length;
  const oneLine = (text: string): string => plain(text, Infinity);
  return {
    ...result,
    message: ownLines > 1 && message.split('\n').length <= ownLines ? harmless(message) : oneLine(message),
    path: path.map(key => (typeof key === 'string' ? oneLine(key) : key)),
    ...(source !== undefined && { source: oneLine(withoutCredentials(source)) }),
  };
}
