import type { Description } from '../../lib/document/description.js';
import { IGNORE, ignoredBy, isIgnored, mayIgnore } from '../../lib/document/ignores.js';
import type { Node } from '../../lib/document/node.js';
import type { Kind } from '../../lib/document/objects.js';
import { walkOf } from '../../lib/document/walk.js';
import type { Project } from '../../lib/project/project.js';
import { OFF } from '../../lib/spectral/check.js';
import { hasSyntaxError } from '../../lib/spectral/parser-findings.js';
import { isString } from '../../lib/text/json.js';
import { writtenPath } from '../../lib/text/ranges.js';
import type { TextTree } from '../../lib/text/tree.js';
import { didYouMean, quote } from '../../lib/text/wording.js';
import { TRAFFIC_RULES } from '../../lib/traffic/rules.js';
import type { RuleScope } from './overrides.js';
import type { Result } from './results.js';

/** What loading reports. These are no rules of a ruleset. */
export const LOADING_CODES = ['parser', 'invalid-ref', 'unrecognized-format'];

const HOLD_OPERATIONS: Kind[] = ['Root', 'Paths', 'PathItem', 'Operation'];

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
    this.skipped.includes(rule) || this.scope.severityAt(rule, file, path) === OFF;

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

/** A warning for each exception that has no effect. A name that is far from all rules may be for another ruleset. */
export function idleIgnores(project: Project, rules: string[]): string[] {
  if (![...project.trees.keys()].some(mayIgnore)) return [];
  const known = [...rules, ...LOADING_CODES];
  const holders = walkOf(project.description).objects.filter(({ node }) => node.has(IGNORE));
  return holders.flatMap(({ node, kind }) => {
    const written = node.child(IGNORE);
    const isWellFormed = [written.value].flat().every(isString);
    const problems = isWellFormed
      ? ignoredBy(node).flatMap(name => problemWith(name, kind, known) ?? [])
      : ['takes the name of a rule, or a list of names.'];
    return problems.map(problem => project.describe(written.finding(`${IGNORE} ${problem}`)));
  });
}

function problemWith(name: string, kind: Kind, known: string[]): string | undefined {
  if (Object.hasOwn(TRAFFIC_RULES, name))
    return HOLD_OPERATIONS.includes(kind) ? undefined : `silences ${quote(name)} only on an operation, or around one.`;
  if (known.includes(name)) return undefined;
  const advice = /[, ]/.test(name) ? ' Write several as a list: [a, b].' : didYouMean(name, known);
  return advice ? `names ${quote(name)}, which is no rule.${advice}` : undefined;
}
