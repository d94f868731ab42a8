// Plain HTTP messages, as a server has them.
import type { Key } from '../../text/json.js';

export type Header = readonly [name: string, value: string];

/** A body that was sent, and that nobody has kept. */
export const UNREAD = Symbol('unread');

export interface Message {
  headers: readonly Header[];
  /** Bytes as they were sent. Text is already free of its content coding and charset. */
  body?: Uint8Array | string | typeof UNREAD | undefined;
}

export interface RequestMessage extends Message {
  /** What the router found for the templates of the path, still percent-encoded. */
  pathValues: ReadonlyMap<string, string>;
  /** Without its `?`, and still percent-encoded. */
  query: string;
}

export interface ResponseMessage extends Message {
  status: number;
}

/** One way in which a message departs from its description. */
export interface Violation {
  /** As in `['request', 'body', 'email']` or `['response', 'header', 'ETag']`. */
  place: [side: 'request' | 'response', part: Part, ...keys: Key[]];
  /** That of JSON Schema, or else one of `style`, `syntax`, `contentType`, `security`, `status`, `undeclared` and `limit`. */
  keyword: string;
  message: string;
}

export type Part = 'path' | 'query' | 'querystring' | 'header' | 'cookie' | 'body' | 'security' | 'status';

export const valuesOf = (headers: readonly Header[], name: string): string[] => {
  const wanted = name.toLowerCase();
  return headers
    .filter(([own]) => own.length === wanted.length && own.toLowerCase() === wanted)
    .map(([, value]) => value);
};
