import { groupBy, reachable } from '../lib/document/collections.js';
import type { Finding, Node } from '../lib/document/node.js';
import { isSchemaName } from '../lib/document/references.js';
import { splitReference } from '../lib/document/uri.js';
import { schemasWith } from '../lib/schema/all.js';
import { branchesOf, conjunction, declares, partsOf, possiblePartsOf, unwrap } from '../lib/schema/composition.js';
import { type Discriminator, discriminatorOf } from '../lib/schema/discriminator.js';
import { companionsOf } from '../lib/schema/holders.js';
import { commonTypes, commonValues } from '../lib/schema/intersection.js';
import { branchName, propertyNamesOf } from '../lib/schema/names.js';
import type { Schema } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';
import { isObject, isString } from '../lib/text/json.js';
import { didYouMean, listOf, quote } from '../lib/text/wording.js';

/** Reports discriminators that read an undeclared property, or map to nothing. */
export default defineCheck({
  name: 'discriminatorDefined',
  *check({ description }) {
    const lacks: Lack[] = [];
    for (const schema of schemasWith(description, 'discriminator')) {
      const discriminator = discriminatorOf(schema);
      if (!discriminator) continue;
      // On another type, the fault is `discriminator` itself, and schema-keyword-applies reports it.
      if (mayBeObject(schema) && !hasEmptyUnion(schema)) lacks.push(...undeclaredProperty(discriminator));
      for (const [, entry] of discriminator.mapping.entries()) yield* deadMapping(entry, discriminator);
      yield* deadMapping(discriminator.node.child('defaultMapping'), discriminator);
    }
    yield* onceForEachLack(lacks);
  },
});

interface Lack extends Finding {
  property: string;
  /** The schemas that should declare the property. */
  lacking: Schema[];
}

/** Unions share their branches. One whose lacking branches have all been reported needs no finding of its own. */
function onceForEachLack(lacks: Lack[]): Finding[] {
  return [...groupBy(lacks, ({ property }) => property).values()].flatMap(group => {
    const reported = new Set<Schema>();
    return group.filter(({ lacking }) => {
      const known = reported.size;
      for (const schema of lacking) reported.add(unwrap(schema));
      return lacking.length === 0 || reported.size > known;
    });
  });
}

const isWithin = (node: Node | undefined, outer: Node): boolean =>
  node !== undefined && (node === outer || isWithin(node.parent, outer));

/** The branches that would declare the property are yet to be written, which is a structural fault. */
const hasEmptyUnion = ({ node }: Schema): boolean =>
  [node.get('oneOf'), node.get('anyOf')].some(branches => Array.isArray(branches) && branches.length === 0);

function mayBeObject(schema: Schema): boolean {
  const parts = conjunction(schema);
  return (commonTypes(parts)?.includes('object') ?? true) && (commonValues(parts)?.some(isObject) ?? true);
}

function undeclaredProperty(discriminator: Discriminator): Lack[] {
  const { owner, property, node } = discriminator;
  const around = [...conjunction(owner), ...companionsOf(owner)];
  if (around.some(schema => declares(schema, property))) return [];

  // A discriminator inside a branch says nothing about the other branches.
  const unions = around.filter(schema => !branchesOf(schema).some(branch => isWithin(owner.node, branch.node)));
  const branches = unions.flatMap(branchesOf).filter(branch => !around.includes(branch));
  // Null or text beside the objects is told apart by its type.
  const objects = branches.some(mayBeObject) ? branches.filter(mayBeObject) : branches;
  const candidates = branches.length > 0 ? objects : discriminator.heirs;
  const fallback = discriminator.targetOf(node.get('defaultMapping'));
  // A branch may extend the owner, whose other branches are not its own.
  const inside = (schema: Schema): Schema[] => (schema === owner ? partsOf(schema) : possiblePartsOf(schema));
  const lacking = candidates
    .filter(candidate => !fallback || unwrap(candidate) !== unwrap(fallback))
    .filter(candidate => !reachable([candidate], inside).some(part => declares(part, property)));
  if (candidates.length > 0 && lacking.length === 0) return [];

  const subject = `Discriminator property ${quote(property)} is not declared`;
  const advice = (schemas: readonly Schema[]): string =>
    didYouMean(property, propertyNamesOf(schemas.flatMap(conjunction))) || ' Add it to "properties".';
  const nameOf = (candidate: Schema): string => branchName(candidate, branches.length > 0 ? branches : candidates);
  if (lacking.length < objects.length) {
    return lacking.map(branch => ({
      ...branch.node.finding(`${subject} by ${nameOf(branch)}.${advice([branch])}`),
      property,
      lacking: [branch],
    }));
  }
  const heirs = lacking.length < candidates.length ? `, nor by ${listOf(lacking.map(nameOf))}` : '';
  const where = branches.length > 0 ? 'by any branch' : `by this schema${heirs}`;
  const place = node.has('propertyName') ? node.child('propertyName') : node;
  return [{ ...place.finding(`${subject} ${where}.${advice([owner, ...lacking])}`), property, lacking }];
}

function deadMapping(entry: Node, discriminator: Discriminator): Finding[] {
  const { value } = entry;
  if (!isString(value) || discriminator.targetOf(value)) return [];
  const { description } = discriminator.owner;
  const isName = isSchemaName(value);
  // Spectral loads no file that only a mapping names, so we cannot tell whether it exists.
  if (!isName && !description.fileFor(value, entry)) return [];
  const names = description.components('schemas').keys();
  const prefix = value.slice(0, value.lastIndexOf('/') + 1);
  const [near] = didYouMean(value.slice(prefix.length), names).match(/".*"/) ?? [];
  const advice = near && splitReference(prefix).address === '' ? ` Did you mean ${near}?` : '';
  const astray = description.locate(value, entry) ? 'is not a schema' : 'points nowhere';
  const problem = isName ? 'is the name of no schema' : astray;
  return [entry.finding(`Mapping ${quote(entry.key)}: ${quote(value)} ${problem}.${advice}`)];
}
