import { groupBy } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { jointFix } from '../document/fixes.js';
import { isIgnored, mayIgnore } from '../document/ignores.js';
import type { Finding, Node, SourceFile } from '../document/node.js';
import { causeOf } from '../text/failure.js';
import { writtenPath } from '../text/ranges.js';
import type { Syntax } from '../text/syntax.js';
import { plain } from '../text/wording.js';
import type { CommandExtras } from './internals.js';

/** A finding with the path at which its node is written. For a node that is missing, that of the nearest around it. */
export interface PlacedFinding extends Finding {
  path: string[];
  /** The keys from there to a missing node. */
  missing: string[];
}

/** One rule in one run. */
export interface RuleRun extends Pick<Partial<CommandExtras>, 'noteAlias'> {
  rule: string;
  root: Node;
  description: Description | undefined;
  syntaxOf(file: SourceFile): Syntax | undefined;
  /** Whether the ruleset's `overrides` switch a rule off there. */
  isOverridden(rule: string, file: SourceFile, path: () => string[]): boolean;
}

/** The findings of a check, each once, but for those that the user has made exceptions. */
export function placedFindings(check: () => Iterable<Finding>, run: RuleRun): PlacedFinding[] {
  const placed = findingsOf(check, run.root)
    .filter(({ node }) => !isExcepted(node, run))
    .map(finding => ({ ...finding, ...placeOf(finding.node, run) }));
  const alike = groupBy(placed, ({ node, path, missing, message }) =>
    JSON.stringify([node.file.uri, path, missing, message]),
  );
  return [...alike.values()].map(group => (group.length > 1 ? { ...group[0], fix: jointFix(group) } : group[0]));
}

/** Below a YAML alias, an exception may stand around the alias or around its anchor. */
export function isExcepted(node: Node, run: RuleRun, rule = run.rule): boolean {
  const { description } = run;
  const written = (): string[] => placeOf(node, { syntaxOf: run.syntaxOf }).path;
  if (run.isOverridden(rule, node.file, written)) return true;
  if (!mayIgnore(node.file)) return false;
  return isIgnored(node, rule, description) || isIgnored(node.file.root.at(written()), rule, description);
}

/** One thrown error would end the user's whole run. It becomes a finding on the root, after those made so far. */
function findingsOf(check: () => Iterable<Finding>, root: Node): Finding[] {
  const findings: Finding[] = [];
  try {
    for (const finding of check()) findings.push(finding);
  } catch (error) {
    findings.push(root.finding(`This rule stopped before the end of the description: ${plain(causeOf(error))}.`));
  }
  return findings;
}

function placeOf(
  node: Node,
  { syntaxOf, noteAlias }: Pick<RuleRun, 'syntaxOf' | 'noteAlias'>,
): Pick<PlacedFinding, 'path' | 'missing'> {
  const missing: string[] = [];
  let present = node;
  for (; !present.exists && present.parent; present = present.parent) missing.unshift(String(present.key));
  const reached = present.path.map(String);
  const syntax = syntaxOf(node.file);
  if (!syntax?.source.hasAliases) return { path: reached, missing };
  const path = writtenPath(syntax, reached).map(String);
  if (path.join() !== reached.join()) noteAlias?.(node.file.name, path, reached);
  return { path, missing };
}
