// A Postman collection as a description that serves its saved responses as they are.
import { groupBy, unique, uniqueBy } from '../document/collections.js';
import { isFormMediaType } from '../document/media-type.js';
import type { HttpSecurity } from '../http/model.js';
import { pathShape, templateNames } from '../http/routes.js';
import type { JsonObject } from '../text/json.js';
import { Contents, examplesAt, readBody } from '../traffic/infer/contents.js';
import { securityOf } from '../traffic/infer/security.js';
import { Shape } from '../traffic/infer/shape.js';
import { METHODS_OF_3_1 } from '../traffic/infer/writer.js';
import type { Exchange, Recording } from '../traffic/recording/exchange.js';
import { jsonOf, MULTIPART, URLENCODED } from '../traffic/recording/payload.js';
import { ANY_VALUE } from '../traffic/recording/postman-variables.js';
import { isCredential } from '../traffic/recording/secrets.js';

const METHODS = [...METHODS_OF_3_1, 'query'];
// A saved response has the headers of another moment, and of another host.
const STALE_HEADER = /^(date|set-cookie|access-control-.*|strict-transport-security|alt-svc)$/i;
const PLACEHOLDER = /"<(string|integer|long|number|float|double|boolean|uuid|date|dateTime)>"/;

const templateOf = ({ segments }: Exchange): string =>
  `/${segments.map(({ text, template }) => template ?? text).join('/')}`;

export function describeCollection(recording: Recording): JsonObject {
  const schemes = new Map<string, unknown>();
  const byPath = groupBy(recording.read(), exchange => pathShape(templateOf(exchange)));
  const paths = [...byPath.values()].map(same => {
    const path = templateOf(same[0]);
    const operations = [...groupBy(same, ({ method }) => method)].map(
      ([method, all]) => [method, operationOf(all, path, schemes)] as const,
    );
    const others = operations.filter(([method]) => !METHODS.includes(method));
    return [
      path,
      {
        ...Object.fromEntries(operations.filter(([method]) => METHODS.includes(method))),
        additionalOperations: Object.fromEntries(
          others.map(([method, operation]) => [method.toUpperCase(), operation]),
        ),
      },
    ];
  });
  return {
    openapi: '3.2.0',
    paths: Object.fromEntries(paths),
    components: { securitySchemes: Object.fromEntries(schemes) },
  };
}

/** A saved response and the request that was saved with it are examples of one name. */
interface Saved {
  key: string;
  exchange: Exchange;
}

function operationOf(exchanges: Exchange[], path: string, schemes: Map<string, unknown>): JsonObject {
  const copies = exchanges.filter(({ reply }) => reply);
  const keys = examplesAt(copies.map(({ reply, source }) => ({ value: undefined, name: reply?.name, source })));
  const saved = copies.map((exchange, index): Saved => ({ key: keys[index]?.key as string, exchange }));
  const telling = distinctive(saved);
  const requests = exchanges.filter(({ isCopy }) => !isCopy);
  const byStatus = groupBy(saved, ({ exchange }) => String(exchange.reply?.status ?? 'default'));
  return {
    servers: unique(requests.map(({ basePath }) => basePath || '/')).map(url => ({ url })),
    security: requests.map(request => requirementOf(request, schemes)),
    parameters: parametersOf(telling, path),
    requestBody: requestBodyOf(exchanges, telling),
    responses: Object.fromEntries([...byStatus].map(([code, same]) => [code, responseOf(same)])),
  };
}

/** A failure is often saved with the same request as a success, which must not then give the failure. */
function distinctive(saved: Saved[]): Saved[] {
  const printOf = ({ exchange: { segments, savedSegments = segments, search, body } }: Saved): string =>
    JSON.stringify([savedSegments.map(({ text }) => text), search, body?.content]);
  const statusOf = ({ exchange }: Saved): number => exchange.reply?.status ?? 300;
  const distinct = uniqueBy(
    saved.toSorted((a, b) => statusOf(a) - statusOf(b)),
    printOf,
  );
  // Nothing in a URL or a body causes these.
  return distinct.length > 1
    ? distinct.filter(one => ![401, 403, 429].includes(statusOf(one)) && statusOf(one) < 500)
    : [];
}

