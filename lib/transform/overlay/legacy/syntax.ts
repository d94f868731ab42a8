// The JSONPath that Speakeasy's tools use unless they are told otherwise, from before RFC 9535.
import { segment } from '../json-path.js';

/** A segment that means what it does in RFC 9535, in that spelling, or else a filter. */
export type Part = { text: string; test?: undefined } | { test: Test; isDeep: boolean };

export interface Path {
  start: '$' | '@';
  parts: Part[];
}

export type Term = Path | { literal: unknown } | { pattern: RegExp };

export type Test =
  | { operator: '||' | '&&'; tests: Test[] }
  | { operator: '!'; test: Test }
  | { operator: 'exists'; term: Term }
  | { operator: '==' | '!=' | '<' | '<=' | '>' | '>=' | '=~'; left: Term; right: Term };

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const TOKENS = {
  filter: /(\.\.)?\[\s*\?\s*\(/y,
  dotted: /(\.\.?)([^.[\]()\s&|=!<>~]+)/y,
  names: new RegExp(String.raw`(\.\.)?\[\s*((?:${STRING})(?:\s*,\s*(?:${STRING}))*)\s*\]`, 'y'),
  subscript: /(\.\.)?\[\s*(\*|[-\d:,\s]+)\s*\]/y,
  string: new RegExp(STRING, 'y'),
  word: /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y,
  pattern: /\/(\(\?i\))?((?:[^/\\]|\\.)*)\//y,
  comparison: /==|!=|<=|>=|=~|<|>/y,
};

const unquoted = (text: string): string => text.slice(1, -1).replace(/\\(.)/g, '$1');

/** Undefined if the text is not of that dialect, or selects a key with `~`, which is no value to change. */
export function parseLegacy(text: string): Path | undefined {
  try {
    return new Parser(text.trim()).whole();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

class Parser {
  private at = 0;

  /** The `$` may be left out. */
  private readonly text: string;

  constructor(text: string) {
    this.text = text.replace(/^(?=[.[])/, '$').replace(/^(?!\$)/, '$$.');
  }

  whole(): Path {
    const path = this.path();
    if (this.at < this.text.length) throw new SyntaxError();
    return path;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private skip(mark: string): boolean {
    this.take(/\s*/y);
    const isThere = this.text.startsWith(mark, this.at);
    if (isThere) this.at += mark.length;
    return isThere;
  }

  private expect(mark: string): void {
    if (!this.skip(mark)) throw new SyntaxError();
  }

  private path(): Path {
    const start = this.skip('@') ? '@' : '$';
    if (start === '$') this.expect('$');
    const parts: Part[] = [];
    for (let part = this.part(); part; part = this.part()) parts.push(part);
    return { start, parts };
  }

  private part(): Part | undefined {
    const filter = this.take(TOKENS.filter);
    if (filter) {
      const test = this.either();
      this.expect(')');
      this.expect(']');
      return { test, isDeep: filter[1] !== undefined };
    }
    const [, dots, name] = this.take(TOKENS.dotted) ?? [];
    if (name !== undefined) {
      const own = name === '*' ? '.*' : segment(name);
      return { text: dots === '.' ? own : own.replace(/^\.?/, '..') };
    }
    const [, deep = '', names] = this.take(TOKENS.names) ?? [];
    const keys = names?.match(new RegExp(STRING, 'g'))?.map(unquoted);
    if (keys) return { text: deep ? segment(...keys).replace(/^\.?/, '..') : segment(...keys) };
    const [subscript] = this.take(TOKENS.subscript) ?? [];
    return subscript === undefined ? undefined : { text: subscript };
  }

  private either(): Test {
    return this.joined('||', () => this.joined('&&', () => this.basic()));
  }

  private joined(operator: '||' | '&&', next: () => Test): Test {
    const tests = [next()];
    while (this.skip(operator)) tests.push(next());
    return tests.length > 1 ? { operator, tests } : (tests[0] as Test);
  }

  private basic(): Test {
    if (this.skip('!')) return { operator: '!', test: this.basic() };
    if (this.skip('(')) {
      const test = this.either();
      this.expect(')');
      return test;
    }
    const left = this.term();
    this.skip('');
    const operator = this.take(TOKENS.comparison)?.[0] as '==' | undefined;
    return operator ? { operator, left, right: this.term() } : { operator: 'exists', term: left };
  }

  private term(): Term {
    this.skip('');
    const [string] = this.take(TOKENS.string) ?? [];
    if (string !== undefined) return { literal: unquoted(string) };
    const [word] = this.take(TOKENS.word) ?? [];
    if (word !== undefined) return { literal: /\d/.test(word) ? Number(word) : JSON.parse(word) };
    const [, anyCase, source] = this.take(TOKENS.pattern) ?? [];
    return source === undefined ? this.path() : { pattern: new RegExp(source, anyCase ? 'i' : '') };
  }
}
