import type { Source, Syntax, SyntaxMember } from './syntax.js';

const GAP = /[\s,:]*/y;
const WORD = /[^\s,\]}]*/y;
const MARK = /[^"{}[\]:]*/y;
const NONE: SyntaxMember[] = [];

function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text[end - slashes - 1] === '\\') slashes++;
    if (slashes % 2 === 0) return end + 1;
  }
}

/** Undefined for text that is not JSON, or that repeats a key. Members are read when first asked for. */
export function readJson(source: Source, maxDepth: number): Syntax | undefined {
  const { text } = source;
  let data: unknown;
  try {
    if (!/^\s*[{[]/.test(text)) return undefined;
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  const ends = new Map<number, number>();
  const open: number[] = [];
  let keys = 0;
  for (let at = skip(MARK, text, 0); at < text.length; at = skip(MARK, text, at)) {
    const mark = text[at];
    if (mark === '"') at = endOfString(text, at) - 1;
    else if (mark === ':') keys++;
    else if (mark === '}' || mark === ']') ends.set(open.pop() as number, at + 1);
    else if (open.push(at) > maxDepth) throw new RangeError();
    at++;
  }
  return keys === countKeys(data) ? new JsonCollection(source, skip(GAP, text, 0), ends, data) : undefined;
}

function countKeys(data: unknown): number {
  if (typeof data !== 'object' || data === null) return 0;
  const values = Object.values(data);
  let keys = Array.isArray(data) ? 0 : values.length;
  for (const value of values) keys += countKeys(value);
  return keys;
}

class JsonCollection implements Syntax {
  readonly kind: 'map' | 'list';
  readonly end: number;
  readonly isFlow = true;
  private known: SyntaxMember[] | undefined = undefined;

  /** `ends` holds, for the offset of each opening bracket, where its collection ends. */
  constructor(
    readonly source: Source,
    readonly start: number,
    private readonly ends: Map<number, number>,
    private parsed?: unknown,
  ) {
    this.kind = source.text[start] === '{' ? 'map' : 'list';
    this.end = ends.get(start) as number;
  }

  takeData(): unknown {
    const data = this.parsed ?? JSON.parse(this.source.text.slice(this.start, this.end));
    this.parsed = undefined;
    return data;
  }

  get members(): SyntaxMember[] {
    if (this.known) return this.known;
    const { text } = this.source;
    this.known = [];
    for (let start = skip(GAP, text, this.start + 1); start < this.end - 1; ) {
      const key = this.kind === 'map' ? this.valueAt(start) : undefined;
      const value = this.valueAt(key ? skip(GAP, text, key.end) : start);
      this.known.push({ key: key?.value as string | undefined, start, valueFrom: value.start, value });
      start = skip(GAP, text, value.end);
    }
    return this.known;
  }

  private valueAt(start: number): Syntax {
    const { source } = this;
    const { text } = source;
    const mark = text[start];
    if (mark === '{' || mark === '[') return new JsonCollection(source, start, this.ends);
    const end = mark === '"' ? endOfString(text, start) : skip(WORD, text, start);
    const inner = text.slice(start + 1, end - 1);
    const value = mark === '"' && !inner.includes('\\') ? inner : JSON.parse(text.slice(start, end));
    return { kind: 'scalar', source, start, end, isFlow: false, members: NONE, value };
  }
}
