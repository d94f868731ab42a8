import { reachable } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import { declarationsOf, declares, possiblePartsOf } from '../composition.js';
import type { Schema } from '../schema.js';

export const CLOSING_KEYWORDS = ['additionalProperties', 'unevaluatedProperties'];

/** The `false` by which the schema itself forbids a key, if it surely does. */
export function forbidderOf(schema: Schema, key: string): Node | undefined {
  const banned = declarationsOf(schema, key).find(member => member.rejectsAll);
  if (banned) return banned.node;
  if (schema.get('additionalProperties') === false && !declares(schema, key))
    return schema.node.child('additionalProperties');
  if (schema.get('unevaluatedProperties') !== false) return undefined;
  const takesAnyKey = (part: Schema): boolean =>
    CLOSING_KEYWORDS.some(keyword => part.has(keyword) && part.get(keyword) !== false);
  const isEvaluated = reachable([schema], possiblePartsOf).some(part => declares(part, key) || takesAnyKey(part));
  return isEvaluated ? undefined : schema.node.child('unevaluatedProperties');
}
