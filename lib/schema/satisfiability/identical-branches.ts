import { groupBy, unique } from '../../document/collections.js';
import { memoize } from '../../document/memo.js';
import { fingerprint } from '../../text/json.js';
import { conjunction, unwrap } from '../composition.js';
import { areEquivalent } from '../difference.js';
import { baseDiscriminators } from '../discriminator.js';
import { companionsOf } from '../holders.js';
import { commonTypes } from '../intersection.js';
import type { Schema } from '../schema.js';

const choicesOf = (schema: Schema): string[] =>
  conjunction(schema).flatMap(part => part.allowedValues?.map(fingerprint) ?? []);

/** Equal for branches that may be alike, which spares most pairs the full comparison. */
function signature(branch: Schema): string {
  const parts = conjunction(branch);
  const names = unique(parts.flatMap(part => part.node.child('properties').keys()));
  const types = commonTypes(parts)?.filter(type => type !== 'null');
  return JSON.stringify([types?.sort(), names.sort(), unique(choicesOf(branch)).sort()]);
}

/** Branches with the same property names mostly differ in a tag. */
function propertySignature(branch: Schema): string {
  const properties = conjunction(branch).flatMap(part => [...part.map('properties')]);
  const choices = properties.flatMap(([name, property]) => choicesOf(property).map(choice => `${name} ${choice}`));
  return unique(choices).sort().join();
}

type Twins = [Schema, Schema, ...Schema[]];

/** The sets of two or more branches that have the same key. */
const alike = (branches: readonly Schema[], keyOf: (branch: Schema) => unknown): Twins[] =>
  [...groupBy(branches, keyOf).values()].filter((group): group is Twins => group.length > 1);

/** The sets of branches of the schema's `oneOf` that allow the same values, each in written order. */
export const identicalBranches = memoize((schema: Schema): Twins[] => {
  const branches = schema.list('oneOf');
  const groups = alike(branches, signature).flatMap(group => alike(group, propertySignature));
  if (groups.length === 0) return [];
  // A discriminator tells branches apart by their names, however alike they are.
  const isDiscriminated =
    [schema, ...companionsOf(schema)].some(part => part.has('discriminator')) ||
    [schema, ...branches].some(part => baseDiscriminators(part).length > 0);
  const areAlike = (a: Schema, b: Schema): boolean =>
    isDiscriminated && (a.refers || b.refers) ? unwrap(a) === unwrap(b) : areEquivalent(a, b);
  return groups.flatMap(group =>
    alike(group, branch => group.find(first => first === branch || areAlike(branch, first))),
  );
});
