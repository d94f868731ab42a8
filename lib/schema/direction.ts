import { reachable } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { memoize } from '../document/memo.js';
import type { Key } from '../text/json.js';
import { schemaVisitsWith } from './all.js';
import { conjunction, partsOf, possiblePartsOf, propertySchemas, schemasAlong } from './composition.js';
import { possiblePartsOrHeirsOf } from './discriminator.js';
import type { Schema } from './schema.js';

export type Direction = 'request' | 'response';

/** The keyword that marks a property as not sent in a direction. */
export const UNSENT_IN = { request: 'readOnly', response: 'writeOnly' } as const;

/** The names of properties that are `readOnly` or `writeOnly` anywhere: a quick way to rule out most names. */
export const markedNames = memoize((description: Description): ReadonlySet<Key | undefined> => {
  const schemas = schemaVisitsWith(description, 'readOnly', 'writeOnly');
  const marked = schemas.filter(({ node }) => node.flag('readOnly') || node.flag('writeOnly'));
  const composers = reachable(marked, ({ uses }) =>
    uses.filter(({ field }) => field === '$ref' || field === 'allOf').map(({ holder }) => holder),
  );
  const properties = composers.flatMap(({ uses }) => uses).filter(({ field }) => field === 'properties');
  return new Set(properties.map(({ name }) => name));
});

/** Whether the object at `path` below `root` may lack a required name, which one of its schemas marks as not sent. */
export function mayOmit(name: string, requirer: Schema, root: Schema, path: Key[], direction?: Direction): boolean {
  const marks = direction ? [UNSENT_IN[direction]] : Object.values(UNSENT_IN);
  const isMarkedBy = (schemas: readonly Schema[]): boolean =>
    propertySchemas(schemas, name).some(property => marks.some(mark => property.get(mark) === true));
  if (isMarkedBy(conjunction(requirer))) return true;
  const possible = schemasAlong([root], path, possiblePartsOrHeirsOf);
  if (!isMarkedBy(possible)) return false;
  // The mark counts unless it is in a rival branch.
  if (isMarkedBy(schemasAlong([root], path, partsOf))) return true;
  const markers = possible.filter(outer => isMarkedBy(conjunction(outer)));
  return reachable(markers, possiblePartsOf).includes(requirer);
}
