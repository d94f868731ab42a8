// What a request does to the stored items, and what its response then says.
import { type JSONValue, jsonpatch } from 'json-p3';
import { templateNames } from '../../http/routes.js';
import type { Schema } from '../../schema/schema.js';
import { causeOf } from '../../text/failure.js';
import { isObject, isString, type JsonObject, setKey } from '../../text/json.js';
import { plain, quote } from '../../text/wording.js';
import { expand, readingsOf, schemasAt } from '../../traffic/checker/coercion.js';
import { schemaOf } from '../../traffic/checker/context.js';
import { percentDecoded } from '../../traffic/checker/text.js';
import { type Call, sentData } from '../call.js';
import type { ProblemType } from '../problems.js';
import { seeded } from '../random.js';
import type { Recipe } from '../rendering.js';
import { generate } from '../values/generator.js';
import { fits, type Settings } from '../values/task.js';
import { asMany, asOne, type Resource, rolesIn, wrapperKey } from './resources.js';
import type { Store } from './store.js';

const MAX_ID_TRIES = 100;
const MAX_PATCH_COPIES = 5;

export type Change =
  | (Pick<Recipe, 'given' | 'headers'> & { /** Those to prefer. */ statuses: number[] })
  | { problem: ProblemType; detail: string };

/** One request to one collection. */
interface Visit {
  call: Call;
  resource: Resource;
  store: Store;
  collection: string;
  settings: Settings;
}

/** Undefined for a request that is not about stored items. */
export function changeState(call: Call, store: Store, settings: Settings): Change | undefined {
  const { operation, context } = call.route;
  const role = rolesIn(context.description).get(operation);
  if (!role) return undefined;
  const path = operation.path.replace(/\/$/, '');
  const sentFor = (name: string): string => percentDecoded(call.pathValues.get(name) ?? '');
  const template = role.isItem ? path.replace(/\/[^/]*$/, '') : path;
  const filled = template.replace(/\{([^{}]*)\}/g, (_, name) => encodeURIComponent(sentFor(name)));
  const visit = {
    call,
    resource: role.resource,
    store,
    collection: `${context.description.root.file.uri} ${filled}`,
    settings,
  };
  if (role.isItem) return changeItem(visit, sentFor(templateNames(path).at(-1) as string));
  if (operation.method === 'post') return create(visit);
  if (operation.method !== 'get') return undefined;
  return { statuses: [200], given: schema => asMany(store.list(visit.collection), schema ? [schema] : []) };
}

function create(visit: Visit): Change {
  const { call, resource, store, collection } = visit;
  const sent = sentItem(visit);
  const own = sent[resource.idName];
  const id = (isString(own) && own !== '') || typeof own === 'number' ? own : newId(visit);
  if (store.get(collection, String(id)))
    return { problem: 'CONFLICT', detail: `An item with the ${plain(resource.idName)} ${quote(id)} exists already.` };
  const location = `${call.request.path.replace(/\/$/, '')}/${encodeURIComponent(String(id))}`;
  return { ...save(visit, sent, id), statuses: [201], headers: new Map([['location', location]]) };
}

function changeItem(visit: Visit, text: string): Change | undefined {
  const { call, resource, store, collection } = visit;
  const { method, responses } = call.route.operation;
  if (!['get', 'head', 'put', 'patch', 'post', 'delete'].includes(method)) return undefined;
  const stored = store.get(collection, text);
  const [id] = stored ? [stored[resource.idName]] : readingsOf(text, schemasAt(resource.schemas, resource.idName));
  const creates = method === 'put' && (!resource.hasPost || responses.some(({ code }) => code === '201'));
  if (!stored)
    return creates
      ? { ...save(visit, sentItem(visit), id), statuses: [201] }
      : { problem: 'NOT_FOUND', detail: `No item has the ${plain(resource.idName)} ${quote(text)}.` };
  if (method === 'put') {
    const kept = Object.entries(stored).filter(([name]) => isReadOnly(name, resource));
    return save(visit, { ...Object.fromEntries(kept), ...sentItem(visit) }, id);
  }
  if (method === 'patch' || method === 'post') return patch(visit, stored);
  if (method === 'delete') store.delete(collection, text);
  return { statuses: [], given: schema => asOne(stored, schema, resource) };
}

