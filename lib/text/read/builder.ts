import { copyOf, inOrder, isIndex, isObject, type JsonObject, type Key, setKey } from '../json.js';
import { effectiveMembers, type Source } from '../syntax.js';
import { FORMS, Layout } from './layout.js';
import { type Flaw, MAX_ALIASED_VALUES, MAX_DEPTH, type Reading, refusal, TOO_DEEP } from './reading.js';
import { plainValue } from './scalars.js';

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they are what it looks for
const NOT_PRINTABLE = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/;
// Between quotes, YAML allows what JSON does.
const NOT_QUOTABLE = /[\x00-\x08\x0b\x0c\x0e-\x1f]/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above
const TYPING_TAG = /^!!(null|bool|int|float)$/;
const KNOWN_TAG = /^!(!(null|bool|int|float|str|map|seq|binary|timestamp|set|omap|pairs|merge))?$/;

interface Anchor {
  /** None while its collection is open, or if it is on a key. */
  row?: number;
  value?: unknown;
  size: number;
  height: number;
}

/** A collection that is being read. */
interface Frame {
  row: number;
  data: JsonObject | unknown[];
  anchor: Anchor | undefined;
  /** Of the member that is being read. */
  key: string;
  isMerge: boolean;
  /** The keys that only a merge key has given it. */
  merged: Set<string> | undefined;
  /** JavaScript lists keys by this rank, so a falling one means that the order needs keeping. */
  lastRank: number;
  isReordered: boolean;
  sizeBefore: number;
  height: number;
}

/** Takes what a YAML reader finds, in written order, and gives it its meaning. So both readers mean the same. */
export class Builder {
  readonly flaws: Flaw[] = [];
  private readonly layout: Layout;
  private readonly frames: Frame[] = [];
  private readonly anchors = new Map<string, Anchor>();
  private readonly hasOddCharacters: boolean;
  private nextAnchor: Anchor | undefined = undefined;
  private nextTag: string | undefined = undefined;
  private lastEnd = 0;
  private aliasedValues = 0;

  constructor(private readonly source: Source) {
    this.layout = new Layout(source);
    this.hasOddCharacters = NOT_PRINTABLE.test(source.text);
  }

  result(): Reading {
    if (this.layout.size === 0) this.leaf(FORMS.scalar, 0, 0, undefined);
    return { data: this.layout.values[0], root: this.layout.node(0), flaws: this.flaws };
  }

  /** For the next key or value. */
  anchor(name: string): void {
    this.nextAnchor = { size: 1, height: 0 };
    this.anchors.set(name, this.nextAnchor);
  }

  tag(tag: string, start: number): void {
    this.nextTag = tag;
    if (!KNOWN_TAG.test(tag))
      this.flaws.push({ kind: 'unknown-tag', message: `unknown tag <${tag}>`, start, end: start });
  }

  item(start: number, valueFrom: number): void {
    this.layout.member(start, start, start, valueFrom);
    this.layout.keys.push(undefined);
  }

  /** A key is a string as it is written, whatever it would be as a value. */
  key(start: number, keyStart: number, keyEnd: number, valueFrom: number, key: string, isPlain: boolean): void {
    const frame = this.frames[this.frames.length - 1] as Frame;
    const value = this.scalarValue(keyStart, keyEnd, key, isPlain);
    if (this.nextAnchor) this.nextAnchor.value = value;
    this.nextAnchor = undefined;
    this.layout.member(start, keyStart, keyEnd, valueFrom);
    this.layout.keys.push(key);
    frame.key = key;
    frame.isMerge = isPlain && key === '<<';
    noteRank(frame, key);
    if (value !== key) {
      const message = `mapping key must be a string scalar rather than ${value === null ? 'null' : typeof value}`;
      this.flawHere('key-type', message, keyStart, keyEnd);
    }
    if (Object.hasOwn(frame.data, key) && !frame.merged?.delete(key)) {
      this.flawHere('repeated-key', 'duplicate key', keyStart, keyEnd);
      delete (frame.data as JsonObject)[key];
    }
  }

  scalar(start: number, end: number, text: string, isPlain: boolean): void {
    this.leaf(FORMS.scalar, start, end, this.scalarValue(start, end, text, isPlain));
  }

  /** What an alias stands for. */
  anchored(name: string, start: number): Anchor {
    const anchor = this.anchors.get(name);
    if (anchor && anchor.value === undefined)
      throw refusal(`the alias *${name} is inside its own anchor`, this.source, start);
    if (!anchor) this.flaws.push({ kind: 'syntax', message: `unidentified alias "${name}"`, start, end: start });
    this.source.hasAliases = true;
    return anchor ?? { value: null, size: 1, height: 0 };
  }

