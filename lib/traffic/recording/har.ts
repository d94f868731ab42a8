import { type Finding, Node } from '../../document/node.js';
import { isObject } from '../../text/json.js';
import type { Decompress } from '../checker/text.js';
import {
  type Exchange,
  type Field,
  fieldsNamed,
  formFields,
  isStatus,
  type ReadingOptions,
  type Recording,
  type Reply,
} from './exchange.js';
import { harFields, requestBody, responseBody } from './har-bodies.js';

export interface HarOptions {
  decompress?: Decompress | undefined;
  /** For a file whose entries are parsed one at a time, and so are not in its data. */
  entries?: (() => Iterable<unknown>) | undefined;
}

type Complain = (finding: Finding) => void;

/** Undefined for anything but a HAR file. */
export function readHar(root: Node, { decompress, entries }: HarOptions): Recording | undefined {
  const list = root.at(['log', 'entries']);
  if (!Array.isArray(list.value)) return undefined;
  function* read({ onMalformed: complain = () => undefined }: ReadingOptions = {}): Iterable<Exchange> {
    let index = 0;
    for (const data of entries?.() ?? (list.value as unknown[])) {
      // A node that the list does not keep.
      const exchange = readEntry(new Node(data, root.file, list, index++), complain, decompress);
      if (exchange) yield exchange;
    }
  }
  return { root, name: 'Recorded API', read, secrets: () => [], unknownInUrls: new Set() };
}

function readEntry(entry: Node, complain: Complain, decompress: Decompress | undefined): Exchange | undefined {
  const request = entry.child('request');
  const method = request.text('method');
  const address = request.text('url');
  // A proxy lists the tunnels that it opens.
  if (method?.toUpperCase() === 'CONNECT') return undefined;
  if (!method || !address || !URL.canParse(address)) {
    const holder = isObject(request.value) ? request : entry;
    const place = address && method ? request.child('url') : holder;
    complain(place.finding('This entry was skipped: it needs a request with a method and an absolute URL.'));
    return undefined;
  }
  const url = new URL(address);
  const headers = headersOf(request);
  // Browsers also list data:, blob: and WebSocket URLs.
  if (!/^https?:$/.test(url.protocol) || fieldsNamed(headers, 'upgrade')[0]?.value.toLowerCase() === 'websocket')
    return undefined;
  const search = url.search.slice(1);
  return {
    source: request,
    label: `${method.toUpperCase()} ${url.pathname}`,
    folders: [],
    method: method.toLowerCase(),
    url: request.child('url'),
    origin: url.origin,
    basePath: '',
    segments: url.pathname
      .slice(1)
      .split('/')
      .map(text => ({ text })),
    search,
    query: formFields(search, request.child('url')),
    headers: withCookies(headers, request.child('cookies')),
    body: requestBody(request, headers, decompress),
    reply: replyOf(entry.child('response'), complain, decompress),
  };
}

// HTTP/2 sends the request line as headers such as `:path`.
const headersOf = (message: Node): Field[] => harFields(message.child('headers')).filter(({ name }) => name[0] !== ':');

/** Some recorders list the cookies in place of their header. */
function withCookies(headers: Field[], list: Node): Field[] {
  const cookies = fieldsNamed(headers, 'cookie').length > 0 ? [] : harFields(list);
  return [
    ...headers,
    ...cookies.map(({ name, value, source }) => ({ name: 'Cookie', value: `${name}=${value}`, source })),
  ];
}

function replyOf(response: Node, complain: Complain, decompress: Decompress | undefined): Reply | undefined {
  const status = Number(response.get('status') ?? 0);
  // A request that failed or was cancelled has no status.
  if (status <= 0) return undefined;
  if (!isStatus(status)) {
    complain(response.child('status').finding('This response was skipped: its status must be from 100 to 599.'));
    return undefined;
  }
  const headers = headersOf(response);
  // For a 304, browsers record the body from their cache.
  const body =
    status === 304 || status === 204
      ? undefined
      : responseBody(response.child('content'), headers, complain, decompress);
  return { status, reason: response.text('statusText'), headers, body, source: response.child('status') };
}
