import { groupBy } from '../document/collections.js';
import type { Description } from '../document/description.js';
import type { Node } from '../document/node.js';
import { unwrap } from '../schema/composition.js';
import { usesOf } from '../schema/holders.js';
import { type Schema, schemaAt } from '../schema/schema.js';

/**
 * The base of each unused schema that looks like one of its variants: no heir of the base is in use, and it has a
 * property that lists enough values to tell them apart. All that such a family lacks is a discriminator.
 */
export function unreachedVariants(unused: Node[], description: Description): Map<Node, Node> {
  const bases = new Map<Node, Node>();
  const extending = unused.filter(node => node.has('allOf'));
  const baseOf = (node: Node): Schema | undefined =>
    schemaAt(node, description)
      .list('allOf')
      .find(({ refers }) => refers)?.target;
  for (const [base, heirs] of groupBy(extending, baseOf)) {
    if (base?.node.key === undefined || heirs.length < 2 || heirs.length < countHeirs(base)) continue;
    const isTag = (property: Schema): boolean => (unwrap(property).allowedValues?.length ?? 0) >= heirs.length;
    if ([...base.map('properties').values()].some(isTag)) for (const heir of heirs) bases.set(heir, base.node);
  }
  return bases;
}

const countHeirs = (base: Schema): number =>
  usesOf(base).filter(({ holder }) => holder.uses.some(({ field }) => field === 'allOf')).length;