function patch(visit: Visit, stored: JsonObject): Change {
  const data = sentData(visit.call);
  const id = stored[visit.resource.idName];
  if (!Array.isArray(data)) return save(visit, merged(stored, sentItem(visit), visit.resource.schemas), id);
  try {
    // Each copy can double the item.
    if (data.filter(step => step?.op === 'copy').length > MAX_PATCH_COPIES) throw new Error('it copies too often');
    if (data.some(step => /(^|\/)(__proto__|constructor)(\/|$)/.test(`${step?.path}/${step?.from}`)))
      throw new Error('it names a reserved key');
    const patched = jsonpatch.apply(data, stored as JSONValue);
    return save(visit, isObject(patched) ? patched : {}, id);
  } catch (error) {
    return { problem: 'UNPROCESSABLE_ENTITY', detail: `The JSON Patch cannot be applied: ${plain(causeOf(error))}.` };
  }
}

/** As a JSON Merge Patch, but a property that may be null stays as null. */
function merged(stored: JsonObject, changes: JsonObject, schemas: Schema[]): JsonObject {
  const result = { ...stored };
  for (const [key, value] of Object.entries(changes)) {
    const [earlier, own] = [Object.hasOwn(stored, key) ? stored[key] : undefined, schemasAt(schemas, key)];
    if (value === null && !(own.length > 0 && fits(own, null))) delete result[key];
    else setKey(result, key, isObject(value) && isObject(earlier) ? merged(earlier, value, own) : value);
  }
  return result;
}

/** What the server adds is made once and stored, so that each read gives the same. */
function save(
  { resource, store, collection, settings }: Visit,
  sent: JsonObject,
  id: unknown,
): Extract<Change, { statuses: unknown }> {
  const [schema] = resource.schemas;
  const given = { ...sent, [resource.idName]: id };
  // The lists of a new item are empty.
  const { value } = schema ? generate(schema, { ...settings, arrayLength: [0, 0] }, { given }) : { value: undefined };
  const item = { ...given, ...(isObject(value) && value), [resource.idName]: id };
  store.set(collection, String(id), item);
  return { statuses: [200, 204], given: own => asOne(item, own, resource) };
}

const isReadOnly = (name: string, { schemas }: Resource): boolean =>
  expand(schemasAt(schemas, name)).some(part => part.get('readOnly') === true);

/** Without its wrapper, and without what only the server may set. */
function sentItem({ call, resource }: Visit): JsonObject {
  const { operation, context } = call.route;
  const data = sentData(call);
  if (!isObject(data)) return {};
  const schemas = (operation.request.body?.contents ?? []).flatMap(content => schemaOf(content, context) ?? []);
  const [only, other] = Object.keys(data);
  const isOwnKey = (key: string): boolean => expand(resource.schemas).some(part => part.names(key));
  const key =
    wrapperKey(schemas, resource.parameter) ?? (other === undefined && resource.schemas.length > 0 ? only : undefined);
  const inner = key === undefined || isOwnKey(key) ? undefined : data[key];
  return Object.fromEntries(
    Object.entries(isObject(inner) ? inner : data).filter(([name]) => !isReadOnly(name, resource)),
  );
}

/** One that is free, and that both the item and its path can hold. */
function newId({ resource, store, collection, settings }: Visit): unknown {
  const own = schemasAt(resource.schemas, resource.idName);
  const { parameterSchemas } = resource;
  const isUsable = (id: unknown): boolean =>
    id !== null &&
    typeof id !== 'object' &&
    id !== '' &&
    fits(own, id) &&
    !store.get(collection, String(id)) &&
    readingsOf(String(id), parameterSchemas).some(reading => fits(parameterSchemas, reading));
  let number = 0;
  for (let tries = 0; tries < MAX_ID_TRIES; tries++) {
    number = store.nextNumber();
    const random = seeded(String(number));
    const made = (schema: Schema): unknown =>
      generate(schema, { ...settings, random }, { name: 'id', depth: 1, varies: true }).value;
    const id = [number, String(number)].find(isUsable) ?? [...own, ...parameterSchemas].map(made).find(isUsable);
    if (id !== undefined) return id;
  }
  return number;
}
