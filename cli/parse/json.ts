import { Failure } from '../../lib/text/failure.js';
import { positionOf } from '../input/decode.js';
import { INPUT_LIMITS, TOO_DEEP } from '../input/limits.js';
import { Layout } from './layout.js';

const [QUOTE, BACKSLASH, COLON, COMMA, SPACE] = [34, 92, 58, 44, 32];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = [123, 125, 91, 93];

/** Undefined unless the text is strict JSON with no repeated key. */
export function parseStrictJson(text: string): { data: unknown; layout: Layout } | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  const layout = new Layout(text, JSON.parse);
  // `JSON.parse` drops a repeated key without a word, which shows as a key that is written but not there.
  return scan(text, layout) === countKeys(data) ? { data, layout } : undefined;
}

/** Lays out text that is known to be valid. Returns the number of keys. */
function scan(text: string, layout: Layout): number {
  const open: number[] = [];
  let [keys, keyStart, keyEnd] = [0, -1, -1];
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    const start = at++;
    if (code <= SPACE || code === COMMA) continue;
    if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      layout.close(open.pop() as number, at);
      continue;
    }
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (open.push(layout.open(start, keyStart, keyEnd)) > INPUT_LIMITS.depth)
        throw new Failure(`${TOO_DEEP} at ${positionOf(text, start)}`);
    } else {
      at = code === QUOTE ? endOfString(text, at) : endOfLiteral(text, at);
      let next = at;
      while (text.charCodeAt(next) <= SPACE) next++;
      if (text.charCodeAt(next) === COLON) {
        keys++;
        keyStart = start;
        keyEnd = at;
        at = next + 1;
        continue;
      }
      layout.close(layout.open(start, keyStart, keyEnd), at);
    }
    keyStart = -1;
    keyEnd = -1;
  }
  return keys;
}

/** The offset after the closing quote, or 0 if there is none. `from` is inside the string. */
export function endOfString(text: string, from: number): number {
  for (let quote = text.indexOf('"', from); ; quote = text.indexOf('"', quote + 1)) {
    let before = quote - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((quote - before) % 2 === 1) return quote + 1;
  }
}

function endOfLiteral(text: string, from: number): number {
  let at = from;
  for (let code = text.charCodeAt(at); code > SPACE; code = text.charCodeAt(++at)) {
    if (code === COMMA || code === CLOSE_OBJECT || code === CLOSE_ARRAY) break;
  }
  return at;
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const isArray = Array.isArray(value);
  const members = isArray ? value : Object.values(value);
  let count = isArray ? 0 : members.length;
  for (const member of members) if (typeof member === 'object') count += countKeys(member);
  return count;
}
