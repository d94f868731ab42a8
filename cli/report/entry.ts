import { plain, withoutCredentials } from '../../lib/text/wording.js';

export const FIELDS = ['file', 'rule', 'path', 'message'] as const;

/** A finding without its line, which any edit above it would change. */
export type Entry = Record<(typeof FIELDS)[number], string>;

/** With no password and no control character, whichever release wrote it. */
export const cleaned = ({ file, rule, path: pointer, message }: Entry): Entry => ({
  file: plain(withoutCredentials(file), Infinity),
  rule,
  path: pointer.replace(/[^/]+/g, key => plain(key.replaceAll('~1', '/'), Infinity).replaceAll('/', '~1')),
  message: plain(message, Infinity),
});

/** Spectral respells a key such as `1.10`. */
export const respelt = (text: string): string =>
  text.replace(/(?<=[/"])[\d.][\w.+-]*(?=[/"]|$)/g, key => String(Number(key) || key));

/** Without the positions in lists, which an inserted item changes. A status code is no position. */
export const loosePath = (pointer: string): string => respelt(pointer).replace(/(?<!\/responses)\/\d+(?=\/|$)/g, '/-');