function requirementOf({ headers, query }: Exchange, schemes: Map<string, unknown>): JsonObject {
  // Only its auth says that a request needs credentials. A header alone may be a leftover.
  const ofAuth = (fields: Exchange['headers']): Exchange['headers'] =>
    fields.filter(({ source }) => source.key === 'auth');
  const sent = {
    header: ofAuth(headers).filter(field => isCredential(field, 'header')),
    query: ofAuth(query),
    cookie: [],
  };
  const used = securityOf(sent, ofAuth(headers), undefined);
  for (const { source: _, key, ...scheme } of used) schemes.set(key, scheme as Partial<HttpSecurity>);
  return Object.fromEntries(used.map(({ key }) => [key, []]));
}

/** They have no schemas, since a collection does not say what they may be. */
function parametersOf(saved: Saved[], path: string): JsonObject[] {
  const template = path.split('/').slice(1);
  const values = saved.flatMap(({ key, exchange: { segments, savedSegments = segments, query, doubts } }) =>
    [
      ...savedSegments.flatMap(({ text }, index) =>
        /^\{[^{}]+\}$/.test(template[index] ?? '')
          ? { in: 'path', name: templateNames(template[index] as string).join(), value: text }
          : [],
      ),
      ...query.filter(({ isDisabled }) => !isDisabled).map(({ name, value }) => ({ in: 'query', name, value })),
    ].flatMap(one => (doubts?.isUnknown(one.value) ? [] : { ...one, key })),
  );
  return [...groupBy(values, one => `${one.in} ${one.name}`).values()].map(same => ({
    name: same[0].name,
    in: same[0].in,
    examples: Object.fromEntries(same.map(({ key, value }) => [key, { value }])),
  }));
}

function requestBodyOf(exchanges: Exchange[], saved: Saved[]): JsonObject {
  const contents = new Contents(0);
  for (const { body, doubts, isCopy, reply } of exchanges)
    if (body && (reply?.status ?? 0) < 400) contents.add(readBody(body), { doubts, counts: !isCopy });
  const examplesIn = (mediaType: string): JsonObject =>
    Object.fromEntries(
      saved.flatMap(({ key, exchange: { body } }) => {
        const { data } = jsonOf(body);
        return body?.mediaType === mediaType && data !== undefined ? [[key, { value: data }]] : [];
      }),
    );
  const entries = contents.model.flatMap(({ mediaType, schema }) =>
    (isFormMediaType(mediaType) ? [URLENCODED, MULTIPART] : [mediaType]).map(type => [
      type,
      { schema: schema && withoutFormats(schema), examples: examplesIn(mediaType) },
    ]),
  );
  // What a collection does not show is not thereby forbidden.
  return { content: Object.fromEntries([...entries, ['*/*', {}]]) };
}

/** A format that was guessed from a sample is no ground for a refusal. */
const withoutFormats = (schema: unknown): unknown =>
  JSON.parse(
    JSON.stringify(schema, (key, value) =>
      key === 'format' && typeof value === 'string' && value !== 'binary' ? undefined : value,
    ),
  );

function responseOf(saved: [Saved, ...Saved[]]): JsonObject {
  const fields =
    saved[0].exchange.reply?.headers.filter(({ name, isDisabled }) => !isDisabled && !STALE_HEADER.test(name)) ?? [];
  const withBody = saved.filter(({ exchange }) => exchange.reply?.body);
  const contents = [...groupBy(withBody, ({ exchange }) => exchange.reply?.body?.mediaType)].map(
    ([mediaType, same]) => {
      const shape = new Shape();
      const examples = same.flatMap(({ key, exchange: { reply, doubts } }) => {
        const { data } = jsonOf(reply?.body);
        const text = String(reply?.body?.content ?? reply?.body?.source.value);
        if (data !== undefined) shape.add(data, doubts, false);
        // Its schema gives better values than a sketch has.
        return data !== undefined && (PLACEHOLDER.test(text) || text.includes(ANY_VALUE))
          ? []
          : [[key, { serializedValue: text }]];
      });
      // A lone scalar tells too little for others to be made like it.
      const schema = shape.toSchema();
      return [
        mediaType,
        {
          ...((examples.length === 0 || schema.type === 'object' || schema.type === 'array') && { schema }),
          examples: Object.fromEntries(examples),
        },
      ];
    },
  );
  return {
    headers: Object.fromEntries(fields.map(({ name, value }) => [name, { example: value }])),
    content: Object.fromEntries(contents),
  };
}
