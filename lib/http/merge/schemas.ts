import { commonTo, groupBy, sortedByKey, uniqueBy, unlessEmpty } from '../../document/collections.js';
import { fingerprint, isDefined, isObject, type JsonObject, stringsIn } from '../../text/json.js';

const ANNOTATIONS = ['title', 'description', 'examples'];
/** A schema with only these is a shape, which can be widened. Any other stays whole, as a branch. */
const SHAPE_KEYWORDS = new Set([...ANNOTATIONS, 'type', 'format', 'properties', 'required', 'items']);

const saysOnly = (schema: JsonObject, keyword?: string): boolean =>
  Object.keys(schema).every(key => key === keyword || ANNOTATIONS.includes(key));

function branchesOf(schema: unknown): unknown[] {
  if (!isObject(schema)) return [schema];
  if (Array.isArray(schema.anyOf) && saysOnly(schema, 'anyOf')) return schema.anyOf.flatMap(branchesOf);
  return Array.isArray(schema.type) && isShape(schema) ? schema.type.map(type => ({ ...schema, type })) : [schema];
}

const isShape = (schema: unknown): schema is JsonObject =>
  isObject(schema) &&
  schema.type !== undefined &&
  !Array.isArray(schema.items) &&
  Object.keys(schema).every(key => SHAPE_KEYWORDS.has(key));

/** One schema for the values of all. The order of the schemas decides nothing but the order of properties. */
export function uniteSchemas(schemas: readonly unknown[]): unknown {
  if (schemas.length === 1) return schemas[0];
  const branches = schemas.flatMap(branchesOf);
  if (branches.some(branch => branch === true || (isObject(branch) && saysOnly(branch)))) return {};
  const shapes = groupBy(branches.filter(isShape), ({ type }) => (type === 'integer' ? 'number' : String(type)));
  const others = branches.filter(branch => !isShape(branch));
  const united = [
    ...sortedByKey(shapes).map(([, same]) => uniteShapes(same)),
    ...sortedByKey(groupBy(others, fingerprint)).map(([, [first]]) => first),
  ];
  return united.length === 1 ? united[0] : { anyOf: united };
}

function uniteShapes(shapes: [JsonObject, ...JsonObject[]]): JsonObject {
  const [first] = shapes;
  const all = (keyword: string): unknown[] => shapes.map(shape => shape[keyword]).filter(isDefined);
  const type = shapes.every(shape => shape.type === first.type) ? first.type : 'number';
  const required = commonTo(shapes.map(shape => stringsIn(shape.required)));
  const united = {
    type,
    format: shapes.every(shape => shape.format === first.format) ? first.format : undefined,
    title: all('title')[0],
    description: all('description')[0],
    properties: type === 'object' && all('properties').length > 0 ? uniteProperties(all('properties')) : undefined,
    required: type === 'object' ? unlessEmpty(required) : undefined,
    // An empty list has no items to tell of.
    items: type === 'array' && all('items').length > 0 ? uniteSchemas(all('items')) : undefined,
    examples: unlessEmpty(uniqueBy(all('examples').flat(), fingerprint)),
  };
  return Object.fromEntries(Object.entries(united).filter(([, value]) => value !== undefined));
}

function uniteProperties(maps: unknown[]): JsonObject {
  const byName = groupBy(maps.filter(isObject).flatMap(Object.entries), ([name]) => name);
  return Object.fromEntries([...byName].map(([name, same]) => [name, uniteSchemas(same.map(([, schema]) => schema))]));
}
