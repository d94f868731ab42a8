// Runs our own rules on a loaded description without Spectral's engine, which takes longer to load than most take to lint.
import type { IRuleResult } from '@stoplight/spectral-core';
import type { Project } from '../../lib/project/project.js';
import { type Lint, OFF } from '../../lib/spectral/check.js';
import { isExcepted, placedFindings, type RuleRun } from '../../lib/spectral/findings.js';
import type { CommandExtras } from '../../lib/spectral/internals.js';
import { hasSyntaxError } from '../../lib/spectral/parser-findings.js';
import { isObject, isString } from '../../lib/text/json.js';
import { rangeAt } from '../../lib/text/ranges.js';
import { syntaxAt } from '../../lib/text/syntax.js';
import { parserFor, parserResults } from './parser-results.js';
import { checkOf, type Rule, type Rules } from './rules.js';

/** The Spectral functions that the preset's plain rules name, as verdicts. Loading the library would load the engine. */
const VERDICTS: Lint['verdicts'] = {
  truthy: value => Boolean(value),
  undefined: value => value === undefined,
  pattern: (value, { notMatch }: { notMatch: string }) => !isString(value) || !new RegExp(notMatch).test(value),
  length(value, { min = 0, max = Infinity }: { min?: number; max?: number }) {
    const size = isObject(value) ? Object.keys(value).length : ((value as unknown[] | null)?.length ?? value);
    return typeof size !== 'number' || (size >= min && size <= max);
  },
};

export function runDirectly(
  rules: Rules,
  project: Project,
  { exists, noteAlias, noteFix, isOverridden }: Partial<CommandExtras>,
  skipped: readonly string[] = [],
): IRuleResult[] {
  const { description } = project;
  const shared: Omit<Lint, 'isExcepted'> = {
    description,
    given: [],
    syntaxOf: node => syntaxAt(project.treeAt(node).root, node.path),
    isOn: name => rules[name]?.enabled === true,
    isSwitchedOff: name => rules[name]?.severity === OFF,
    isGarbled: file => hasSyntaxError(parserResults(project.treeAt({ file }), file === description.root.file)),
    exists,
    verdicts: VERDICTS,
  };
  const applies = ({ name, enabled, versions }: Rule): boolean =>
    enabled && versions?.includes(description.version) !== false && !skipped.includes(name);

  return Object.values(rules)
    .filter(applies)
    .flatMap(rule => {
      const run: RuleRun = {
        rule: rule.name,
        root: description.root,
        description,
        noteAlias,
        syntaxOf: file => project.treeAt({ file }).root,
        isOverridden: (name, file, path) => isOverridden?.(name, project.treeAt({ file }).name, path) ?? false,
      };
      const lint: Lint = { ...shared, isExcepted: (node, other) => isExcepted(node, run, other) };
      const findings = rule.then.flatMap(step =>
        placedFindings(() => checkOf(step)?.check(lint, step.functionOptions ?? {}) ?? [], run),
      );
      return findings.map(({ node, message, path, fix }) => {
        const tree = project.treeAt(node);
        const range = rangeAt(tree.root, path, parserFor(tree, tree === project.treeAt()));
        if (fix) noteFix?.(range, fix);
        return {
          code: rule.name,
          message: (rule.message === null ? (rule.description ?? message) : message).trim(),
          path,
          severity: rule.severity,
          source: tree.name,
          range,
          documentationUrl: rule.documentationUrl ?? undefined,
        };
      });
    });
}
