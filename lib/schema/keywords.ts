import type { JsonType } from '../text/json.js';
import { listOf, withArticle } from '../text/wording.js';
import type { Schema } from './schema.js';

export const words = (text: string): string[] => text.split(' ');

/** The keywords that constrain values of one type and pass all others. */
export const KEYWORDS_BY_TYPE = {
  string: words('minLength maxLength pattern'),
  number: words('minimum maximum exclusiveMinimum exclusiveMaximum multipleOf'),
  array: words(
    'items prefixItems additionalItems unevaluatedItems contains minContains maxContains minItems maxItems uniqueItems',
  ),
  object: words(
    'properties patternProperties additionalProperties unevaluatedProperties propertyNames required ' +
      'minProperties maxProperties dependencies dependentRequired dependentSchemas',
  ),
};

const CONSTRAINTS = new Set([
  ...Object.values(KEYWORDS_BY_TYPE).flat(),
  ...words('type enum const format $ref $dynamicRef allOf anyOf oneOf not if then else discriminator'),
]);

/** The schema's keywords that bear on which values are valid. */
export const constraintsOf = (schema: Schema): string[] => schema.keywords.filter(keyword => CONSTRAINTS.has(keyword));

/** Whether a value of one type is among the allowed ones: every integer is a number. */
export const fitsTypes = (type: JsonType, allowed: readonly JsonType[]): boolean =>
  allowed.includes(type) || (type === 'integer' && allowed.includes('number'));

/** As in `a string or an array`. */
export const describeTypes = (types: readonly JsonType[]): string => listOf(types.map(withArticle), 'or');

export interface Bound {
  keyword: string;
  limit: number;
  exclusive: boolean;
}

/** The numeric bounds on one side. `exclusiveMinimum` is a flag on `minimum` before 3.1, and a bound of its own after. */
export function boundsOf(schema: Schema, side: 'minimum' | 'maximum'): Bound[] {
  const exclusiveKeyword = side === 'minimum' ? 'exclusiveMinimum' : 'exclusiveMaximum';
  const [limit, exclusiveLimit] = [schema.number(side), schema.number(exclusiveKeyword)];
  const bounds: Bound[] = [];
  if (limit !== undefined) bounds.push({ keyword: side, limit, exclusive: schema.get(exclusiveKeyword) === true });
  if (exclusiveLimit !== undefined) bounds.push({ keyword: exclusiveKeyword, limit: exclusiveLimit, exclusive: true });
  return bounds;
}
