import type { JsonType } from '../../text/json.js';
import { conjunction } from '../composition.js';
import { commonTypes } from '../intersection.js';
import { fitsTypes } from '../keywords.js';
import type { Schema } from '../schema.js';

/** The union, if any, of which no branch has a type that the schema's own `type` allows. With the types that they have. */
export function foreignBranches(schema: Schema): { keyword: string; types: JsonType[] } | undefined {
  const { types: own } = schema;
  // Before 3.1, such a schema may be meant for null alone.
  if (!own || (schema.nullable && schema.has('enum'))) return undefined;
  const overlaps = (type: JsonType): boolean => fitsTypes(type, own) || own.some(one => fitsTypes(one, [type]));
  for (const keyword of ['oneOf', 'anyOf']) {
    const lists = schema.list(keyword).map(branch => commonTypes(conjunction(branch)));
    const isForeign =
      lists.length > 0 && lists.every(types => types !== undefined && types.length > 0 && !types.some(overlaps));
    if (isForeign) return { keyword, types: [...new Set(lists.flatMap(types => types ?? []))] };
  }
  return undefined;
}
