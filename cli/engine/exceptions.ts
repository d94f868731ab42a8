import type { Description } from '../../lib/document/description.js';
import { IGNORE, ignoredBy, isIgnored, mayIgnore } from '../../lib/document/ignores.js';
import type { Node } from '../../lib/document/node.js';
import type { Project } from '../../lib/project/project.js';
import { OFF } from '../../lib/spectral/check.js';
import { hasSyntaxError } from '../../lib/spectral/parser-findings.js';
import { writtenPath } from '../../lib/text/ranges.js';
import type { TextTree } from '../../lib/text/tree.js';
import { didYouMean, quote } from '../../lib/text/wording.js';
import type { RuleScope } from './overrides.js';
import type { Result } from './results.js';

/** What loading reports. These are no rules of a ruleset. */
export const LOADING_CODES = ['parser', 'invalid-ref', 'unrecognized-format'];

/** The exceptions that the user has made for one document: in its files, in the ruleset, and by `--skip-rule`. */
export class Exceptions {
  private readonly files: Map<string | null, { root: Node; tree: TextTree }>;

  constructor(
    private readonly scope: RuleScope,
    private readonly skipped: readonly string[],
    trees: Project['trees'],
    private readonly description?: Description,
  ) {
    this.files = new Map([...trees].map(([{ root }, tree]) => [tree.name, { root, tree }]));
  }

  readonly isOverridden = (rule: string, file: string, path: () => string[]): boolean =>
    this.scope.severityAt(rule, file, path) === OFF;

  /** Without the results that are silenced, and with the severities that `overrides` give the rest. */
  apply<T extends Result>(results: T[]): T[] {
    return results.flatMap(result => {
      const { code, source = '', path } = result;
      const severity = this.scope.severityAt(String(code), source, () => path) ?? result.severity;
      if (severity === OFF || this.isSilenced(result)) return [];
      return severity === result.severity ? result : { ...result, severity };
    });
  }

  private isSilenced(result: Result): boolean {
    const { code, source = '', path } = result;
    // Behind a syntax error the data is a guess, so no run may pass as if it had been checked.
    if (code === 'parser' && hasSyntaxError([result])) return false;
    if (this.skipped.includes(String(code))) return true;
    const file = this.files.get(source);
    if (!file || !mayIgnore(file.root.file)) return false;
    const paths = [path, writtenPath(file.tree.root, path)];
    return paths.some(keys => isIgnored(file.root.at(keys), String(code), this.description));
  }
}

/** A name that is near a rule's is a slip. Any other may be for another ruleset, or another linter. */
export function misspeltIgnores(project: Project, rules: string[]): string[] {
  const known = [...rules, ...LOADING_CODES];
  const warnings: string[] = [];
  function visit(node: Node): void {
    for (const name of ignoredBy(node).filter(one => !known.includes(one))) {
      const advice = /[, ]/.test(name) ? ' Write several as a list: [a, b].' : didYouMean(name, known);
      const message = `${IGNORE} names ${quote(name)}, which is no rule.${advice}`;
      if (advice) warnings.push(project.describe(node.child(IGNORE).finding(message)));
    }
    node.forEach(child => {
      if (typeof child.value === 'object') visit(child);
    });
  }
  for (const file of project.trees.keys()) if (mayIgnore(file)) visit(file.root);
  return warnings;
}
