// What is wrong within a collection, with no description to hold it against.

import { cached } from '../../document/memo.js';
import type { Finding } from '../../document/node.js';
import { pathShape } from '../../http/routes.js';
import { isObject, typeOf } from '../../text/json.js';
import { plain, quote, withArticle } from '../../text/wording.js';
import type { Exchange, Payload } from './exchange.js';
import { templateOf } from './operations.js';
import { ANY_VALUE, jsonOf } from './payload.js';

export function* unparsableBodies(exchanges: Exchange[]): Iterable<Finding> {
  for (const { label, body, reply } of exchanges) {
    for (const payload of [body, reply?.body]) {
      const json = payload && jsonOf(payload);
      if (json && 'error' in json)
        yield payload.source.finding(
          `This ${payload === body ? 'request' : 'response'} body of ${quote(label)} is not JSON. ${plain(json.error)}.`,
        );
    }
  }
}

/** The type of each field. Null says nothing, and a field that has several types in one body is meant to. */
function typesIn(
  data: unknown,
  path = '',
  found = new Map<string, string | undefined>(),
): Map<string, string | undefined> {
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
  function* compare(
    exchange: Exchange,
    payload: Payload | undefined,
    part: string,
    name = exchange.label,
  ): Iterable<Finding> {
    const json = payload && jsonOf(payload);
    if (!json || 'error' in json) return;
    const route = `${exchange.method} ${exchange.server} ${pathShape(templateOf(exchange).path)} ${part} ${payload.mediaType}`;
    const earlier = cached(seen, route, () => new Map());
    for (const [path, type] of typesIn(json.data)) {
      const first = type && cached(earlier, path, () => ({ type, name }));
      if (first && first.type !== type)
        yield payload.source.finding(
          `In the ${part} of ${quote(exchange.label)}, ${path ? quote(path) : 'the body'} is ${withArticle(type)} here and ${withArticle(first.type)} in ${quote(first.name)}.`,
        );
    }
  }
  for (const exchange of exchanges) {
    const { body, reply, name } = exchange;
    // A request that was refused may be wrong on purpose.
    if (!reply || reply.status < 400) yield* compare(exchange, body, 'request', name);
    if (reply) yield* compare(exchange, reply.body, `${reply.status} response`, reply.name);
  }
}
