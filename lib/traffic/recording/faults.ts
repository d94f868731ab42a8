// What is wrong within a collection, with no description to hold it against.

import { cached } from '../../document/memo.js';
import type { Finding } from '../../document/node.js';
import { isObject, typeOf } from '../../text/json.js';
import { plain, quote, withArticle } from '../../text/wording.js';
import type { Exchange, Payload } from './exchange.js';
import { routeOf } from './operations.js';
import { ANY_VALUE, jsonOf } from './payload.js';

export function* unparsableBodies(exchanges: Exchange[]): Iterable<Finding> {
  for (const { label, body, reply } of exchanges) {
    for (const payload of [body, reply?.body]) {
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
  if (data === null || data === ANY_VALUE) return found;
  const type = typeOf(data).replace('integer', 'number');
  found.set(path, found.has(path) && found.get(path) !== type ? undefined : type);
  if (Array.isArray(data)) for (const item of data) typesIn(item, `${path}[]`, found);
  else if (isObject(data))
    for (const [key, value] of Object.entries(data)) typesIn(value, path ? `${path}.${key}` : key, found);
  return found;
}

/** Fields whose type differs between the requests of one operation, or between its responses of one status. */
export function* typeConflicts(exchanges: Exchange[]): Iterable<Finding> {
  const seen = new Map<string, Map<string, { type: string; name: string }>>();
  function* compare(exchange: Exchange, payload: Payload, part: string, name = exchange.label): Iterable<Finding> {
    const { data } = jsonOf(payload);
    if (data === undefined) return;
    const place = `${exchange.server} ${routeOf(exchange)} ${part} ${payload.mediaType}`;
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
    if (body && (!reply || reply.status < 400)) yield* compare(exchange, body, 'request', name);
    if (reply?.body) yield* compare(exchange, reply.body, `${reply.status} response`, reply.name);
  }
}
