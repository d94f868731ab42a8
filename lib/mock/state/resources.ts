// Which paths are a collection and its items, and where their schemas hold an item.
import { groupBy, unique } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isJsonMediaType } from '../../document/media-type.js';
import { memoize } from '../../document/memo.js';
import type { Operation } from '../../http/node-model.js';
import { serviceOf } from '../../http/openapi/service.js';
import { pathShape, templateNames } from '../../http/routes.js';
import type { Schema } from '../../schema/schema.js';
import { isObject, type JsonObject } from '../../text/json.js';
import { expand, schemasAt, typesOf } from '../../traffic/checker/coercion.js';
import { schemaOf } from '../../traffic/checker/context.js';
import { outcomesOf } from '../negotiation.js';

const WRAPPER = /^(data|items?|results?|records?|content|values?|list|entries|objects?|_embedded)$/i;
const COUNT = /^(?!.*page)(total.*|.*count|size)$/i;
const MORE = /^has_?(more|next)(_?page)?$/i;

export interface Resource {
  /** The name of the last parameter of an item's path. */
  parameter: string;
  parameterSchemas: Schema[];
  /** The property of an item that holds that value. */
  idName: string;
  /** Of an item by itself, without any wrapper. */
  schemas: Schema[];
  /** Whether its collection takes a `POST`. */
  hasPost: boolean;
}

export interface Role {
  resource: Resource;
  isItem: boolean;
}

const shapeOf = (path: string): string => pathShape(path).replace(/\/$/, '');

/** The operations of each collection that something can be added to, and of its items. */
export const rolesIn = memoize((description: Description): Map<Operation, Role> => {
  const byShape = groupBy(serviceOf(description).operations, ({ path }) => shapeOf(path));
  const roles = new Map<Operation, Role>();
  for (const [shape, ofItem] of byShape) {
    const ofCollection = shape.endsWith('/{}') ? (byShape.get(shape.slice(0, -3)) ?? []) : [];
    const withMethod = (list: Operation[], method: string): Operation[] => list.filter(one => one.method === method);
    // Below another parameter, as in `/{owner}/{repo}`, a path is no collection.
    const makers = shape.endsWith('/{}/{}')
      ? []
      : [...withMethod(ofCollection, 'post'), ...(ofCollection.length > 0 ? withMethod(ofItem, 'put') : [])];
    if (makers.length === 0) continue;
    const resource = resourceOf(ofItem[0], [...withMethod(ofItem, 'get'), ...makers], description);
    for (const operation of ofItem) roles.set(operation, { resource, isItem: true });
    for (const operation of ofCollection) roles.set(operation, { resource, isItem: false });
  }
  return roles;
});

function resourceOf({ path, request }: Operation, tellers: Operation[], description: Description): Resource {
  const parameter = templateNames(path).at(-1) as string;
  const contents = tellers.flatMap(operation => [
    ...(outcomesOf(operation)[0]?.response.contents ?? []),
    ...(operation.request.body?.contents ?? []),
  ]);
  const candidates = contents
    .toSorted((a, b) => Number(isJsonMediaType(b.mediaType)) - Number(isJsonMediaType(a.mediaType)))
    .flatMap(content => schemaOf(content, { description }) ?? []);
  const whole = candidates.filter(schema => typesOf([schema]).has('object')).slice(0, 1);
  const key = wrapperKey(whole, parameter);
  const schemas = key === undefined ? whole : schemasAt(whole, key);
  const parameterSchemas = request.path
    .filter(({ name }) => name === parameter)
    .flatMap(one => schemaOf(one, { description }) ?? []);
  return {
    parameter,
    parameterSchemas,
    idName: idNameIn(schemas, parameter) ?? 'id',
    schemas,
    hasPost: tellers.some(({ method }) => method === 'post'),
  };
}

export const namesIn = (schemas: Schema[]): string[] => unique(expand(schemas).flatMap(part => part.propertyNames));

/** For `{petId}`: `petId` or `pet_id`, then `id`. For `{pet_slug}`, `slug` goes before `id`. */
function idNameIn(schemas: Schema[], parameter: string): string | undefined {
  const folded = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const wanted = folded(parameter);
  const tests = [
    (name: string) => name === wanted,
    (name: string) => name.length > 1 && wanted.endsWith(name),
    (name: string) => /^(id|uuid|guid)$/.test(name),
  ];
  return tests.flatMap(test => namesIn(schemas).filter(name => test(folded(name))))[0];
}

/** The property that holds the item, as in `{ "data": item }`. */
export function wrapperKey(schemas: Schema[], parameter: string): string | undefined {
  if (idNameIn(schemas, parameter) !== undefined) return undefined;
  const names = namesIn(schemas);
  const objects = names.filter(name => typesOf(schemasAt(schemas, name)).has('object'));
  const isNamedSo = (name: string): boolean =>
    WRAPPER.test(name) || parameter.toLowerCase().startsWith(name.toLowerCase());
  return (
    objects.find(isNamedSo) ??
    (names.length <= 3 ? objects.find(name => idNameIn(schemasAt(schemas, name), parameter)) : undefined)
  );
}

export function asOne(item: JsonObject, schema: Schema | undefined, { parameter, idName }: Resource): unknown {
  const schemas = schema ? [schema] : [];
  const types = typesOf(schemas);
  if (types.size > 0 && !types.has('object')) return types.has('array') ? [item] : item[idName];
  const key = wrapperKey(schemas, parameter);
  return key === undefined ? item : { [key]: item };
}

/** As a list, or in the wrapper that the schema gives, with its counts. */
export function asMany(items: JsonObject[], schemas: Schema[], depth = 0): unknown {
  const isA =
    (type: string) =>
    (name: string): boolean =>
      typesOf(schemasAt(schemas, name)).has(type);
  if (schemas.length === 0 || typesOf(schemas).has('array')) return items;
  const names = namesIn(schemas).toSorted((a, b) => Number(WRAPPER.test(b)) - Number(WRAPPER.test(a)));
  const lists = names.filter(name => isA('array')(name) && !/^(errors|warnings|links|included)$/.test(name));
  const inner =
    depth < 2
      ? names.filter(isA('object')).map(name => [name, asMany(items, schemasAt(schemas, name), depth + 1)] as const)
      : [];
  const entries = [
    ...inner.filter(([, value]) => isObject(value) && Object.keys(value).length > 0),
    ...names
      .filter(name => COUNT.test(name) && (isA('integer')(name) || isA('number')(name)))
      .map(name => [name, items.length] as const),
    ...names.filter(name => MORE.test(name)).map(name => [name, false] as const),
    ...lists.slice(0, 1).map(name => [name, items] as const),
  ];
  return Object.fromEntries(entries);
}
