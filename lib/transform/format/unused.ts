import { groupBy, reachable } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { referencesIn } from '../../document/references.js';
import { schemasWith } from '../../schema/all.js';
import { discriminatorOf } from '../../schema/discriminator.js';
import { outlined, sectionsOf } from '../style/outline.js';

/** The components of these sections that nothing else which stays can reach. */
export function unusedComponents(description: Description, sections: string[]): Node[] {
  const maps = sectionsOf(description).filter(([section]) => sections.includes(section));
  const candidates = new Set(maps.flatMap(([, map]) => map.entries().map(([, node]) => node)));
  // A fragment file counts as one whole, which is used if anything that stays refers into it.
  const unitOf = (node: Node): Node => (candidates.has(node) || !node.parent ? node : unitOf(node.parent));
  const uses = new Map<Node, Node[]>();
  const use = (user: Node, used: Node): void => {
    cached(uses, unitOf(user), () => []).push(unitOf(used));
  };
  for (const { text, target } of referencesIn(description)) {
    use(text, target);
    // A component that only names a fragment is used where the fragment is.
    if (target.file !== text.file && candidates.has(text.parent as Node) && !target.parent) use(target, text);
  }
  const schemes = description.components('securitySchemes');
  for (const holder of outlined(description, 'Root', 'Operation'))
    for (const requirement of holder.child('security').items())
      for (const name of requirement.keys()) use(holder, schemes.child(name));
  // A base's discriminator selects its heirs by their names.
  for (const base of schemasWith(description, 'discriminator'))
    for (const heir of discriminatorOf(base)?.heirs ?? []) use(base.node, heir.node);
  // Any schema with the anchor may be the one that a `$dynamicRef` means.
  const anchored = groupBy(schemasWith(description, '$dynamicAnchor'), schema => schema.get('$dynamicAnchor'));
  for (const { node, dynamicTarget } of schemasWith(description, '$dynamicRef')) {
    const rivals = anchored.get(dynamicTarget?.get('$dynamicAnchor')) ?? [];
    for (const rival of rivals) if (description.baseOf(rival.node) === description.root) use(node, rival.node);
  }
  // Spectral and many renderers follow a `$ref` that is a whole example.
  for (const holder of outlined(description, 'MediaType', 'Parameter', 'Header', 'Schema', 'Example')) {
    const target = description.step(holder.child(holder.has('value') ? 'value' : 'example'));
    if (target) use(holder, target);
  }
  const used = new Set(reachable([description.root], unit => uses.get(unit) ?? []));
  return [...candidates].filter(component => !used.has(component));
}
