// HTTP carries text. Its schema tells what each text stands for.
import { mapValues, reachable } from '../../document/collections.js';
import { memoize } from '../../document/memo.js';
import { possiblePartsOf, subschemasAt } from '../../schema/composition.js';
import type { Schema } from '../../schema/schema.js';

/** Text, or a list or an object of such. */
export type Texts = string | Texts[] | { [key: string]: Texts };

const NUMBER = /^-?\d+(\.\d+)?([eE][-+]?\d+)?$/;

const withParts = memoize((schema: Schema) => reachable([schema], possiblePartsOf));

/** The schemas and all that may apply with them. */
export const expand = (schemas: readonly Schema[]): Schema[] => schemas.flatMap(withParts);

export const schemasAt = (schemas: readonly Schema[], key: string | number): Schema[] =>
  expand(schemas).flatMap(schema => subschemasAt(schema, key));

export function typesOf(schemas: readonly Schema[]): ReadonlySet<string> {
  const [first] = schemas;
  return first && schemas.length === 1 ? ownTypes(first) : new Set(schemas.flatMap(schema => [...ownTypes(schema)]));
}

const ownTypes = memoize((whole: Schema): ReadonlySet<string> => {
  const implied = (schema: Schema): string[] => [
    ...(schema.has('properties') || schema.has('additionalProperties') ? ['object'] : []),
    ...(schema.has('items') || schema.has('prefixItems') ? ['array'] : []),
    ...(schema.allowedValues ?? []).map(value => (value === null ? 'null' : typeof value)),
  ];
  const nullable = (schema: Schema): string[] => (schema.nullable ? ['null'] : []);
  return new Set(withParts(whole).flatMap(schema => [...(schema.types ?? implied(schema)), ...nullable(schema)]));
});

/** The values that the texts may stand for: `1` may be a string wherever one is allowed. */
export const readingsOf = (texts: Texts, schemas: readonly Schema[]): unknown[] => [
  typed(texts, schemas, true),
  typed(texts, schemas, false),
];

function typed(texts: Texts, schemas: readonly Schema[], prefersText: boolean): unknown {
  const inner = (value: Texts, key: string | number): unknown => typed(value, schemasAt(schemas, key), prefersText);
  if (Array.isArray(texts)) return texts.map(inner);
  if (typeof texts === 'object') return mapValues(texts, inner);
  const types = typesOf(schemas);
  if (prefersText && types.has('string')) return texts;
  if (NUMBER.test(texts) && (types.has('integer') || types.has('number'))) return Number(texts);
  if (/^(true|false)$/.test(texts) && types.has('boolean')) return texts === 'true';
  if ((texts === '' || texts === 'null') && types.has('null')) return null;
  // A list that includes itself would never end.
  const isList =
    types.size === (types.has('null') ? 2 : 1) && types.has('array') && !typesOf(schemasAt(schemas, 0)).has('array');
  return isList ? [inner(texts, 0)] : texts;
}