  alias(start: number, end: number, name: string): void {
    const { row, value, size, height } = this.anchored(name, start);
    this.aliasedValues += size;
    if (this.aliasedValues > MAX_ALIASED_VALUES)
      throw refusal(`its aliases expand to more than ${MAX_ALIASED_VALUES} values`, this.source, start);
    if (this.frames.length + height > MAX_DEPTH) throw refusal(TOO_DEEP, this.source, start);
    if (row !== undefined) this.layout.aliasTargets.set(this.layout.size, row);
    this.leaf(row === undefined ? FORMS.scalar : FORMS.alias, start, end, copyOf(value), height);
  }

  open(form: number, start: number): void {
    if (this.frames.length === MAX_DEPTH) throw refusal(TOO_DEEP, this.source, start);
    const sizeBefore = this.layout.size + this.aliasedValues;
    const data = form === FORMS.map || form === FORMS.flowMap ? {} : [];
    const anchor = this.nextAnchor;
    const row = this.addRow(form, start, data);
    this.frames.push({
      row,
      data,
      anchor,
      key: '',
      isMerge: false,
      merged: undefined,
      lastRank: 0,
      isReordered: false,
      sizeBefore,
      height: 1,
    });
  }

  /** Without brackets, a collection ends where its last value does. */
  close(end = this.lastEnd): void {
    const { row, data, anchor, isReordered, sizeBefore, height } = this.frames.pop() as Frame;
    this.layout.close(row, end);
    this.lastEnd = end;
    const value = isReordered ? inOrder(data as JsonObject, [...effectiveMembers(this.layout.node(row)).keys()]) : data;
    this.layout.values[row] = value;
    if (anchor) Object.assign(anchor, { row, value, height, size: this.layout.size + this.aliasedValues - sizeBefore });
    this.attach(row, value, height);
  }

  flawHere(kind: Flaw['kind'], message: string, start: number, end: number): void {
    const path = this.frames.map(({ data, key }): Key => (Array.isArray(data) ? data.length : key));
    this.flaws.push({ kind, message, start, end, path: kind === 'complex-key' ? path.slice(0, -1) : path });
  }

  private scalarValue(start: number, end: number, text: string, isPlain: boolean): unknown {
    if (this.hasOddCharacters) this.checkCharacters(start, end);
    const isTyped = this.nextTag === undefined ? isPlain : TYPING_TAG.test(this.nextTag);
    this.nextTag = undefined;
    return isTyped ? plainValue(text) : text;
  }

  private checkCharacters(from: number, to: number): void {
    const written = this.source.text.slice(from, to);
    const start = from + written.search(/^["']/.test(written) ? NOT_QUOTABLE : NOT_PRINTABLE);
    const message = 'the stream contains non-printable characters';
    if (start >= from) this.flaws.push({ kind: 'character', message, start, end: start });
  }

  private addRow(form: number, start: number, value: unknown): number {
    if (this.layout.size === 0) this.layout.keys.push(undefined);
    this.layout.values.push(value);
    this.nextAnchor = undefined;
    this.nextTag = undefined;
    return this.layout.open(form, start);
  }

  private leaf(form: number, start: number, end: number, value: unknown, height = 0): void {
    if (this.nextAnchor) Object.assign(this.nextAnchor, { row: this.layout.size, value });
    const row = this.addRow(form, start, value);
    this.layout.close(row, end);
    this.lastEnd = end;
    this.attach(row, value, height);
  }

  private attach(row: number, value: unknown, height: number): void {
    const frame = this.frames[this.frames.length - 1];
    if (!frame) return;
    frame.height = Math.max(frame.height, height + 1);
    if (Array.isArray(frame.data)) frame.data.push(value);
    else if (frame.isMerge && [value].flat().every(isObject)) this.merge(frame, row, [value].flat() as JsonObject[]);
    else setKey(frame.data, frame.key, value);
  }

  /** The map's own keys win wherever they stand, and then the earlier of several sources. */
  private merge(frame: Frame, row: number, sources: JsonObject[]): void {
    this.layout.mergeRows.add(row);
    this.source.hasMerges = true;
    frame.merged ??= new Set();
    for (const [key, value] of sources.flatMap(Object.entries)) {
      if (Object.hasOwn(frame.data, key)) continue;
      setKey(frame.data as JsonObject, key, copyOf(value));
      frame.merged.add(key);
      noteRank(frame, key);
    }
  }
}

function noteRank(frame: Frame, key: string): void {
  const rank = isIndex(key) ? Number(key) : Infinity;
  frame.isReordered ||= rank < frame.lastRank;
  frame.lastRank = rank;
}
