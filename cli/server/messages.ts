// Between Node's messages and ours.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Reply, Request } from '../../lib/mock/call.js';
import { corsHeaders, isCorsHeader } from '../../lib/mock/cors.js';
import { problem } from '../../lib/mock/problems.js';
import type { Header } from '../../lib/traffic/checker/message.js';
import { type Arrival, expectArrival, forgetArrival, STALL_SECONDS } from './stalls.js';

export const MAX_BODY_MEGABYTES = 10;
const DRAINING_MS = 2000;
// A target may name a host, which is never ours to contact.
const AUTHORITY = /^[a-z][a-z\d+.-]*:\/\/[^/?]*\/?/i;

export function pairsOf(raw: string[]): Header[] {
  const headers: Header[] = [];
  for (let index = 0; index < raw.length; index += 2) headers.push([raw[index] as string, raw[index + 1] as string]);
  return headers;
}

/** The path and query of a request, as they were sent. */
export const targetOf = ({ url = '/' }: IncomingMessage): string =>
  url[0] === '/' ? url : url.replace(AUTHORITY, '/');

export function requestOf(incoming: IncomingMessage): Request {
  const target = targetOf(incoming);
  const at = target.indexOf('?');
  return {
    method: incoming.method ?? 'GET',
    path: at === -1 ? target : target.slice(0, at),
    query: at === -1 ? '' : target.slice(at + 1),
    headers: pairsOf(incoming.rawHeaders),
    body: undefined,
  };
}

export const hasBody = ({ headers }: IncomingMessage): boolean =>
  headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;

/** Calls back once, with the body or with a refusal. If the client leaves first, it never does. */
export function readBody(
  incoming: IncomingMessage,
  megabytes: number,
  done: (body: Buffer | undefined, refusal?: Reply) => void,
): void {
  const limit = megabytes * 2 ** 20;
  const chunks: Buffer[] = [];
  let [size, isDone] = [0, false];
  function refuse(type: 'REQUEST_ENTITY_TOO_LARGE' | 'REQUEST_TIMEOUT'): void {
    if (isDone) return;
    isDone = true;
    chunks.length = 0;
    const detail =
      type === 'REQUEST_TIMEOUT' ? `The body stopped for ${STALL_SECONDS} s.` : `A body may have ${megabytes} MB.`;
    // The rest is read and dropped for a moment, since a client that is still sending would miss the answer.
    const { socket } = incoming;
    const cut = setTimeout(() => incoming.complete || socket.destroy(), DRAINING_MS).unref();
    incoming.on('close', () => clearTimeout(cut)).resume();
    done(undefined, problem(type, detail));
  }
  if (Number(incoming.headers['content-length']) > limit) {
    refuse('REQUEST_ENTITY_TOO_LARGE');
    return;
  }
  const arrival: Arrival = {
    idleSeconds: 0,
    // A body that a slow upstream holds back is not the client's fault.
    onStall: () => incoming.isPaused() || refuse('REQUEST_TIMEOUT'),
  };
  expectArrival(arrival);
  incoming.on('close', () => forgetArrival(arrival));
  incoming.on('data', (chunk: Buffer) => {
    size += chunk.length;
    arrival.idleSeconds = 0;
    if (size > limit) refuse('REQUEST_ENTITY_TOO_LARGE');
    else if (!isDone) chunks.push(chunk);
  });
  incoming.on('end', () => {
    forgetArrival(arrival);
    if (isDone) return;
    isDone = true;
    done(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
  });
}

export function send(
  outgoing: ServerResponse,
  { status, headers, body }: Reply,
  request: Request,
  hasCors: boolean,
): void {
  const flat: string[] = [];
  const isPreflight = request.method === 'OPTIONS' && status === 204;
  for (const header of headers) {
    // A made-up value of such a header would shut the page out.
    const isOurs = hasCors && isCorsHeader(header) && !(isPreflight && /methods$/.test(header[0]));
    if (!isOurs) flat.push(header[0], header[1]);
  }
  if (hasCors) for (const [name, value] of corsHeaders(request, headers)) flat.push(name, value);
  if (status !== 204 && status !== 304) flat.push('content-length', String(Buffer.byteLength(body)));
  outgoing.writeHead(status, flat).end(body);
}
