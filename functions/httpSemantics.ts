import { groupBy, uniqueBy } from '../lib/document/collections.js';
import type { Description } from '../lib/document/description.js';
import { normalizeMediaType } from '../lib/document/media-type.js';
import type { Finding } from '../lib/document/node.js';
import { entryOf, type Header, type Operation, type Security } from '../lib/http/node-model.js';
import { serviceOf } from '../lib/http/openapi/service.js';
import { allOperations } from '../lib/http/routes.js';
import { conjunction } from '../lib/schema/composition.js';
import { commonValues } from '../lib/schema/intersection.js';
import { schemaAt } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';
import { isSameData, isString } from '../lib/text/json.js';
import { count, quote } from '../lib/text/wording.js';

const BODILESS_METHODS = new Set(['get', 'head']);
const BODY_METHODS = new Set(['post', 'put', 'patch', 'query']);
const BODILESS_STATUSES = new Set(['204', '304']);
const HEADER_ADVICE = new Map([
  ['accept', 'List the media types in the responses\' "content".'],
  ['content-type', 'List the media types in the request body\'s "content".'],
  ['authorization', 'Describe it as a security scheme.'],
]);
// More than this many alike are no slips but one decision, or one generator's habit.
const MAX_ALIKE = 3;

/** Reports bodies and headers that HTTP or OpenAPI gives no effect. */
export default defineCheck({
  name: 'httpSemantics',
  check({ description, isExcepted }) {
    const operations = allOperations(serviceOf(description));
    const findings = [
      ...idleRequestBodies(operations),
      ...operations.flatMap(idleResponseBodies),
      ...operations.flatMap(operation => lostHeaders(operation, description)),
    ].filter(({ node }) => !isExcepted(node));
    return [...groupBy(findings, ({ message }) => message.toLowerCase()).values()].flatMap(onceIfMany);
  },
});

function onceIfMany(alike: [Finding, ...Finding[]]): Finding[] {
  const [{ node, message }] = alike;
  const places = uniqueBy(alike, finding => finding.node).length;
  if (places <= MAX_ALIKE) return alike;
  return [node.finding(`${message} The same holds in ${count(places - 1, 'other place')}.`)];
}

function idleRequestBodies(operations: readonly Operation[]): Finding[] {
  const withBody = operations.filter(({ request }) => request.body?.contents.length);
  const posts = groupBy(
    withBody.filter(({ method }) => method === 'post'),
    ({ path }) => path,
  );
  return withBody.flatMap(operation => {
    const { method, path, request } = operation;
    if (!BODILESS_METHODS.has(method) || !request.body) return [];
    // An API that takes the same body by POST already serves the clients that cannot send it here.
    if (posts.get(path)?.some(post => isSameBody(post, operation))) return [];
    const problem = `A request body on ${method.toUpperCase()} has no meaning in HTTP: many clients cannot send one, and proxies may drop it.`;
    return [entryOf(request.body).finding(`${problem} Use parameters, or another method.`)];
  });
}

const bodySchemas = ({ request }: Operation): unknown =>
  request.body?.contents.map(({ schemaSource }) => schemaSource?.value ?? null);

const isSameBody = (a: Operation, b: Operation): boolean => isSameData(bodySchemas(a), bodySchemas(b));

function idleResponseBodies({ responses }: Operation): Finding[] {
  const idle = responses.filter(({ code, contents }) => BODILESS_STATUSES.has(code) && contents.length > 0);
  return idle.map(response => {
    // A shared response may be sound under another status, so then its use is at fault.
    const field = !response.via && ['content', 'schema', 'examples'].find(key => response.source.has(key));
    const node = field ? response.source.child(field) : entryOf(response);
    const advice = field ? 'Remove it' : 'Refer to a response that has none, remove the content from this one';
    return node.finding(`A ${response.code} response never has content. ${advice}, or use another status.`);
  });
}

function lostHeaders(operation: Operation, description: Description): Finding[] {
  const lost = operation.request.headers.filter(
    header => header.ignored && !isSaidElsewhere(header, operation, description),
  );
  return lost.map(({ name, source }) => {
    const advice = HEADER_ADVICE.get(name.toLowerCase());
    return source.child('name').finding(`OpenAPI ignores a header parameter named ${quote(name)}. ${advice}`);
  });
}

/** Whether tools learn all that the ignored parameter says from where OpenAPI wants it. */
function isSaidElsewhere({ name, schemaSource, via }: Header, operation: Operation, description: Description): boolean {
  const header = name.toLowerCase();
  if (header === 'authorization') return operation.security.flat().some(usesAuthorization);
  if (header === 'content-type' && !operation.request.body && !BODY_METHODS.has(operation.method)) return true;
  const messages = header === 'accept' ? operation.responses : [operation.request.body];
  const listed = messages.flatMap(message => message?.contents ?? []).map(({ mediaType }) => essenceOf(mediaType));
  const offered = (schemaSource && commonValues(conjunction(schemaAt(schemaSource, description)))) ?? [];
  const isListed = (type: string): boolean =>
    [type, type.replace(/\/.*/, '/*'), '*/*'].some(range => listed.includes(range));
  const types = offered
    .filter(isString)
    .map(essenceOf)
    .filter(type => !type.includes('*'));
  // A shared parameter is also given to operations that have no content.
  if (listed.length === 0) return via !== undefined;
  return types.every(isListed);
}

const essenceOf = (mediaType: string): string => normalizeMediaType(mediaType).replace(/;.*/s, '');

const usesAuthorization = (scheme: Security): boolean =>
  scheme.type === 'apiKey' ? scheme.name.toLowerCase() === 'authorization' : scheme.type !== 'mutualTLS';
