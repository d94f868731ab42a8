// Edits that make a schema allow the null that its author means it to.
import { unsafeFix } from '../document/fixes.js';
import { listedName } from '../document/labels.js';
import { type Edit, type Fix, Node } from '../document/node.js';
import { branchesOf, conjunction, partsOf, unwrap } from './composition.js';
import { baseDiscriminators } from './discriminator.js';
import { companionsOf, usesOf } from './holders.js';
import { commonTypes } from './intersection.js';
import { type Schema, schemaAt } from './schema.js';
import { Validation } from './validation/validation.js';

export const COMPOSING = ['$ref', 'allOf', 'oneOf', 'anyOf'];
const NULL_TYPE = { type: 'null' };

export const takesNull = (schema: Schema): boolean =>
  new Validation(schema, new Node(null, schema.node.file)).outcome.valid;

/** Whether it takes null, or will once its own `nullable` is fixed. */
const meansNull = (schema: Schema): boolean =>
  unwrap(schema).get('nullable') === true || schema.get('nullable') === true || takesNull(schema);

export function partsTakeNull(schema: Schema): boolean {
  const branches = branchesOf(schema);
  return partsOf(schema).every(takesNull) && (branches.length === 0 || branches.some(takesNull));
}

/** Whether `nullable` is all that a branch of a union says. */
export const isBareBranch = (schema: Schema): boolean =>
  schema.keywords.length === 1 && usesOf(schema).some(({ field }) => field === 'oneOf' || field === 'anyOf');

/** Before 3.1, null needs a type to stand beside. */
export function typeBesideNull(schema: Schema): string {
  const [type = 'object'] = commonTypes([...conjunction(schema), ...companionsOf(schema)]) ?? [];
  return type;
}

/** No edits if there is no `enum`, or it has null. Undefined if it is not written here. */
export function nullInEnum({ node }: Schema): Edit[] | undefined {
  const choices = node.child('enum');
  if (!choices.exists) return [];
  if (!Array.isArray(choices.value)) return undefined;
  if (choices.value.includes(null)) return [];
  const quoted = choices.items().find(({ value }) => value === 'null');
  return [quoted?.edit({ kind: 'unquote' }) ?? choices.edit({ kind: 'add', value: null })];
}

/** For `nullable` from 3.1. */
export function nullByType(schema: Schema): Fix | undefined {
  const { node, types } = schema;
  const nullable = node.child('nullable');
  if (nullable.value === false) return unsafeFix(nullable.edit({ kind: 'remove' }));
  const unions = usesOf(schema).flatMap(({ field, holder }) =>
    field === 'oneOf' ? schemaAt(holder.node, schema.description) : [],
  );
  // Null must match exactly one branch.
  if ([schema, ...unions].some(union => union.list('oneOf').filter(meansNull).length > 1)) return undefined;
  if (isBareBranch(schema))
    return unsafeFix(nullable.edit({ kind: 'rename', key: 'type' }), nullable.edit({ kind: 'set', value: 'null' }));
  if (schema.has('not') || schema.has('if') || (schema.has('type') && !types)) return undefined;
  const inType = types && !types.includes('null') ? [node.child('type').edit({ kind: 'add', value: 'null' })] : [];
  const [inEnum, inConst, inParts] = [nullInEnum(schema), nullForConst(schema), nullAmongParts(schema)];
  if (!inEnum || !inConst || !inParts) return undefined;
  return unsafeFix(nullable.edit({ kind: 'remove' }), ...inType, ...inEnum, ...inConst, ...inParts);
}

/** For `nullable: true` beside a `$ref` in 3.0. */
export function nullBesideReference(schema: Schema): Fix | undefined {
  const { node } = schema;
  const removal = node.child('nullable').edit({ kind: 'remove' });
  const others = node.keys().filter(key => key !== '$ref' && key !== 'nullable');
  if (unwrap(schema).nullable && others.length === 0) return unsafeFix(removal);
  const type = typeBesideNull(schema);
  const branch = { type, ...(type === 'array' && { items: {} }), nullable: true, enum: [null] };
  const inEnum = nullInEnum(schema);
  const wrap = node.child('$ref').edit({ kind: 'wrap', key: 'anyOf', others: [branch] });
  return inEnum && !node.has('anyOf') ? unsafeFix(removal, wrap, ...inEnum) : undefined;
}

function nullForConst({ node }: Schema): Edit[] | undefined {
  const constant = node.child('const');
  if (!constant.exists || constant.value === null) return [];
  if (typeof constant.value === 'object' || node.has('enum')) return undefined;
  return [constant.edit({ kind: 'rename', key: 'enum' }), constant.edit({ kind: 'add', value: null })];
}

function nullAmongParts(schema: Schema): Edit[] | undefined {
  const { node, visit } = schema;
  const [keyword, other] = COMPOSING.filter(name => schema.has(name));
  const hasNullBranch = other === undefined && branchesOf(schema).some(meansNull);
  if (keyword === undefined || hasNullBranch || partsTakeNull(schema)) return [];
  const field = node.child(keyword);
  if (other !== undefined || (keyword !== '$ref' && !Array.isArray(field.value))) return undefined;
  const addBranch = field.edit({ kind: 'add', value: NULL_TYPE });
  if (keyword === 'oneOf' || keyword === 'anyOf') return [addBranch];
  // Inside a union, its `allOf` would no longer make it an heir.
  if (visit && listedName(visit) !== undefined && baseDiscriminators(schema).length > 0) return undefined;
  if (field.items().length === 1) return [field.edit({ kind: 'rename', key: 'anyOf' }), addBranch];
  return [field.edit({ kind: 'wrap', key: 'anyOf', others: [NULL_TYPE] })];
}
