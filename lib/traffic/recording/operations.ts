// Each exchange as an operation that allows just what was seen.
import { gather, groupBy, mapValues, uniqueBy } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import { decode } from '../../document/uri.js';
import { mergeOperations } from '../../http/merge/operations.js';
import { uniteSchemas } from '../../http/merge/schemas.js';
import type { HttpContent, HttpOperation, HttpParameter, HttpSecurity, HttpService } from '../../http/model.js';
import { located } from '../../http/plain-model.js';
import { pathShape } from '../../http/routes.js';
import { isObject, type JsonObject, typeOf } from '../../text/json.js';
import type { Exchange, Field, Payload, Recording, Reply } from './exchange.js';
import { isUnknown, valuesOf } from './exchange.js';
import { ANY_VALUE, jsonOf } from './payload.js';
import { isCredential, UUID } from './secrets.js';

// What browsers, proxies and HTTP itself add says nothing about an API.
const TRANSPORT_HEADER =
  /^(accept|content|sec|access-control|if|proxy|cf|x-forwarded|x-amz-cf|cross-origin)(-|$)|^(age|alt-svc|authorization|cache-control|connection|cookie|date|dnt|etag|expires|host|keep-alive|last-modified|nel|origin|postman-token|pragma|priority|referer|referrer-policy|report-to|server|set-cookie|strict-transport-security|te|transfer-encoding|upgrade-insecure-requests|user-agent|vary|via|x-content-type-options|x-frame-options|x-powered-by|x-xss-protection)$/i;
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const WORDS = /^[a-z][a-z_-]*$/i;
const HTTP_SCHEMES = ['basic', 'bearer', 'digest', 'oauth'];

/** Names further path segments that must not show. */
type IsSecret = (segment: string) => boolean;
const NO_SECRETS: IsSecret = () => false;

type Location = 'query' | 'header' | 'cookie';

/** The narrowest plain type of a value in a URL or form. */
function scalarOf(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  return NUMBER.test(text) ? Number(text) : text;
}

function schemaOf(data: unknown): JsonObject {
  if (data === ANY_VALUE) return {};
  if (Array.isArray(data))
    return { type: 'array', ...(data.length > 0 && { items: uniteSchemas(data.map(schemaOf)) }) };
  if (!isObject(data)) return { type: typeOf(data) };
  const required = Object.keys(data);
  return { type: 'object', properties: mapValues(data, schemaOf), ...(required.length > 0 && { required }) };
}

const hasVariable = (data: unknown): boolean =>
  isUnknown(data) || (typeof data === 'object' && data !== null && Object.values(data).some(hasVariable));

const examplesOf = (value: unknown, node: Node, key = 'example'): HttpContent['examples'] =>
  hasVariable(value) ? [] : [{ ...located(node), key, value }];

const dataOf = (fields: Field[]): unknown =>
  fields.length > 1 ? fields.map(({ value }) => scalarOf(value)) : scalarOf(fields[0]?.value ?? '');

const parameterAt = (node: Node, name: string, style: string, schema: JsonObject): HttpParameter =>
  ({ ...located(node), name, style, required: true, schema, examples: [] }) as HttpParameter;

function parametersOf(fields: Field[], location: Location): HttpParameter[] {
  const isHeader = location === 'header';
  const telling = fields.filter(({ name }) => !(isHeader && TRANSPORT_HEADER.test(name)));
  return [...groupBy(telling, ({ name }) => (isHeader ? name.toLowerCase() : name)).values()].map(same => {
    const [{ name, source, value: text }] = same;
    const value = location === 'query' ? dataOf(same) : text;
    const parameter = parameterAt(source, name, isHeader ? 'simple' : 'form', schemaOf(value));
    return { ...parameter, examples: examplesOf(value, source) };
  });
}

function contentOf(payload: Payload, name?: string): HttpContent {
  const { mediaType, fields, source } = payload;
  const content = { ...located(source), mediaType, encodings: [], examples: [] };
  const { data: json } = jsonOf(payload);
  if (json !== undefined) return { ...content, schema: schemaOf(json), examples: examplesOf(json, source, name) };
  if (!fields) return mediaType.startsWith('text/') ? { ...content, schema: { type: 'string' } } : content;
  const data = Object.fromEntries([...groupBy(fields, field => field.name)].map(([key, same]) => [key, dataOf(same)]));
  const schema = schemaOf(data);
  for (const { name: key } of fields.filter(field => field.isFile)) {
    const property = (schema.properties as Record<string, JsonObject>)[key] as JsonObject;
    Object.assign(property.items ?? property, { format: 'binary' });
  }
  return { ...content, schema, examples: examplesOf(data, source, name) };
}

/** Numbers, UUIDs, and long runs of letters and digits. */
const isIdentifier = (text: string): boolean =>
  /^\d+$/.test(text) || UUID.test(text) || /^(?=.*\d)(?:[\da-f]{24,}|\w{32,})$|^eyJ[\w-]+\./i.test(text);

