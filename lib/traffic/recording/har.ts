import { isFormMediaType } from '../../document/media-type.js';
import type { Finding, Node } from '../../document/node.js';
import { decode } from '../../document/uri.js';
import { isObject } from '../../text/json.js';
import {
  cookiesIn,
  type Exchange,
  type Field,
  formFields,
  type Payload,
  type Recording,
  type Reply,
  valuesOf,
} from './exchange.js';
import { FILE_VALUE, payloadOf } from './payload.js';

export const isHar = (root: Node): boolean => Array.isArray(root.child('log').get('entries'));

export function readHar(root: Node): Recording {
  const malformed: Finding[] = [];
  const exchanges = root
    .child('log')
    .child('entries')
    .items()
    .flatMap(entry => readEntry(entry, malformed) ?? []);
  return { root, name: 'Recorded API', exchanges, malformed };
}

function readEntry(entry: Node, malformed: Finding[]): Exchange | undefined {
  const request = entry.child('request');
  const [method, address] = [request.text('method'), request.text('url')];
  if (!method || !address || !URL.canParse(address)) {
    const place = address && method ? request.child('url') : isObject(request.value) ? request : entry;
    malformed.push(place.finding('This entry was skipped: it needs a request with a method and an absolute URL.'));
    return undefined;
  }
  const url = new URL(address);
  // Browsers also list data:, blob: and WebSocket URLs.
  if (!/^https?:$/.test(url.protocol)) return undefined;
  const headers = headersOf(request);
  const cookies = cookiesIn(headers);
  return {
    source: request,
    label: `${method.toUpperCase()} ${url.pathname}`,
    folders: [],
    method: method.toLowerCase(),
    url: request.child('url'),
    server: url.origin,
    segments: url.pathname
      .slice(1)
      .split('/')
      .map(text => ({ text })),
    query: formFields(url.search.slice(1), request.child('url')),
    headers,
    cookies: cookies.length > 0 ? cookies : fieldsOf(request.child('cookies')),
    body: requestBody(request.child('postData'), headers),
    reply: replyOf(entry.child('response'), malformed),
  };
}

const fieldsOf = (list: Node): Field[] =>
  list.items().flatMap(source => {
    const [name, isFile] = [source.text('name'), source.has('fileName')];
    return name ? [{ name, isFile, source, value: isFile ? FILE_VALUE : String(source.get('value') ?? '') }] : [];
  });

// HTTP/2 sends the request line as headers such as `:path`.
const headersOf = (message: Node): Field[] =>
  fieldsOf(message.child('headers')).filter(({ name }) => !name.startsWith(':'));

const contentTypeOf = (headers: Field[], body: Node): string =>
  valuesOf(headers, 'content-type')[0]?.value ?? body.text('mimeType') ?? '';

function requestBody(data: Node, headers: Field[]): Payload | undefined {
  const [text, params] = [data.text('text'), fieldsOf(data.child('params'))];
  const contentType = contentTypeOf(headers, data);
  // Browsers leave out the text of an upload.
  if (!text && params.length === 0 && !/^multipart/i.test(contentType)) return undefined;
  const payload = payloadOf(
    contentType,
    text || undefined,
    data.has('text') ? data.child('text') : data.exists ? data : (data.parent as Node),
  );
  if (payload.fields || params.length === 0 || !isFormMediaType(payload.mediaType)) return payload;
  const isEncoded = payload.mediaType.startsWith('application');
  return {
    ...payload,
    fields: params.map(field =>
      isEncoded ? { ...field, name: decode(field.name), value: decode(field.value) } : field,
    ),
  };
}

function replyOf(response: Node, malformed: Finding[]): Reply | undefined {
  const status = Number(response.get('status') ?? 0);
  // A request that failed or was cancelled has no status.
  if (status <= 0) return undefined;
  if (!(Number.isInteger(status) && status >= 100 && status < 600)) {
    malformed.push(response.child('status').finding('This response was skipped: its status must be from 100 to 599.'));
    return undefined;
  }
  const [headers, content] = [headersOf(response), response.child('content')];
  let text = content.text('text') || undefined;
  try {
    if (text && content.get('encoding') === 'base64')
      text = new TextDecoder().decode(Uint8Array.from(atob(text), character => character.charCodeAt(0)));
  } catch {
    malformed.push(content.child('text').finding('This body was skipped: it is not base64.'));
    text = undefined;
  }
  // For a 304, browsers record the body from their cache.
  const hasBody = status !== 304 && (text !== undefined || Number(content.get('size')) > 0);
  const body = hasBody
    ? payloadOf(contentTypeOf(headers, content), text, text === undefined ? content : content.child('text'))
    : undefined;
  return { status, headers, body, source: response.child('status') };
}
