// What is wrong within a collection, with no description to hold it against.

import { cached } from '../../document/memo.js';
import type { Finding } from '../../document/node.js';
import { pathShape } from '../../http/routes.js';
import { isObject, isString, type JsonObject, typeOf } from '../../text/json.js';
import { plain, quote, withArticle } from '../../text/wording.js';
import { isIdentifier } from '../identifiers.js';
import type { Exchange, Payload } from './exchange.js';
import { jsonOf } from './payload.js';
import { ANY_VALUE, isUnknown } from './postman-variables.js';

export function* unparsableBodies(exchanges: Iterable<Exchange>): Iterable<Finding> {
  for (const { label, body, reply, isCopy } of exchanges) {
    // The copy of a request repeats its fault, or is wrong on purpose.
    for (const payload of [isCopy ? undefined : body, reply?.body]) {
      const { error } = jsonOf(payload);
      if (!payload || !error) continue;
      const part = payload === body ? 'request' : 'response';
      yield payload.source.finding(`This ${part} body of ${quote(label)} is not JSON. ${plain(error)}.`);
    }
  }
}

type TypeByPath = Map<string, string | undefined>;

/** The type of each field. Null says nothing, and a field that has several types in one body is meant to. */
function typesIn(data: unknown, path = '', found: TypeByPath = new Map()): TypeByPath {
  if (data === null || data === ANY_VALUE || (isString(data) && data.startsWith('<') && isUnknown(data))) return found;
  const type = typeOf(data).replace('integer', 'number');
  found.set(path, found.has(path) && found.get(path) !== type ? undefined : type);
  if (Array.isArray(data)) for (const item of data) typesIn(item, `${path}[]`, found);
  else if (isObject(data))
    for (const [key, value] of Object.entries(data))
      if (key !== 'value' || !namesItsValue(data)) typesIn(value, path ? `${path}.${key}` : key, found);
  return found;
}

/** As a step of a JSON Patch or a setting does, whose value has the type of what it names. */
const namesItsValue = (data: JsonObject): boolean => ['path', 'key', 'name', 'field'].some(key => isString(data[key]));

/** Equal for the exchanges of one operation. With GraphQL and JSON-RPC, the body says which that is. */
function operationOf({ method, origin, basePath, segments, body }: Exchange): string {
  const shapes = segments.map(({ text, template }) => pathShape(template ?? (isIdentifier(text) ? '{}' : text)));
  const { data } = jsonOf(body);
  const call = isObject(data) ? [data.query, 'jsonrpc' in data && data.method].find(isString) : undefined;
  return JSON.stringify([method, origin, basePath, shapes, call]);
}

/** Fields whose type differs between the requests of one operation, or between its responses of one status. */
export function* typeConflicts(exchanges: Exchange[]): Iterable<Finding> {
  const seen = new Map<string, Map<string, { type: string; name: string }>>();
  function* compare(exchange: Exchange, payload: Payload, part: string, name = exchange.label): Iterable<Finding> {
    const { data } = jsonOf(payload);
    if (data === undefined) return;
    const place = `${operationOf(exchange)} ${part} ${payload.mediaType}`;
    const earlier = cached(seen, place, () => new Map());
    for (const [path, type] of typesIn(data)) {
      const first = type && cached(earlier, path, () => ({ type, name }));
      if (!first || first.type === type) continue;
      const subject = `In the ${part} of ${quote(exchange.label)}, ${path ? quote(path) : 'the body'}`;
      const types = `${withArticle(type)} here and ${withArticle(first.type)} in ${quote(first.name)}`;
      yield payload.source.finding(`${subject} is ${types}.`);
    }
  }
  for (const exchange of exchanges) {
    const { body, reply, name } = exchange;
    // A request that was refused may be wrong on purpose.
    if (body && (!reply || (reply.status ?? 0) < 400)) yield* compare(exchange, body, 'request', name);
    if (reply?.body) yield* compare(exchange, reply.body, `${reply.status ?? 'default'} response`, reply.name);
  }
}
