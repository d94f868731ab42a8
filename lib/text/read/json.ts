import { inOrder, isIndex, type JsonObject, type Key, setKey } from '../json.js';
import { type Source, type Syntax, syntaxAt } from '../syntax.js';
import { FORMS, Layout } from './layout.js';
import { MAX_DEPTH, type Reading, refusal, TOO_DEEP } from './reading.js';

const [QUOTE, BACKSLASH, COLON, COMMA, SPACE] = [34, 92, 58, 44, 32];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = [123, 125, 91, 93];

/** Reads the text that `JSON.parse` made this data of. Undefined if it repeats a key, which that drops without a word. */
export function readJson(source: Source, text: string, parsed: unknown): Reading | undefined {
  const indexed: Key[][] = [];
  const keys = countKeys(parsed, [], indexed);
  const isRegular = typeof parsed === 'object' && parsed !== null && keys === mostKeysIn(text);
  const root = isRegular ? unlaidRoot(source, text, parsed) : laidOutRoot(source, text, parsed, keys);
  if (!root) return undefined;

  let data = parsed;
  for (const path of indexed) {
    const { value, members } = syntaxAt(root, path);
    const written = members.map(({ key }) => key as string);
    const ordered = inOrder(value as JsonObject, written);
    if (path.length === 0) data = ordered;
    else setKey(syntaxAt(root, path.slice(0, -1)).value as JsonObject, String(path.at(-1)), ordered);
  }
  return { data, root, flaws: [] };
}

function laidOutRoot(source: Source, text: string, parsed: unknown, keys?: number): Syntax | undefined {
  const layout = new Layout(source);
  const writtenKeys = layOut(text, layout);
  return keys === undefined || keys === writtenKeys ? layout.node(0, parsed) : undefined;
}

/** Nobody asks where the values of most files stand, so that is worked out on demand. */
function unlaidRoot(source: Source, text: string, value: unknown): Syntax {
  let laidOut: Syntax | undefined;
  return {
    kind: Array.isArray(value) ? 'list' : 'map',
    source,
    start: text.search(/\S/),
    end: text.trimEnd().length,
    isFlow: true,
    value,
    get members() {
      laidOut ??= laidOutRoot(source, text, value) as Syntax;
      return laidOut.members;
    },
  };
}

/** No fewer than the text has. If the data has as many, no key is repeated. */
function mostKeysIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at !== -1; at = text.indexOf(':', at + 1)) {
    const before = text.charCodeAt(at - 1);
    if (before === QUOTE || before <= SPACE) count++;
  }
  return count;
}

/** Returns the number of keys. */
function layOut(text: string, layout: Layout): number {
  const open: number[] = [];
  let keys = 0;
  let isItem = true;
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    const start = at++;
    if (code <= SPACE || code === COMMA) continue;
    if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      layout.close(open.pop() as number, at);
      continue;
    }
    if (isItem) layout.member(start, start, start, start);
    isItem = true;
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      const row = layout.open(code === OPEN_OBJECT ? FORMS.flowMap : FORMS.flowList, start);
      if (open.push(row) > MAX_DEPTH) throw refusal(TOO_DEEP, layout.source, start);
      continue;
    }
    at = code === QUOTE ? endOfString(text, at) : endOfLiteral(text, at);
    let next = at;
    while (text.charCodeAt(next) <= SPACE) next++;
    if (text.charCodeAt(next) !== COLON) {
      layout.close(layout.open(FORMS.scalar, start), at);
      continue;
    }
    layout.member(start, start, at, next + 1);
    keys++;
    isItem = false;
    at = next + 1;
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

/** Also notes the paths of the objects whose order JavaScript may have changed. */
function countKeys(value: unknown, path: Key[], indexed: Key[][]): number {
  if (typeof value !== 'object' || value === null) return 0;
  // No count fits, so the text is laid out, and that finds the place.
  if (path.length >= MAX_DEPTH) return Number.NaN;
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  if (keys && keys.length > 1 && isIndex(keys[0] as string)) indexed.push([...path]);
  let count = keys?.length ?? 0;
  const { length } = keys ?? (value as unknown[]);
  for (let index = 0; index < length; index++) {
    const key = keys ? (keys[index] as string) : index;
    const member = (value as Record<Key, unknown>)[key];
    if (typeof member !== 'object') continue;
    path.push(key);
    count += countKeys(member, path, indexed);
    path.pop();
  }
  return count;
}
