// Queries, forms and cookies as names with values.
import { type Header, valuesOf } from './message.js';
import { formDecoded, percentDecoded } from './text.js';

/** The value is as it was sent, since a delimiter in it counts only where it is not escaped. */
export type Pair = readonly [name: string, value: string];

export function splitPair(text: string): Pair {
  const at = text.indexOf('=');
  return at === -1 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

export const formPairs = (text: string, charset?: string): Pair[] =>
  text
    .split('&')
    .filter(Boolean)
    .map(splitPair)
    .map(([name, value]) => [formDecoded(name, charset), value]);

export function cookiePairs(headers: readonly Header[]): Pair[] {
  const texts = valuesOf(headers, 'cookie').join(';').split(';');
  return texts
    .map(text => splitPair(text.trim()))
    .filter(([name]) => name !== '')
    .map(([name, value]) => [percentDecoded(name), value.replace(/^"(.*)"$/, '$1')]);
}
