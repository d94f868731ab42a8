import { reachable } from '../document/collections.js';
import { holderOf, usesOf } from '../schema/holders.js';
import type { Schema } from '../schema/schema.js';
import { Validation } from '../schema/validation/validation.js';
import type { JudgedValue } from './sites.js';

const ENCLOSING = new Set(['$ref', 'allOf', 'anyOf', 'oneOf']);

/** Generators write the default of a union, or its example of null, on one branch. It is fair if the union takes it. */
export function fitsEnclosingUnion({ type, isDefault, schema, value }: JudgedValue): boolean {
  if (type !== 'schema' || !(isDefault || value.value === null)) return false;
  const rejecting = reachable([schema], inner =>
    (enclosingOf(inner) ?? []).filter(outer => !new Validation(outer, value).outcome.valid),
  );
  const isAcceptedAround = (inner: Schema): boolean =>
    enclosingOf(inner)?.some(outer => !rejecting.includes(outer)) ?? false;
  return rejecting.every(inner => enclosingOf(inner) !== undefined) && rejecting.some(isAcceptedAround);
}

/** The schemas that this one is a part or branch of. Undefined if it also stands for a value by itself. */
function enclosingOf(schema: Schema): Schema[] | undefined {
  const uses = usesOf(schema);
  const outer = uses.flatMap(use => (ENCLOSING.has(use.field) && holderOf(use, schema)?.schema) || []);
  return uses.length > 0 && outer.length === uses.length ? outer : undefined;
}

/** `default: null` in a schema that says it allows null. If it does not, that is a fault of the schema. */
export function isMeantNull({ isDefault, schema, value }: JudgedValue): boolean {
  if (!isDefault || value.value !== null) return false;
  const { types = [] } = schema;
  const hasIdleNullable = schema.get('nullable') === true && schema.description.versionAt(schema.node) >= 3.1;
  const isNullable = schema.nullable || (types.includes('null') && types.length > 1);
  return hasIdleNullable || (isNullable && schema.has('enum'));
}