/** `petStoreId` for an identifier below `pet-stores`. */
function idNameBelow(collection: string): string {
  const singular = collection.replace(/ies$/, 'y').replace(/(?<![su])s$/, '');
  return `${singular.replace(/[_-]+(.?)/g, (_, letter) => letter.toUpperCase())}Id`;
}

function templateOf({ segments, url }: Exchange, isSecret: IsSecret): { path: string; parameters: HttpParameter[] } {
  const parameters: HttpParameter[] = [];
  const parts = segments.map(({ text, name: declared }, index) => {
    if (!declared && !isIdentifier(text) && !isSecret(text)) return text.replace(/[{}]/g, encodeURIComponent);
    const previous = segments[index - 1];
    const followsNoun = previous && !previous.name && WORDS.test(previous.text) && !isSecret(previous.text);
    const stem = declared ?? (followsNoun ? idNameBelow(previous.text) : 'id');
    const name = parameters.some(parameter => parameter.name === stem) ? `${stem}${index + 1}` : stem;
    const schema = UUID.test(text) ? { type: 'string', format: 'uuid' } : schemaOf(scalarOf(decode(text)));
    parameters.push(parameterAt(url, name, 'simple', schema));
    return `{${name}}`;
  });
  return { path: `/${parts.join('/')}`, parameters };
}

/** Equal for the exchanges of one operation. */
export const routeOf = (exchange: Exchange): string =>
  `${exchange.method} ${pathShape(templateOf(exchange, NO_SECRETS).path)}`;

function apiKeyOf({ name, source }: Field, location: Location): HttpSecurity {
  const key = `${(location === 'header' ? name.toLowerCase() : name).replace(/[^\w.-]/g, '_')}-${location}`;
  return { ...located(source), key, type: 'apiKey', in: location, name } as HttpSecurity;
}

function authorizationOf(field: Field): HttpSecurity {
  const scheme = HTTP_SCHEMES.find(known => field.value.toLowerCase().startsWith(`${known} `));
  if (!scheme) return apiKeyOf(field, 'header');
  return { ...located(field.source), key: `${scheme}Auth`, type: 'http', scheme } as HttpSecurity;
}

function securityOf({ headers, query, cookies }: Exchange): HttpSecurity[] {
  const keysIn = (fields: Field[], location: Location): HttpSecurity[] =>
    fields.filter(field => isCredential(field, location)).map(field => apiKeyOf(field, location));
  const authorization = valuesOf(headers, 'authorization').slice(0, 1).map(authorizationOf);
  return [...authorization, ...keysIn(headers, 'header'), ...keysIn(query, 'query'), ...keysIn(cookies, 'cookie')];
}

const responseOf = ({ source, status, name, headers, body }: Reply): HttpOperation['responses'][number] => ({
  ...located(source),
  code: String(status),
  ...(name && { description: name }),
  headers: parametersOf(headers, 'header') as HttpOperation['request']['headers'],
  contents: body ? [contentOf(body, name)] : [],
});

function operationOf(exchange: Exchange, isSecret: IsSecret): HttpOperation {
  const { source, method, name, folders, server, url, body, reply } = exchange;
  const { path, parameters } = templateOf(exchange, isSecret);
  const plain = (fields: Field[], location: Location): Field[] =>
    fields.filter(field => !isCredential(field, location));
  const security = securityOf(exchange);
  const folder = folders.at(-1);
  return {
    ...located(source),
    method,
    path,
    pathSource: located(url).source,
    ...(name && { summary: name }),
    tags: folder ? [{ ...located(source), name: folder }] : [],
    servers: server ? [{ ...located(url), url: server }] : [],
    security: security.length > 0 ? [security] : [],
    request: {
      path: parameters,
      query: parametersOf(plain(exchange.query, 'query'), 'query'),
      headers: parametersOf(plain(exchange.headers, 'header'), 'header'),
      cookie: parametersOf(plain(exchange.cookies, 'cookie'), 'cookie'),
      ...(body && { body: { ...located(body.source), required: true, contents: [contentOf(body)] } }),
    },
    responses: reply ? [responseOf(reply)] : [],
  } as HttpOperation;
}

export function serviceOfRecording({ root, name, exchanges }: Recording, isSecret = NO_SECRETS): HttpService {
  const { operations } = mergeOperations(exchanges.map(exchange => operationOf(exchange, isSecret)));
  return {
    ...located(root),
    name,
    version: '',
    tags: uniqueBy(gather(operations, 'tags'), tag => tag.name),
    servers: uniqueBy(gather(operations, 'servers'), server => server.url),
    securitySchemes: uniqueBy(gather(operations, 'security').flat(), scheme => scheme.key),
    security: [],
    operations,
    webhooks: [],
  };
}
