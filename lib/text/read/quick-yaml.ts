import type { Source } from '../syntax.js';
import { Builder } from './builder.js';
import { FORMS } from './layout.js';
import type { Reading } from './reading.js';
import {
  COLON,
  endOfQuoted,
  fold,
  HASH,
  isBreak,
  readBlock,
  type Scalar,
  SPACE,
  skipBlanks,
  skipSpaces,
  TAB,
  unquote,
} from './scalars.js';

const PLAIN_START = /(?!(?<=^|\n)(?:---|\.\.\.)\s)(?:[^-?:,[\]{}#&*!|>'"%@` \t\r\n]|[-?:][^\s,[\]{}])/y;
const PLAIN_END = /[ \t](?=#)|:(?=[ \t\r\n])|\n/g;
const PLAIN_END_IN_BRACKETS = /[ \t](?=#)|:(?=[ \t\r\n,[\]{}])|[\n,[\]{}]/g;
const PROPERTY = /(?:&[\w.-]+|!!?[\w-]+)(?=[ \t\r\n])/y;
const ALIAS = /\*[\w.-]+(?=[ \t\r\n,\]}])/y;
// Spectral accepts a comment right behind a quote or a bracket.
const BEFORE_COMMENT = ' \t\n"\']}';
const DOCUMENT_START = /---(?=[ \t\r\n])/y;

/** Hands the text to the full reader. */
class Unusual extends Error {}

/**
 * Reads the YAML that descriptions keep to, about ten times faster than the full reader. At anything else, and at any
 * error, it gives up and returns the offset that it got to. The text must end in a line break.
 */
export function readQuickly(source: Source, text: string): Reading | number {
  const reader = new QuickReader(text, new Builder(source));
  try {
    return reader.document();
  } catch (error) {
    if (error instanceof Unusual) return reader.at;
    throw error;
  }
}

const isQuote = (character: string | undefined): boolean => character === '"' || character === "'";

const isLowerCase = (code: number): boolean => code >= 97 && code <= 122;

function expect<T>(found: T | undefined | false): T {
  if (found === undefined || found === false) throw new Unusual();
  return found;
}

class QuickReader {
  at = 0;
  /** Of `at`, once it is at the first content of a line; -1 at the end of the text. */
  private column = 0;

  constructor(
    private readonly text: string,
    private readonly builder: Builder,
  ) {}

  document(): Reading {
    this.toContent();
    if (this.column === 0 && this.match(DOCUMENT_START)) this.toNextLine(this.at + 3);
    expect(this.column !== -1);
    expect(this.isAtIndicator('-') || '[{'.includes(this.text.charAt(this.at)) || this.keyEnd() !== -1);
    this.blockValue(-1);
    expect(this.column === -1);
    return this.builder.result();
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  private isLineEnd(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return isBreak(code) || (code === HASH && BEFORE_COMMENT.includes(this.text.charAt(at - 1)));
  }

  private isAtIndicator(indicator: string): boolean {
    return this.text[this.at] === indicator && this.text.charCodeAt(this.at + 1) <= SPACE;
  }

  /** From the start of a line, passes blank lines and comments. */
  private toContent(): void {
    const { text } = this;
    for (;;) {
      const line = this.at;
      this.at = skipSpaces(text, line);
      this.column = this.at < text.length ? this.at - line : -1;
      if (!this.isLineEnd(skipBlanks(text, this.at))) return;
      this.at = text.indexOf('\n', this.at) + 1;
    }
  }

  /** Only a comment may follow a value on its line. */
  private toNextLine(end: number): void {
    this.at = skipBlanks(this.text, end);
    expect(this.isLineEnd(this.at));
    this.at = this.text.indexOf('\n', this.at) + 1;
    this.toContent();
  }

  /** Where unquoted text stops on its line, without the blanks before that. */
  private plainEnd(from: number, stop: RegExp): number {
    stop.lastIndex = from;
    stop.test(this.text);
    let end = stop.lastIndex - 1;
    for (let code = this.text.charCodeAt(end - 1); code === SPACE || code === TAB || isBreak(code); )
      code = this.text.charCodeAt(--end - 1);
    return end;
  }

  /** The end of a scalar that starts here and could be a key, or -1. */
  private oneLineEnd(stop: RegExp): number {
    const { text, at } = this;
    PLAIN_START.lastIndex = at;
    if (isLowerCase(text.charCodeAt(at)) || PLAIN_START.test(text)) return this.plainEnd(at, stop);
    const end = isQuote(text[at]) ? endOfQuoted(text, at) : 0;
    return end > 0 && !text.slice(at, end).includes('\n') ? end : -1;
  }

  private keyEnd(): number {
    const end = this.oneLineEnd(PLAIN_END);
    if (end === -1) return -1;
    const colon = skipBlanks(this.text, end);
    return this.text.charCodeAt(colon) === COLON && this.text.charCodeAt(colon + 1) <= SPACE ? end : -1;
  }

  /** `at` is at the colon, and ends up behind it. */
  private key(start: number, keyStart: number, keyEnd: number): void {
    this.builder.key(start, keyStart, keyEnd, ++this.at, this.textOf(keyStart, keyEnd), !isQuote(this.text[keyStart]));
  }

  private textOf(start: number, end: number): string {
    return isQuote(this.text[start]) ? expect(unquote(this.text, start, end)) : this.text.slice(start, end);
  }

  /** A value that has its line to itself, apart from dashes, and so may be a block collection. */
  private blockValue(outerIndent: number): void {
    const isList = this.isAtIndicator('-');
    const keyEnd = isList ? -1 : this.keyEnd();
    if (!isList && keyEnd === -1 && !this.isAtIndicator('?')) {
      this.inlineValue(outerIndent);
      return;
    }
    const indent = this.column;
    this.builder.open(isList ? FORMS.list : FORMS.map, this.at);
    if (isList) while (this.column === indent && this.isAtIndicator('-')) this.item(indent);
    else this.pair(indent, keyEnd);
    while (!isList && this.column === indent) this.pair(indent, this.keyEnd());
    expect(this.column <= indent);
    this.builder.close();
  }

  private item(indent: number): void {
    this.builder.item(this.at, ++this.at);
    this.value(indent, '-');
  }

  private pair(indent: number, implicitKeyEnd: number): void {
    const start = this.at;
    const isExplicit = this.isAtIndicator('?');
    if (isExplicit) this.at = skipSpaces(this.text, start + 1);
    const keyStart = this.at;
    const keyEnd = isExplicit ? this.oneLineEnd(PLAIN_END) : implicitKeyEnd;
    expect(keyEnd !== -1);
    if (isExplicit) this.toNextLine(keyEnd);
    else this.at = skipBlanks(this.text, keyEnd);
    expect(this.column === indent && this.isAtIndicator(':'));
    this.key(start, keyStart, keyEnd);
    this.value(indent, isExplicit ? '?' : ':');
  }

  /** What follows a dash or a colon, on its line or below. */
  private value(indent: number, after: '-' | ':' | '?'): void {
    const from = this.at;
    const emptyAt = this.properties();
    if (this.isLineEnd(this.at)) {
      this.toNextLine(this.at);
      const isListBelowKey = this.column === indent && after !== '-' && this.isAtIndicator('-');
      if (this.column > indent || isListBelowKey) this.blockValue(indent);
      else this.builder.scalar(emptyAt, emptyAt, '', true);
    } else if (after !== ':' && this.at === skipSpaces(this.text, from)) {
      this.column = indent + 1 + this.at - from;
      this.blockValue(indent);
    } else this.inlineValue(indent);
  }

  /** Passes an anchor, a tag and the blanks around them. Returns where they end. */
  private properties(): number {
    let end = this.at;
    for (let seen = ''; ; ) {
      this.at = skipBlanks(this.text, end);
      const mark = this.text.charAt(this.at);
      if (mark !== '&' && mark !== '!') {
        expect(seen === '' || mark !== '*');
        return end;
      }
      const property = expect(!seen.includes(mark) && this.match(PROPERTY));
      if (mark === '&') this.builder.anchor(property.slice(1));
      else this.builder.tag(property, this.at);
      seen += mark;
      end = this.at + property.length;
    }
  }

  private inlineValue(indent: number): void {
    const start = this.at;
    const first = this.text.charAt(start);
    if ('[{"\'*'.includes(first)) this.flowValue();
    else {
      const isPlain = first !== '|' && first !== '>';
      const { text, end } = isPlain ? this.plain(indent) : expect(readBlock(this.text, start, indent));
      this.builder.scalar(start, end, text, isPlain);
      this.at = end;
    }
    this.toNextLine(this.at);
  }

  /** Unquoted text goes on over the lines that are indented by more than `indent`. */
  private plain(indent: number): Scalar {
    const { text } = this;
    let end = this.oneLineEnd(PLAIN_END);
    expect(end !== -1);
    let words = text.slice(this.at, end);
    for (;;) {
      let next = skipBlanks(text, end);
      let line = next;
      while (isBreak(text.charCodeAt(next))) {
        line = next + 1;
        next = skipBlanks(text, line);
      }
      const isDeeper = next - line > indent && skipSpaces(text, line) - line > indent;
      const goesOn = isDeeper && next < text.length && text.charCodeAt(next) !== HASH;
      if (!goesOn) return { text: words, end };
      const lineEnd = this.plainEnd(next, PLAIN_END);
      expect(lineEnd > next);
      words += fold(text.slice(end, next)) + text.slice(next, lineEnd);
      end = lineEnd;
    }
  }

  /** A value as it may stand between brackets. Leaves `at` just behind it. */
  private flowValue(): void {
    const { text, at: start, builder } = this;
    const first = text[start];
    if (first === '[' || first === '{') this.flowCollection(first === '[');
    else if (first === '*') {
      this.at += expect(this.match(ALIAS)).length;
      builder.alias(start, this.at, text.slice(start + 1, this.at));
    } else {
      const end = isQuote(first) ? endOfQuoted(text, start) : this.oneLineEnd(PLAIN_END_IN_BRACKETS);
      expect(end > 0);
      builder.scalar(start, end, this.textOf(start, end), !isQuote(first));
      this.at = end;
    }
  }

  private flowCollection(isList: boolean): void {
    const closer = isList ? ']' : '}';
    this.builder.open(isList ? FORMS.flowList : FORMS.flowMap, this.at++);
    while (this.passFlowSpace() !== closer) {
      const start = this.at;
      if (isList) this.builder.item(start, start);
      else {
        const keyEnd = this.oneLineEnd(PLAIN_END_IN_BRACKETS);
        expect(keyEnd !== -1 && this.text[skipBlanks(this.text, keyEnd)] === ':');
        this.at = skipBlanks(this.text, keyEnd);
        this.key(start, start, keyEnd);
        this.passFlowSpace();
      }
      this.properties();
      this.flowValue();
      if (this.passFlowSpace() === closer) break;
      expect(this.text[this.at] === ',');
      this.at++;
    }
    this.builder.close(++this.at);
  }

  /** Returns the next character that is not white space. Between brackets, any indentation will do. */
  private passFlowSpace(): string {
    if (this.isLineEnd(skipBlanks(this.text, this.at))) this.toNextLine(this.at);
    this.at = skipBlanks(this.text, this.at);
    return this.text.charAt(this.at);
  }
}
