import type { JsonType } from '../../text/json.js';
import { type Bound, boundsOf } from '../keywords.js';
import type { Schema } from '../schema.js';

/** A bound and the schema that sets it. */
export interface Limit extends Bound {
  schema: Schema;
}

export interface EmptyRange {
  /** The type of value that the range is about. */
  type: JsonType;
  lower: Limit;
  upper: Limit;
  /** What is wrong, as a clause. */
  text: string;
}

const SIZES: [suffix: string, type: JsonType][] = [
  ['Length', 'string'],
  ['Items', 'array'],
  ['Properties', 'object'],
];

export const LOWER_BOUND_KEYWORDS = ['minimum', 'exclusiveMinimum', ...SIZES.map(([suffix]) => `min${suffix}`)];

const hasLowerBound = ({ keywords }: Schema): boolean =>
  keywords.some(keyword => LOWER_BOUND_KEYWORDS.includes(keyword));

const describe = ({ keyword, limit, exclusive }: Limit): string =>
  `"${keyword}" ${limit}${exclusive && !keyword.startsWith('exclusive') ? ' (exclusive)' : ''}`;

/** The ranges that the schemas' bounds together leave nothing in. `types` are those that the schemas allow. */
export function emptyRanges(schemas: readonly Schema[], types: readonly JsonType[] | undefined): EmptyRange[] {
  if (!schemas.some(hasLowerBound)) return [];
  const numeric = (side: 'minimum' | 'maximum'): Limit[] =>
    schemas.flatMap(schema => boundsOf(schema, side).map(bound => ({ ...bound, schema })));
  const isInteger = types?.includes('integer') && !types.includes('number');
  return [
    ...emptyRange(isInteger ? 'integer' : 'number', numeric('minimum'), numeric('maximum')),
    ...SIZES.flatMap(([suffix, type]) => emptySizeRange(schemas, suffix, type)),
  ].filter(({ type }) => types === undefined || types.includes(type));
}

/** For a pair such as `minItems` and `maxItems`. */
export function emptySizeRange(schemas: readonly Schema[], suffix: string, type: JsonType): EmptyRange[] {
  const limits = (keyword: string): Limit[] =>
    schemas.flatMap(schema => {
      const limit = schema.number(keyword);
      return limit === undefined ? [] : [{ keyword, limit, exclusive: false, schema }];
    });
  return emptyRange(type, limits(`min${suffix}`), limits(`max${suffix}`));
}

function emptyRange(type: JsonType, lowers: Limit[], uppers: Limit[]): EmptyRange[] {
  const [lower] = lowers.sort((a, b) => b.limit - a.limit || Number(b.exclusive) - Number(a.exclusive));
  const [upper] = uppers.sort((a, b) => a.limit - b.limit || Number(b.exclusive) - Number(a.exclusive));
  if (!lower || !upper) return [];
  const found = (text: string): EmptyRange[] => [{ type, lower, upper, text }];
  if (lower.limit > upper.limit) return found(`${describe(lower)} is above ${describe(upper)}`);
  // Beyond 2^53 the limits arrive rounded, and may be further apart as written.
  if (Math.abs(lower.limit) > Number.MAX_SAFE_INTEGER) return [];
  const least = lower.exclusive ? Math.floor(lower.limit) + 1 : Math.ceil(lower.limit);
  const most = upper.exclusive ? Math.ceil(upper.limit) - 1 : Math.floor(upper.limit);
  const isEmpty =
    type === 'integer' ? least > most : lower.limit === upper.limit && (lower.exclusive || upper.exclusive);
  return isEmpty ? found(`no ${type} lies between ${describe(lower)} and ${describe(upper)}`) : [];
}
