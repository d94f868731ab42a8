// Each exchange as an operation that allows just what was seen.
import { groupBy, uniqueBy } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import { decode, toPointer } from '../../document/uri.js';
import { mergeOperations } from '../../http/merge/operations.js';
import { uniteSchemas } from '../../http/merge/schemas.js';
import type {
  HttpContent,
  HttpOperation,
  HttpParameter,
  HttpSecurity,
  HttpService,
  Located,
} from '../../http/model.js';
import { isObject, type JsonObject, typeOf } from '../../text/json.js';
import { type Exchange, type Field, isUnknown, type Payload, valuesOf } from './exchange.js';
import { ANY_VALUE, jsonOf } from './payload.js';
import { isCredential, UUID } from './secrets.js';

// What browsers, proxies and HTTP itself add says nothing about an API.
const TRANSPORT_HEADER =
  /^(accept|content|sec|access-control|if|proxy|cf|x-forwarded|x-amz-cf|cross-origin)(-|$)|^(age|alt-svc|authorization|cache-control|connection|cookie|date|dnt|etag|expires|host|keep-alive|last-modified|nel|origin|postman-token|pragma|priority|referer|referrer-policy|report-to|server|set-cookie|strict-transport-security|te|transfer-encoding|upgrade-insecure-requests|user-agent|vary|via|x-content-type-options|x-frame-options|x-powered-by|x-xss-protection)$/i;
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const HTTP_SCHEMES = ['basic', 'bearer', 'digest', 'oauth'];

function located(node: Node): Located {
  const source = { file: node.file.name, path: node.path };
  return { id: `${source.file ?? ''}#${toPointer(source.path)}`, source };
}

/** The narrowest plain type of a value in a URL or form. */
const scalarOf = (text: string): unknown =>
  NUMBER.test(text) ? Number(text) : text === 'true' || text === 'false' ? text === 'true' : text;

function schemaOf(data: unknown): JsonObject {
  if (data === ANY_VALUE) return {};
  if (Array.isArray(data))
    return { type: 'array', ...(data.length > 0 && { items: uniteSchemas(data.map(schemaOf)) }) };
  if (!isObject(data)) return { type: typeOf(data) };
  const required = Object.keys(data);
  return {
    type: 'object',
    properties: Object.fromEntries(required.map(key => [key, schemaOf(data[key])])),
    ...(required.length > 0 && { required }),
  };
}

const hasVariable = (data: unknown): boolean =>
  isUnknown(data) || (typeof data === 'object' && data !== null && Object.values(data).some(hasVariable));

const examplesOf = (value: unknown, node: Node, key = 'example'): HttpContent['examples'] =>
  hasVariable(value) ? [] : [{ ...located(node), key, value }];

const dataOf = (fields: Field[]): unknown =>
  fields.length > 1 ? fields.map(({ value }) => scalarOf(value)) : scalarOf(fields[0]?.value ?? '');

function parametersOf(fields: Field[], style: string, isText = false): HttpParameter[] {
  return [...groupBy(fields, ({ name }) => (style === 'simple' ? name.toLowerCase() : name)).values()].map(same => {
    const [{ name, source, value: text }] = same;
    const value = isText ? text : dataOf(same);
    return {
      ...located(source),
      name,
      style,
      required: true,
      schema: schemaOf(value),
      examples: examplesOf(value, source),
    } as HttpParameter;
  });
}

const headersOf = (fields: Field[]): HttpParameter[] =>
  parametersOf(
    fields.filter(({ name }) => !TRANSPORT_HEADER.test(name)),
    'simple',
    true,
  );

