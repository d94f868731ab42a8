import { isDefined } from '../text/json.js';
import { groupBy } from './collections.js';
import type { Description } from './description.js';
import { hasFreeKeys, isExtension, isReferable } from './grammar.js';
import { memoize } from './memo.js';
import type { Node } from './node.js';
import { type Visit, walkOf } from './walk.js';

/** A value to check, and the node to report on. */
export interface Target {
  node: Node;
  value: unknown;
}

/** What a path of fields leads to from an object, through references. `@key` at its end gives each key. */
export const targetsAt = (visit: Visit, path: string[], description: Description): Target[] =>
  path.at(-1) === '@key' ? keysAt(visit, path.slice(0, -1), description) : valueAt(visit, path, description);

function keysAt(visit: Visit, path: string[], description: Description): Target[] {
  const { node, kind } = visit;
  const objects = path.length === 0 ? [{ node }] : valueAt(visit, path, description);
  const held = path.length === 0 ? kind : description.grammar.slot(kind, path.join('.'))?.kind;
  const isName = (key: string): boolean => key !== '$ref' && !(held && hasFreeKeys(held) && isExtension(key));
  const entries = objects.flatMap(object => object.node.entries()).filter(([key]) => isName(key));
  return entries.map(([key, child]) => ({ node: child, value: key }));
}

/** Nothing for a field behind a broken `$ref`, or for one that a schema or path item may have in what it refers to. */
function valueAt({ node: object, kind }: Visit, path: string[], description: Description): Target[] {
  if (kind !== 'Root' && object.has('$ref') && !(path[0] !== undefined && object.has(path[0]))) return [];
  let node: Node | undefined = object;
  for (const [index, key] of path.entries()) {
    const slot = index === 0 ? description.grammar.slot(kind, key) : undefined;
    const child: Node = node.child(key);
    const isData = slot?.kind === 'Data' && slot.shape === 'one';
    const next = path[index + 1];
    const isOwn =
      isData || (next !== undefined && child.has(next)) || (key === 'properties' && child.keys().length > 1);
    node = isOwn ? child : description.resolve(child);
    if (!node) return [];
  }
  const slot = path.length === 1 ? description.grammar.slot(kind, path.join()) : undefined;
  const isListOfObjects = slot?.shape === 'list' && slot.kind !== 'Data' && slot.kind !== 'Schema';
  return isListOfObjects ? withItemsResolved(node, description) : [{ node, value: node.value }];
}

/** A list of tags or parameters is judged by what its items refer to. Nothing if one is broken. */
function withItemsResolved(list: Node, description: Description): Target[] {
  if (!Array.isArray(list.value)) return [{ node: list, value: list.value }];
  const items = list.items().map(item => description.resolve(item));
  return items.every(isDefined) ? [{ node: list, value: items.map(item => item.value) }] : [];
}

const referrersOf = memoize((description: Description) => {
  const others = walkOf(description).references.filter(({ kind }) => kind !== 'Schema' && kind !== 'PathItem');
  return groupBy(others, ({ node, kind }) => description.resolve(node, kind));
});

/** From 3.1 a reference may bring its own description. Where only bundlers know a `$ref`, it may bring any field. */
export function isGivenByReferrers({ node, kind }: Visit, field: string, description: Description): boolean {
  const mayBring =
    !isReferable(kind, description.version) ||
    (description.version >= 3.1 && ['summary', 'description'].includes(field));
  return (
    mayBring &&
    referrersOf(description)
      .get(node)
      ?.every(referrer => referrer.node.has(field)) === true
  );
}
