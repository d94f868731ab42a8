// Hands a recorded exchange to the checker, and finds where each violation is written.
import { groupBy } from '../document/collections.js';
import type { Description } from '../document/description.js';
import type { Node } from '../document/node.js';
import type { Operation } from '../http/node-model.js';
import { operationName } from '../http/routes.js';
import { count, plain } from '../text/wording.js';
import { type Message, UNREAD, type Violation } from './checker/message.js';
import { checkRequest } from './checker/request.js';
import { checkResponse } from './checker/response.js';
import { type Exchange, type Field, fieldsNamed, type Payload } from './recording/exchange.js';
import type { RouteMatch } from './router.js';
import type { TrafficFinding, TrafficRule } from './rules.js';

export interface RecordedFinding extends TrafficFinding {
  /** Equal for the same fault in other exchanges. */
  fault: string;
  side: Violation['place'][0];
}

export function checkRecorded(
  description: Description,
  exchange: Exchange,
  match: RouteMatch<Operation>,
): RecordedFinding[] {
  const { target: operation, values: pathValues } = match;
  const { search, reply, doubts } = exchange;
  const context = { description, isUnknown: doubts?.isUnknown };
  const violations = [
    ...checkRequest(operation, Object.assign(messageOf(exchange), { pathValues, query: search }), context),
    ...(reply ? checkResponse(operation, Object.assign(messageOf(reply), { status: reply.status ?? 0 }), context) : []),
  ].filter(violation => !doubts?.excuses(violation));

  if (violations.length === 0) return [];
  const name = plain(operationName(operation), 160);
  // What is wrong with one item of a list is mostly wrong with all.
  return [...groupBy(violations, one => faultOf(name, one))].map(([fault, [first, ...others]]) => ({
    rule: ruleOf(first),
    node: nodeOf(first, exchange),
    message: `${name}: ${first.message}${others.length > 0 ? ` The same holds for ${count(others.length, 'other item')}.` : ''}`,
    fault,
    side: first.place[0],
  }));
}

/** Equal for the same fault of an operation, in any exchange and any item of a list. */
export const faultOf = (operation: string, { place, keyword, message }: Violation): string =>
  JSON.stringify([
    operation,
    place.map(key => (typeof key === 'number' ? 0 : key)),
    keyword,
    /^(required|status|contentType)$/.test(keyword) && message.replace(/ \(At .*|item \d+/g, ''),
  ]);

function messageOf({ headers, body }: { headers: Field[]; body?: Payload | undefined }): Message {
  // The recording has undone the content coding, and may keep the media type elsewhere.
  const sent = headers.filter(
    ({ name, isDisabled }) => !isDisabled && !(body && /^content-(type|encoding)$/i.test(name)),
  );
  const pairs = sent.map(({ name, value }) => [name, value] as const);
  return body
    ? { headers: [...pairs, ['Content-Type', body.contentType]], body: body.content ?? UNREAD }
    : { headers: pairs };
}

export function ruleOf({ place: [side, part], keyword }: Violation): TrafficRule {
  if (keyword === 'undeclared') return 'traffic-undeclared';
  if (keyword === 'contentType') return 'traffic-media-type';
  if (part === 'status') return 'traffic-status';
  if (part === 'security') return 'traffic-credentials';
  if (part === 'body') return `traffic-${side}-body`;
  return side === 'response' ? 'traffic-response-header' : 'traffic-parameter';
}

function nodeOf({ place: [side, part, key] }: Violation, exchange: Exchange): Node {
  const { headers, body, source } = side === 'response' && exchange.reply ? exchange.reply : exchange;
  const name = String(key);
  const among = (fields: Field[] = []): Node | undefined =>
    fields.find(field => !field.isDisabled && (field.name === name || field.name.startsWith(`${name}[`)))?.source;
  if (part === 'body') return among(body?.fields) ?? body?.source ?? source;
  if (part === 'header') return fieldsNamed(headers, name.toLowerCase())[0]?.source ?? source;
  if (part === 'cookie')
    return fieldsNamed(headers, 'cookie').find(({ value }) => value.includes(`${name}=`))?.source ?? source;
  if (part === 'query') return among(exchange.query) ?? exchange.url;
  return part === 'path' || part === 'querystring' ? exchange.url : source;
}