function contentOf(payload: Payload, name?: string): HttpContent {
  const { mediaType, fields, source } = payload;
  const content = { ...located(source), mediaType, encodings: [], examples: [] };
  const json = jsonOf(payload);
  if (json && 'data' in json)
    return { ...content, schema: schemaOf(json.data), examples: examplesOf(json.data, source, name) };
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

export function templateOf(
  { segments, url }: Exchange,
  isSecret = (_: string): boolean => false,
): { path: string; parameters: HttpParameter[] } {
  const parameters: HttpParameter[] = [];
  const parts = segments.map(({ text, name: declared }, index) => {
    if (!declared && !isIdentifier(text) && !isSecret(text)) return text.replace(/[{}]/g, encodeURIComponent);
    const previous = segments[index - 1];
    const noun =
      previous && !previous.name && /^[a-z][a-z_-]*$/i.test(previous.text) && !isSecret(previous.text)
        ? previous.text
        : '';
    const stem =
      declared ??
      (noun
        ? `${noun
            .replace(/ies$/, 'y')
            .replace(/(?<![su])s$/, '')
            .replace(/[_-]+(.?)/g, (_, letter) => letter.toUpperCase())}Id`
        : 'id');
    const name = parameters.some(parameter => parameter.name === stem) ? `${stem}${index + 1}` : stem;
    const schema = UUID.test(text) ? { type: 'string', format: 'uuid' } : schemaOf(scalarOf(decode(text)));
    parameters.push({ ...located(url), name, style: 'simple', required: true, schema, examples: [] } as HttpParameter);
    return `{${name}}`;
  });
  return { path: `/${parts.join('/')}`, parameters };
}

function securityOf({ headers, query, cookies }: Exchange): HttpSecurity[] {
  const key = (location: string, { name, source }: Field): HttpSecurity => {
    const same = location === 'header' ? name.toLowerCase() : name;
    return {
      ...located(source),
      key: `${same.replace(/[^\w.-]/g, '_')}-${location}`,
      type: 'apiKey',
      in: location,
      name,
    } as HttpSecurity;
  };
  const authorizations = valuesOf(headers, 'authorization')
    .slice(0, 1)
    .map(field => {
      const scheme = HTTP_SCHEMES.find(known => field.value.toLowerCase().startsWith(`${known} `));
      return scheme
        ? ({ ...located(field.source), key: `${scheme}Auth`, type: 'http', scheme } as HttpSecurity)
        : key('header', field);
    });
  const places: [string, Field[]][] = [
    ['header', headers],
    ['query', query],
    ['cookie', cookies],
  ];
  return [
    ...authorizations,
    ...places.flatMap(([location, fields]) =>
      fields.filter(field => isCredential(field, location)).map(field => key(location, field)),
    ),
  ];
}

function operationOf(exchange: Exchange, isSecret?: (text: string) => boolean): HttpOperation {
  const { source, method, name, folders, server, url, body, reply } = exchange;
  const { path, parameters } = templateOf(exchange, isSecret);
  const plain = (fields: Field[], location: string): Field[] => fields.filter(field => !isCredential(field, location));
  const security = securityOf(exchange);
  return {
    ...located(source),
    method,
    path,
    pathSource: located(url).source,
    ...(name && { summary: name }),
    tags: folders
      .slice(-1)
      .filter(Boolean)
      .map(folder => ({ ...located(source), name: folder })),
    servers: server ? [{ ...located(url), url: server }] : [],
    security: security.length > 0 ? [security] : [],
    request: {
      path: parameters,
      query: parametersOf(plain(exchange.query, 'query'), 'form'),
      headers: headersOf(plain(exchange.headers, 'header')),
      cookie: parametersOf(plain(exchange.cookies, 'cookie'), 'form', true),
      ...(body && { body: { ...located(body.source), required: true, contents: [contentOf(body)] } }),
    },
    responses: reply
      ? [
          {
            ...located(reply.source),
            code: String(reply.status),
            ...(reply.name && { description: reply.name }),
            headers: headersOf(reply.headers),
            contents: reply.body ? [contentOf(reply.body, reply.name)] : [],
          },
        ]
      : [],
  } as HttpOperation;
}

/** `isSecret` names further path segments that must not show. */
export function serviceOfExchanges(
  root: Node,
  name: string,
  exchanges: Exchange[],
  isSecret?: (text: string) => boolean,
): HttpService {
  const { operations } = mergeOperations(exchanges.map(exchange => operationOf(exchange, isSecret)));
  return {
    ...located(root),
    name,
    version: '',
    tags: uniqueBy(
      operations.flatMap(({ tags }) => tags),
      tag => tag.name,
    ),
    servers: uniqueBy(
      operations.flatMap(({ servers }) => servers),
      server => server.url,
    ),
    securitySchemes: uniqueBy(
      operations.flatMap(({ security }) => security.flat()),
      scheme => scheme.key,
    ),
    security: [],
    operations,
    webhooks: [],
  };
}
