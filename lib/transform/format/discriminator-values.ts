import type { Description } from '../../document/description.js';
import { toPointer } from '../../document/uri.js';
import { schemasWith } from '../../schema/all.js';
import { branchesOf, unwrap } from '../../schema/composition.js';
import { discriminatorOf } from '../../schema/discriminator.js';
import { schemaAt } from '../../schema/schema.js';
import { Element } from '../../text/edit/element.js';
import type { Workspace } from './workspace.js';

/**
 * Without a mapping, a schema's name is the value that selects it on the wire. This writes down each such value whose
 * name is about to be lost. Returns whether there was any.
 */
export function pinTags(
  description: Description,
  { elementOf }: Workspace,
  isLost: (name: string) => boolean,
): boolean {
  const schemas = description.components('schemas').entries();
  const renamed = schemas.filter(([name]) => isLost(name));
  const pins: { holder: Element; name: string; pointer: string }[] = [];
  for (const owner of schemasWith(description, 'discriminator')) {
    const discriminator = discriminatorOf(owner);
    if (!discriminator) continue;
    const candidates = branchesOf(owner).length > 0 ? branchesOf(owner) : [owner, ...discriminator.heirs];
    const tags = discriminator.tags(candidates);
    const chosen = new Set(candidates.map(unwrap));
    for (const [name, node] of renamed) {
      if (!tags.includes(name) || discriminator.mapping.has(name) || !chosen.has(unwrap(schemaAt(node, description))))
        continue;
      const pointer = node.file === owner.node.file ? `#${toPointer(node.path)}` : name;
      pins.push({ holder: elementOf(description.version === 2 ? node : discriminator.node), name, pointer });
    }
  }
  const put = (holder: Element | undefined, key: string, data: unknown): void => {
    if (holder?.kind === 'object' && !holder.member(key)) holder.add({ key, element: Element.fromData(data) });
  };
  for (const { holder, name, pointer } of pins) {
    if (description.version === 2) put(holder, 'x-discriminator-value', name);
    else {
      put(holder, 'mapping', {});
      put(holder.at(['mapping']), name, pointer);
    }
  }
  return pins.length > 0;
}
