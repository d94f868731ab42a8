import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import type { ObjectKind } from '../../document/objects.js';
import { isObject, isString } from '../../text/json.js';

/** An OpenAPI object, or a reference that stands for one. */
export interface Outlined {
  node: Node;
  kind: ObjectKind;
}

/** The name in OpenAPI 3 of each section of components that Swagger 2.0 has at its root. */
export const V2_SECTIONS = new Map([
  ['definitions', 'schemas'],
  ['parameters', 'parameters'],
  ['responses', 'responses'],
  ['securityDefinitions', 'securitySchemes'],
]);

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
    for (const mapped of kind === 'Discriminator' ? mappedBy(node, description) : [])
      referred.push({ node: mapped, kind: 'Schema' });
    for (const field of node.keys()) {
      const slot = description.grammar.slot(kind, field);
      if (!slot || slot.kind === 'Data') continue;
      const inner = slot.kind;
      const child = node.child(field);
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

function mappedBy(discriminator: Node, description: Description): Node[] {
  const entries = [
    ...discriminator
      .child('mapping')
      .entries()
      .map(([, entry]) => entry),
    discriminator.child('defaultMapping'),
  ];
  const targets = entries.flatMap(
    ({ value }) => (isString(value) && description.locateMapped(value, discriminator)) || [],
  );
  return targets.filter(target => !description.positions.rulesOut(target, 'Schema'));
}

export const outlined = (description: Description, ...kinds: ObjectKind[]): Node[] =>
  outlineOf(description).flatMap(({ node, kind }) => (kinds.includes(kind) ? [node] : []));

export const requirementsIn = (description: Description): Node[] =>
  outlined(description, 'Root', 'Operation').flatMap(holder => holder.child('security').items());

/** The maps of components, by their name in OpenAPI 3. */
export function sectionsOf(description: Description): [string, Node][] {
  const { root, version } = description;
  if (version === 2) return [...V2_SECTIONS].map(([field, section]) => [section, description.field(root, field)]);
  const components = description.field(root, 'components');
  const sections = components.keys().filter(key => !isExtension(key));
  return sections.map(section => [section, description.field(components, section)]);
}
