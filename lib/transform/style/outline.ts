import type { Description } from '../../document/description.js';
import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import type { ObjectKind } from '../../document/objects.js';
import { isObject } from '../../text/json.js';

/** An OpenAPI object, or a reference that stands for one. */
export interface Outlined {
  node: Node;
  kind: ObjectKind;
}

/** Every object as it is written, each once. Unlike the walk, it includes references and what stands beside them. */
export const outlineOf = memoize((description: Description): Outlined[] => {
  const found: Outlined[] = [];
  const referred: Outlined[] = [];
  const seen = new Set<Node>();
  const add = (node: Node, kind: ObjectKind): void => {
    if (!isObject(node.value) || seen.has(node)) return;
    seen.add(node);
    found.push({ node, kind });
  };

  function expand({ node, kind }: Outlined): void {
    const target = description.step(node, kind);
    if (target) referred.push({ node: target, kind });
    for (const field of node.keys()) {
      const slot = description.grammar.slot(kind, field);
      if (!slot || slot.kind === 'Data') continue;
      const [inner, child] = [slot.kind, node.child(field)];
      if (slot.shape === 'one' || (slot.shape === 'either' && !Array.isArray(child.value))) add(child, inner);
      else
        description.field(node, field).forEach(member => {
          add(member, inner);
        });
    }
  }

  add(description.root, 'Root');
  // Where a node is written says more than what refers to it, so references wait until nothing else is left.
  for (const outlined of found) {
    expand(outlined);
    if (outlined === found.at(-1)) for (const { node, kind } of referred.splice(0)) add(node, kind);
  }
  return found;
});

export const outlined = (description: Description, ...kinds: ObjectKind[]): Node[] =>
  outlineOf(description).flatMap(({ node, kind }) => (kinds.includes(kind) ? [node] : []));
