import { isFormMediaType } from '../../document/media-type.js';
import type { Finding, Node } from '../../document/node.js';
import { isObject } from '../../text/json.js';
import type { Exchange, Field, Payload, Recording, Reply } from './exchange.js';
import { contentTypeIn, cookiesIn, decoded, formFields, isStatus } from './exchange.js';
import { FILE_VALUE, payloadOf } from './payload.js';

/** Undefined for anything but a HAR file. */
export function readHar(root: Node): Recording | undefined {
  const entries = root.at(['log', 'entries']);
  if (!Array.isArray(entries.value)) return undefined;
  const malformed: Finding[] = [];
  const exchanges = entries.items().flatMap(entry => readEntry(entry, malformed) ?? []);
  return { root, name: 'Recorded API', exchanges, malformed };
}

function readEntry(entry: Node, malformed: Finding[]): Exchange | undefined {
  const request = entry.child('request');
  const method = request.text('method');
  const address = request.text('url');
  if (!method || !address || !URL.canParse(address)) {
    const holder = isObject(request.value) ? request : entry;
    const place = address && method ? request.child('url') : holder;
    malformed.push(place.finding('This entry was skipped: it needs a request with a method and an absolute URL.'));
    return undefined;
  }
  const url = new URL(address);
  // Browsers also list data:, blob: and WebSocket URLs.
  if (!/^https?:$/.test(url.protocol)) return undefined;
  const segments = url.pathname.slice(1).split('/');
  const headers = headersOf(request);
  const cookies = cookiesIn(headers);
  return {
    source: request,
    label: `${method.toUpperCase()} ${url.pathname}`,
    folders: [],
    method: method.toLowerCase(),
    url: request.child('url'),
    server: url.origin,
    segments: segments.map(text => ({ text })),
    query: formFields(url.search.slice(1), request.child('url')),
    headers,
    cookies: cookies.length > 0 ? cookies : fieldsOf(request.child('cookies')),
    body: requestBody(request, headers),
    reply: replyOf(entry.child('response'), malformed),
  };
}

const fieldsOf = (list: Node): Field[] =>
  list.items().flatMap(source => {
    const name = source.text('name');
    const isFile = source.has('fileName');
    return name ? [{ name, isFile, source, value: isFile ? FILE_VALUE : String(source.get('value') ?? '') }] : [];
  });

// HTTP/2 sends the request line as headers such as `:path`.
const headersOf = (message: Node): Field[] =>
  fieldsOf(message.child('headers')).filter(({ name }) => !name.startsWith(':'));

const contentTypeOf = (headers: Field[], body: Node): string => contentTypeIn(headers) ?? body.text('mimeType') ?? '';

function requestBody(request: Node, headers: Field[]): Payload | undefined {
  const data = request.child('postData');
  const text = data.text('text') || undefined;
  const params = fieldsOf(data.child('params'));
  const contentType = contentTypeOf(headers, data);
  // Browsers leave out the text of an upload.
  if (!text && params.length === 0 && !/^multipart/i.test(contentType)) return undefined;
  const payload = payloadOf(contentType, text, [data.child('text'), data].find(node => node.exists) ?? request);
  if (payload.fields || params.length === 0 || !isFormMediaType(payload.mediaType)) return payload;
  const isEncoded = payload.mediaType.startsWith('application');
  return { ...payload, fields: isEncoded ? params.map(decoded) : params };
}

function replyOf(response: Node, malformed: Finding[]): Reply | undefined {
  const status = Number(response.get('status') ?? 0);
  // A request that failed or was cancelled has no status.
  if (status <= 0) return undefined;
  if (!isStatus(status)) {
    malformed.push(response.child('status').finding('This response was skipped: its status must be from 100 to 599.'));
    return undefined;
  }
  const headers = headersOf(response);
  const content = response.child('content');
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
  const written = text === undefined ? content : content.child('text');
  const body = hasBody ? payloadOf(contentTypeOf(headers, content), text, written) : undefined;
  return { status, headers, body, source: response.child('status') };
}
