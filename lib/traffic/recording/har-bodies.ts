// Recorders differ in what they keep of a body, and how.
import type { Finding, Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import { parseMediaType } from '../checker/media-types.js';
import { type Decompress, decompressed, formDecoded, parseJson, textOf } from '../checker/text.js';
import { contentTypeIn, type Field, fieldsNamed, type Payload } from './exchange.js';
import { formPayload, MULTIPART, payloadOf, URLENCODED } from './payload.js';

const IS_TEXT = /^text\/|[/+](json|xml)$|urlencoded$/;

export const harFields = (list: Node): Field[] =>
  list
    .items()
    .map(source => {
      const isFile = Boolean(source.get('fileName'));
      return {
        name: source.text('name') ?? '',
        isFile,
        source,
        value: isFile ? '' : String(source.get('value') ?? ''),
      };
    })
    .filter(({ name }) => name !== '');

function emptyPayload(holder: Node, headers: Field[], fallback: Node): Payload {
  const source = [holder.child('text'), holder].find(node => node.exists) ?? fallback;
  return payloadOf(contentTypeIn(headers) ?? holder.text('mimeType') ?? '', undefined, source);
}

export function requestBody(request: Node, headers: Field[], decompress: Decompress | undefined): Payload | undefined {
  const data = request.child('postData');
  const payload = emptyPayload(data, headers, request);
  const { mediaType, source } = payload;
  const text = data.text('text');
  const listed = harFields(data.child('params'));
  if (listed.length > 0 && (mediaType === MULTIPART || (mediaType === URLENCODED && !text))) {
    const decoded = (field: Field): Field => ({
      ...field,
      name: formDecoded(field.name),
      value: formDecoded(field.value),
    });
    // Chrome writes this in place of a file.
    const asPart = (field: Field): Field => ({
      ...field,
      isFile: field.isFile || field.value === '(binary)',
      contentType: field.source.text('contentType'),
    });
    return formPayload(mediaType, listed.map(mediaType === URLENCODED ? decoded : asPart), source);
  }
  if (text) return { ...payload, content: contentOf(data, payload, headers, decompress) };
  const length = Number(fieldsNamed(headers, 'content-length')[0]?.value ?? request.get('bodySize'));
  const isChunked = fieldsNamed(headers, 'transfer-encoding').length > 0;
  return length > 0 || isChunked || mediaType === MULTIPART ? payload : undefined;
}

export function responseBody(
  content: Node,
  headers: Field[],
  complain: (finding: Finding) => void,
  decompress: Decompress | undefined,
): Payload | undefined {
  const payload = emptyPayload(content, headers, content);
  if (!content.text('text')) return Number(content.get('size')) > 0 ? payload : undefined;
  const read = contentOf(content, payload, headers, decompress);
  if (read === undefined && content.get('encoding') === 'base64' && chunksIn(content) === undefined)
    complain(payload.source.finding('This body was skipped: it is not base64.'));
  return { ...payload, content: read };
}

/** Undefined for what cannot be had back, such as compressed bytes that were saved as text. */
function contentOf(
  holder: Node,
  { contentType, mediaType }: Payload,
  headers: Field[],
  decompress: Decompress | undefined,
): Payload['content'] {
  const text = holder.text('text') as string;
  const isEncoded =
    holder.get('encoding') === 'base64' || holder.get('_encoding') === 'base64' || holder.get('_isBinary') === true;
  if (!isEncoded) {
    if (text.charCodeAt(0) === 0x1f) return undefined;
    return mediaType === MULTIPART && !text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  }
  if (!IS_TEXT.test(mediaType) && mediaType !== MULTIPART) return undefined;
  const sent = chunksIn(holder);
  const bytes = sent && unpacked(sent, headers, decompress);
  if (!bytes || mediaType === MULTIPART) return bytes;
  // The format asks for UTF-8, and proxies keep the bytes as they came.
  for (const charset of ['utf-8', parseMediaType(contentType)?.parameters.get('charset')]) {
    const decoded = attempt(() => textOf(bytes, charset));
    if (decoded !== undefined && !decoded.includes('\0')) return decoded;
  }
  return undefined;
}

/** Most recorders undo the content coding and keep its header. Some keep both. */
function unpacked(bytes: Uint8Array, headers: Field[], decompress: Decompress | undefined): Uint8Array {
  const pairs = fieldsNamed(headers, 'content-encoding').map(({ name, value }) => [name, value] as const);
  return attempt(() => decompressed(bytes, pairs, decompress)) ?? bytes;
}

/** Polly.js writes a JSON list of chunks, in base64 or in hex. */
function chunksIn(holder: Node): Uint8Array | undefined {
  const text = holder.text('text') as string;
  const { data: list = [text] } = text.startsWith('["') ? parseJson(text) : {};
  if (!Array.isArray(list) || !list.every(isString)) return undefined;
  const fromHex = (chunk: string): string => chunk.replace(/../g, hex => String.fromCharCode(Number.parseInt(hex, 16)));
  const binary = attempt(() => list.map(holder.has('encoding') || holder.has('_encoding') ? atob : fromHex).join(''));
  if (binary === undefined) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
