import type { Finding, Node } from '../document/node.js';
import { causeOf } from '../text/failure.js';
import { writtenPath } from '../text/ranges.js';
import type { Syntax } from '../text/syntax.js';
import { plain } from '../text/wording.js';
import type { CommandExtras } from './internals.js';

/** One thrown error would end the user's whole run. It becomes a finding on the root, after those made so far. */
export function findingsOf(check: () => Iterable<Finding>, root: Node): Finding[] {
  const findings: Finding[] = [];
  try {
    for (const finding of check()) findings.push(finding);
  } catch (error) {
    findings.push(root.finding(`This rule stopped before the end of the description: ${plain(causeOf(error))}.`));
  }
  return findings;
}

/** The path at which a node is written. For one that is missing, that of the nearest around it, and the keys from there. */
export function placeOf(
  node: Node,
  syntax: Syntax | undefined,
  noteAlias: CommandExtras['noteAlias'],
): { path: string[]; missing: string[] } {
  const missing: string[] = [];
  let present = node;
  for (; !present.exists && present.parent; present = present.parent) missing.unshift(String(present.key));
  const reached = present.path.map(String);
  if (!syntax?.source.hasAliases) return { path: reached, missing };
  const path = writtenPath(syntax, reached).map(String);
  if (path.join() !== reached.join()) noteAlias?.(node.file.name, path, reached);
  return { path, missing };
}
