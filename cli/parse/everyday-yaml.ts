import type { IDiagnostic } from '@stoplight/types';
import type { Key } from '../../lib/text/json.js';
import { type JsonObject, setKey } from '../../lib/text/json.js';
import { INPUT_LIMITS } from '../input/limits.js';
import { Layout } from './layout.js';
import { COLON, HASH, NEWLINE, readBlock, readPlain, readQuoted, SPACE, skipSpaces, Unusual } from './yaml-scalars.js';
import { keyTypeDiagnostic, plainValue } from './yaml-values.js';

const DASH = 45;
const INDICATORS = '-?:,[]{}#&*!|>\'"%@`\t';
const PLAIN_KEY = /[^-?:,[\]{}#&*!|>'"%@` \t\n](?:[^\n\t:# ]|:(?=[^ \n])|(?<! )#| +(?=[^ :#\n]))*(?=:[ \n])/y;
const PLAIN_IN_BRACKETS =
  /(?:[^-?:,[\]{}#&*!|>'"%@` \t\n]|-(?=[\w.]))(?:[^\n\t:#,[\]{} ]|:(?=[\w/])| +(?=[^ :#,[\]{}\t\n]))*/y;

export interface ParsedYaml {
  data: unknown;
  layout: Layout;
  diagnostics: IDiagnostic[];
}

/**
 * Reads the YAML that nearly all descriptions keep to, several times faster than a full parser. Undefined at anything
 * else: anchors, tags, tabs, carriage returns, repeated keys, and every error.
 */
export function parseEverydayYaml(text: string): ParsedYaml | undefined {
  if (!text.endsWith('\n') || text.includes('\r')) return undefined;
  try {
    return new Reader(text).document();
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}

const isQuote = (character: string | undefined): boolean => character === '"' || character === "'";

class Reader {
  private readonly layout: Layout;
  private readonly diagnostics: IDiagnostic[] = [];
  private readonly path: Key[] = [];
  private at = 0;
  /** Of `at`, once it is at the first content of a line; -1 at the end of the text. */
  private column = 0;

  constructor(private readonly source: string) {
    this.layout = new Layout(source, written => (isQuote(written[0]) ? readQuoted(written, 0, 0).text : written));
  }

  document(): ParsedYaml {
    this.toContent();
    if (this.source.startsWith('---\n', this.at) && this.column === 0) {
      this.at += 4;
      this.toContent();
    }
    if (this.column !== 0 || this.keyEnd() === -1) throw new Unusual();
    const root = this.layout.open(this.at);
    const data = this.mapping();
    this.layout.close(root, this.at);
    return { data, layout: this.layout, diagnostics: this.diagnostics };
  }

  /** From the start of a line, passes blank lines and comments. */
  private toContent(): void {
    const { source } = this;
    for (;;) {
      const line = this.at;
      this.at = skipSpaces(source, line);
      const code = source.charCodeAt(this.at);
      this.column = this.at < source.length ? this.at - line : -1;
      if (code !== NEWLINE && code !== HASH) return;
      this.at = source.indexOf('\n', this.at) + 1;
    }
  }

  /** Only a comment may follow a value on its line. */
  private toNextLine(end: number): void {
    const after = skipSpaces(this.source, end);
    const code = this.source.charCodeAt(after);
    if (code !== NEWLINE && (code !== HASH || after === end)) throw new Unusual();
    this.at = (code === NEWLINE ? after : this.source.indexOf('\n', after)) + 1;
    this.toContent();
  }

  private isAtDash(): boolean {
    return this.source.charCodeAt(this.at) === DASH && this.source.charCodeAt(this.at + 1) <= SPACE;
  }

  /** Where the key that starts here ends, or -1 if this is no key. */
  private keyEnd(): number {
    const { source, at } = this;
    if (!isQuote(source[at])) {
      PLAIN_KEY.lastIndex = at;
      return PLAIN_KEY.test(source) ? PLAIN_KEY.lastIndex : -1;
    }
    const { end } = readQuoted(source, at, -1);
    const isKey =
      source.charCodeAt(end) === COLON && source.charCodeAt(end + 1) <= SPACE && end < source.indexOf('\n', at);
    return isKey ? end : -1;
  }

  private key(object: JsonObject, start: number, end: number): string {
    const isQuoted = isQuote(this.source[start]);
    const key = isQuoted ? readQuoted(this.source, start, 0).text : this.source.slice(start, end);
    const value = isQuoted ? key : plainValue(key);
    if (Object.hasOwn(object, key) || key === '<<' || key.startsWith('...') || key === '') throw new Unusual();
    if (value !== key) {
      if (String(value) !== key) throw new Unusual();
      this.diagnostics.push(keyTypeDiagnostic(value, [...this.path, key], this.layout.range(start, end)));
    }
    return key;
  }

  private enter(key: Key): void {
    if (this.path.push(key) >= INPUT_LIMITS.depth) throw new Unusual();
  }

  private mapping(): JsonObject {
    const object: JsonObject = {};
    const indent = this.column;
    while (this.column === indent) {
      const [keyStart, keyEnd] = [this.at, this.keyEnd()];
      if (keyEnd === -1) throw new Unusual();
      const key = this.key(object, keyStart, keyEnd);
      this.enter(key);
      this.at = skipSpaces(this.source, keyEnd + 1);
      const code = this.source.charCodeAt(this.at);
      const isBelow = code === NEWLINE || code === HASH;
      setKey(
        object,
        key,
        isBelow ? this.valueBelow(indent, keyStart, keyEnd) : this.inlineValue(indent, keyStart, keyEnd),
      );
      this.path.pop();
    }
    if (this.column > indent) throw new Unusual();
    return object;
  }

  private valueBelow(indent: number, keyStart: number, keyEnd: number): unknown {
    this.toNextLine(keyEnd + 1);
    if (this.column > indent || (this.column === indent && this.isAtDash()))
      return this.blockValue(indent, keyStart, keyEnd);
    this.layout.close(this.layout.open(keyEnd + 1, keyStart, keyEnd), keyEnd + 1);
    return null;
  }

  private sequence(): unknown[] {
    const items: unknown[] = [];
    const indent = this.column;
    while (this.column === indent && this.isAtDash()) {
      const first = skipSpaces(this.source, this.at + 1);
      this.enter(items.length);
      if (this.source.charCodeAt(first) === NEWLINE) this.toNextLine(first);
      else [this.column, this.at] = [indent + first - this.at, first];
      if (this.column <= indent) throw new Unusual();
      items.push(this.blockValue(indent, -1, -1));
      this.path.pop();
    }
    if (this.column > indent) throw new Unusual();
    return items;
  }

  /** A value that has its line to itself, apart from dashes, and so may be a block collection. */
  private blockValue(indent: number, keyStart: number, keyEnd: number): unknown {
    const isSequence = this.isAtDash();
    if (!isSequence && this.keyEnd() === -1) return this.inlineValue(indent, keyStart, keyEnd);
    const place = this.layout.open(this.at, keyStart, keyEnd);
    const value = isSequence ? this.sequence() : this.mapping();
    this.layout.close(place, this.at);
    return value;
  }

  private inlineValue(indent: number, keyStart: number, keyEnd: number): unknown {
    const { source, at } = this;
    const first = source.charAt(at);
    if (first === '[' || first === '{' || isQuote(first)) {
      const value = this.flowValue(indent, keyStart, keyEnd);
      this.toNextLine(this.at);
      return value;
    }
    const isBlock = first === '|' || first === '>';
    if (!isBlock && INDICATORS.includes(first) && (first !== '-' || !/[\w.]/.test(source.charAt(at + 1))))
      throw new Unusual();
    const { text, end } = (isBlock ? readBlock : readPlain)(source, at, indent);
    this.layout.close(this.layout.open(at, keyStart, keyEnd), end);
    this.toNextLine(end);
    return isBlock ? text : plainValue(text);
  }

  /** A value as it may stand between brackets. Leaves `at` just behind it. */
  private flowValue(indent: number, keyStart: number, keyEnd: number): unknown {
    const start = this.at;
    const place = this.layout.open(start, keyStart, keyEnd);
    const first = this.source[start];
    let value: unknown;
    if (first === '[' || first === '{') value = this.flowCollection(indent, first === '[');
    else if (isQuote(first)) ({ text: value, end: this.at } = readQuoted(this.source, start, indent));
    else value = plainValue(this.source.slice(start, this.passFlowPlain()));
    this.layout.close(place, this.at);
    return value;
  }

  private passFlowPlain(): number {
    PLAIN_IN_BRACKETS.lastIndex = this.at;
    if (!PLAIN_IN_BRACKETS.test(this.source)) throw new Unusual();
    this.at = PLAIN_IN_BRACKETS.lastIndex;
    return this.at;
  }

  private flowCollection(indent: number, isArray: boolean): unknown {
    const [items, object, closer]: [unknown[], JsonObject, string] = [[], {}, isArray ? ']' : '}'];
    this.at++;
    while (this.passFlowSpace(indent) !== closer) {
      if (isArray) {
        this.enter(items.length);
        items.push(this.flowValue(indent, -1, -1));
      } else this.flowEntry(object, indent);
      this.path.pop();
      const next = this.passFlowSpace(indent);
      if (next === ',') this.at++;
      else if (next !== closer) throw new Unusual();
    }
    this.at++;
    return isArray ? items : object;
  }

  private flowEntry(object: JsonObject, indent: number): void {
    const start = this.at;
    const end = isQuote(this.source[start]) ? this.keyEnd() : this.passFlowPlain();
    if (end === -1 || !this.source.startsWith(': ', end)) throw new Unusual();
    const key = this.key(object, start, end);
    this.enter(key);
    this.at = skipSpaces(this.source, end + 1);
    setKey(object, key, this.flowValue(indent, start, end));
  }

  /** Returns the next character that is not white space. */
  private passFlowSpace(indent: number): string {
    this.at = skipSpaces(this.source, this.at);
    if (this.source.charCodeAt(this.at) === NEWLINE) {
      this.toNextLine(this.at);
      if (this.column <= indent) throw new Unusual();
    }
    return this.source.charAt(this.at);
  }
}
