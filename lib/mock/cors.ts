// Lets a page on any origin call the server.
import { type Header, valuesOf } from '../traffic/checker/message.js';
import type { Reply, Request } from './call.js';

const FOR_ANY_ORIGIN: readonly Header[] = [
  ['access-control-allow-origin', '*'],
  ['access-control-allow-headers', '*'],
  ['access-control-allow-credentials', 'true'],
  ['access-control-expose-headers', '*'],
];

export const isCorsHeader = ([name]: Header): boolean => /^access-control-/i.test(name);

/** With credentials, a browser takes `*` for a name, so for a request with an origin all is spelt out. */
export function corsHeaders(request: Request, exposed: readonly Header[]): readonly Header[] {
  const [origin] = valuesOf(request.headers, 'origin');
  if (origin === undefined) return FOR_ANY_ORIGIN;
  return [
    ['access-control-allow-origin', origin],
    ['access-control-allow-headers', valuesOf(request.headers, 'access-control-request-headers').join() || '*'],
    ['access-control-allow-credentials', 'true'],
    ['access-control-expose-headers', ['*', ...new Set(exposed.map(([name]) => name))].join(', ')],
    ['vary', 'Origin'],
  ];
}

/** Undefined for any other request. */
export function preflightReply({ method, headers }: Request): Reply | undefined {
  const [asked] = method === 'OPTIONS' ? valuesOf(headers, 'access-control-request-method') : [];
  if (asked === undefined || valuesOf(headers, 'origin').length === 0) return undefined;
  return { status: 204, headers: [['access-control-allow-methods', asked]], body: '', violations: [] };
}
