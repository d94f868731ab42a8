import { isDefined, isObject, type JsonObject } from '../text/json.js';
import { boundsOf, words } from './keywords.js';
import type { Schema } from './schema.js';

// A Swagger 2.0 parameter is its own schema; these of its fields are about the parameter.
const PARAMETER_FIELDS = ['name', 'in', 'collectionFormat', 'allowEmptyValue'];
const REWRITTEN = words('nullable x-nullable example x-example minimum maximum exclusiveMinimum exclusiveMaximum');

const conversions = new WeakMap<Schema, JsonObject>();

/** The schema in plain JSON Schema, without the keywords that only OpenAPI has. Its `$ref`s stay as written. */
export function toJsonSchema(schema: Schema): unknown {
  const { node, keywords, description } = schema;
  if (!isObject(node.value)) return node.value;
  const known = conversions.get(schema);
  if (known) return known;
  // Kept before it is filled: a dereferenced document may loop in memory.
  const result: JsonObject = {};
  conversions.set(schema, result);
  for (const keyword of keywords) {
    const value = schema.get(keyword);
    const isParameterField = PARAMETER_FIELDS.includes(keyword) || (keyword === 'required' && !Array.isArray(value));
    if (isParameterField || keyword === '__proto__' || REWRITTEN.includes(keyword)) continue;
    const slot = description.grammar.slot('Schema', keyword);
    if (slot?.kind !== 'Schema') result[keyword] = value;
    else if (slot.shape === 'map') {
      const members = [...schema.map(keyword)].map(([name, member]) => [name, toJsonSchema(member)]);
      result[keyword] = Object.fromEntries(members);
    } else if (Array.isArray(value)) result[keyword] = schema.list(keyword).map(toJsonSchema);
    else {
      const member = schema.sub(keyword);
      if (member) result[keyword] = toJsonSchema(member);
    }
  }
  for (const side of ['Minimum', 'Maximum'] as const) {
    const plain = side === 'Minimum' ? 'minimum' : 'maximum';
    for (const { limit, exclusive } of boundsOf(schema, plain)) result[exclusive ? `exclusive${side}` : plain] = limit;
  }
  const examples = [schema.get('example'), schema.get('x-example')].filter(isDefined);
  if (examples.length > 0) result.examples = [...(Array.isArray(result.examples) ? result.examples : []), ...examples];
  if (result.type === 'file') Object.assign(result, { type: 'string', format: 'binary' });
  if (schema.nullable) admitNull(result);
  return result;
}

function admitNull(schema: JsonObject): void {
  if (typeof schema.type === 'string') schema.type = [schema.type, 'null'];
  const composed = ['$ref', 'allOf', 'oneOf', 'anyOf'].filter(keyword => keyword in schema);
  if (composed.length === 0) return;
  const inner = Object.fromEntries(composed.map(keyword => [keyword, schema[keyword]]));
  for (const keyword of composed) delete schema[keyword];
  schema.anyOf = [inner, { type: 'null' }];
}
