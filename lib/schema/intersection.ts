import { unique } from '../document/collections.js';
import { isDefined, type JsonType } from '../text/json.js';
import { fitsTypes } from './keywords.js';
import type { Schema } from './schema.js';
import { isAmong } from './validation/values.js';

/** The types that all the schemas allow by their own `type`; undefined if none has one. */
export function commonTypes(schemas: readonly Schema[]): JsonType[] | undefined {
  const lists = schemas.map(schema => schema.types).filter(isDefined);
  const [first] = lists;
  if (!first) return undefined;
  // Schemas of one single type share one list.
  if (first.length === 1 && lists.every(list => list === first)) return [...first];
  return unique(lists.flat()).filter(type => lists.every(list => fitsTypes(type, list)));
}

/** The values that all the schemas allow by their own `const` or `enum`; undefined if none has either. */
export function commonValues(schemas: readonly Schema[]): unknown[] | undefined {
  const [first, ...others] = schemas.map(schema => schema.allowedValues).filter(isDefined);
  return first?.filter(value => others.every(list => isAmong(value, list)));
}
