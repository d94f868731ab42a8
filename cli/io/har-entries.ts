// A large HAR file is kept as bytes, and its entries are parsed one at a time. As one tree it takes nine times its size.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';

const [QUOTE, BACKSLASH, NEWLINE, COMMA] = [34, 92, 10, 44];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = [123, 125, 91, 93];
const DEPTH_OF_LIST = 3;

export interface Span {
  start: number;
  end: number;
}

export interface SplitHar {
  /** The file's data, with no entries. */
  outline: unknown;
  entries: Span[];
}

/** Spares a large collection being read twice. */
export function startsAsHar(file: string): boolean {
  const start = Buffer.alloc(1000);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, start);
  } finally {
    fs.closeSync(descriptor);
  }
  return start.includes('"log"');
}

/** Undefined unless the bytes are JSON in UTF-8, as far as can be told without parsing each entry, with a list at `log.entries`. */
export function splitHar(bytes: Buffer): SplitHar | undefined {
  const list = isUtf8(bytes) ? findEntries(bytes) : undefined;
  if (!list) return undefined;
  try {
    const outline = JSON.parse((bytes.toString('utf8', 0, list.start) + bytes.toString('utf8', list.end)).trimStart());
    return outline?.log?.entries?.length === 0 ? { outline, entries: list.items } : undefined;
  } catch {
    return undefined;
  }
}

/** The inside of the first list that is a value of `entries` two levels down, and the text between its commas. */
function findEntries(bytes: Buffer): (Span & { items: Span[] }) | undefined {
  const items: Span[] = [];
  let [depth, lastText, start, itemStart] = [0, 0, -1, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      lastText = at;
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      const isList = ++depth === DEPTH_OF_LIST && start === -1 && byte === OPEN_LIST;
      if (isList && bytes.toString('latin1', lastText, lastText + 9) === '"entries"')
        [start, itemStart] = [at + 1, at + 1];
    } else if (start !== -1 && depth === DEPTH_OF_LIST && (byte === COMMA || byte === CLOSE_LIST)) {
      items.push({ start: itemStart, end: at });
      itemStart = at + 1;
      if (byte === CLOSE_LIST) return items.length > 1 ? { start, end: at, items } : undefined;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) depth--;
  }
  return undefined;
}

/** Tells the line and column of offsets. It is quick for those that come in rising order. */
export class BytePositions {
  private offset = 0;
  private position = { line: 0, character: 0 };

  constructor(private readonly bytes: Buffer) {}

  at(offset: number): { line: number; character: number } {
    const { bytes } = this;
    const isBehind = offset < this.offset;
    let { line, character } = isBehind ? { line: 0, character: 0 } : this.position;
    const hasMark = bytes[0] === 0xef;
    for (let at = isBehind || this.offset === 0 ? Number(hasMark) * 3 : this.offset; at < offset; at++) {
      const byte = bytes[at] as number;
      if (byte === NEWLINE) [line, character] = [line + 1, 0];
      // Columns count UTF-16 units.
      else if (byte < 0x80 || byte >= 0xc0) character += byte >= 0xf0 ? 2 : 1;
    }
    this.offset = offset;
    this.position = { line, character };
    return this.position;
  }
}
