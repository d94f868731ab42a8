// What YAML's scalars say.
import { endOfString } from './json.js';

export interface Scalar {
  text: string;
  end: number;
}

export const [TAB, NEWLINE, RETURN, SPACE, HASH, COLON] = [9, 10, 13, 32, 35, 58];
const NINE = 57;

const WORDS = new Map<string, unknown>([
  ...['', '~', 'null', 'Null', 'NULL'].map(word => [word, null] as const),
  ...['true', 'True', 'TRUE'].map(word => [word, true] as const),
  ...['false', 'False', 'FALSE'].map(word => [word, false] as const),
  ...['.nan', '.NaN', '.NAN'].map(word => [word, Number.NaN] as const),
]);
const NUMBER = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/;

/** What an unquoted scalar stands for in YAML 1.2's core schema. */
export function plainValue(text: string): unknown {
  const word = text.length <= 5 ? WORDS.get(text) : undefined;
  if (word !== undefined) return word;
  if (text.charCodeAt(0) > NINE) return text;
  if (INFINITY.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return NUMBER.test(text) ? Number(text) : text;
}

export const isBreak = (code: number): boolean => code === NEWLINE || code === RETURN;

export function skipSpaces(source: string, from: number): number {
  let at = from;
  while (source.charCodeAt(at) === SPACE) at++;
  return at;
}

export function skipBlanks(source: string, from: number): number {
  let at = from;
  while (source.charCodeAt(at) === SPACE || source.charCodeAt(at) === TAB) at++;
  return at;
}

/** One line break folds to a space; each further one stays. */
export const fold = (breaks: string): string => '\n'.repeat(breaks.split('\n').length - 2) || ' ';

// The letter behind a backslash, and at the same index what it stands for.
const ESCAPE_LETTERS = '"\\/ \t0abtnvfreN_LP';
const ESCAPED = '"\\/ \t\0\x07\b\t\n\v\f\r\x1b\x85\xa0\u2028\u2029';
const LINE_BREAKS = /(?<![ \t])[ \t]*\r?\n[ \t\r\n]*/g;
const DOUBLE_QUOTED_PARTS =
  /\\\r?\n[ \t]*(?![ \t\r\n])|\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5})|\\(.)|[ \t]*\r?\n[ \t\r\n]*/gs;

/** The offset behind the closing quote, or 0 if there is none. */
export function endOfQuoted(source: string, start: number): number {
  if (source[start] === '"') return endOfString(source, start + 1);
  let end = source.indexOf("'", start + 1) + 1;
  while (end > 0 && source[end] === "'") end = source.indexOf("'", end + 1) + 1;
  return end;
}

/** The text between quotes, however its lines are indented. Undefined at a rare or wrong escape, or a document marker. */
export function unquote(source: string, start: number, end: number): string | undefined {
  const raw = source.slice(start + 1, end - 1);
  const isMultiline = raw.includes('\n');
  if (isMultiline && /\n(---|\.\.\.)/.test(raw)) return undefined;
  if (source[start] === "'") return (isMultiline ? raw.replace(LINE_BREAKS, fold) : raw).replaceAll("''", "'");
  if (!isMultiline && !raw.includes('\\')) return raw;
  let isKnown = true;
  const text = raw.replace(DOUBLE_QUOTED_PARTS, (part, code?: string, letter?: string) => {
    if (code) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
    if (letter === undefined) return part.startsWith('\\') ? '' : fold(part);
    isKnown &&= ESCAPE_LETTERS.includes(letter);
    return ESCAPED.charAt(ESCAPE_LETTERS.indexOf(letter));
  });
  return isKnown ? text : undefined;
}

const BLOCK_HEADER = /([|>])([-+][1-9]?|[1-9][-+]?|)(?:[ \t]+#.*|[ \t]*)\r?\n/y;

/**
 * A `|` or `>` scalar in a collection that is indented by `indent`. It ends with its last line of content, or with `+`
 * with its last blank line. Undefined if it is malformed.
 */
export function readBlock(source: string, start: number, indent: number): Scalar | undefined {
  BLOCK_HEADER.lastIndex = start;
  const [, style, options = ''] = BLOCK_HEADER.exec(source) ?? [];
  if (!style) return undefined;
  const stated = Number(options.replace(/[-+]/, ''));
  let margin = stated > 0 ? indent + stated : undefined;
  let text: string | undefined;
  let end = start + 1 + options.length;
  let blanks = 0;
  let widestBlank = 0;
  let wasIndented = false;
  for (let line = BLOCK_HEADER.lastIndex, next = 0; line < source.length; line = next) {
    next = source.indexOf('\n', line) + 1;
    const lineEnd = source.charCodeAt(next - 2) === RETURN ? next - 2 : next - 1;
    const width = skipSpaces(source, line) - line;
    if (line + width === lineEnd && width <= (margin ?? width)) {
      blanks++;
      widestBlank = Math.max(widestBlank, width);
      if (options.includes('+')) end = lineEnd;
      continue;
    }
    margin ??= Math.max(width, indent + 1);
    if (width < margin && source.charCodeAt(line + width) === TAB) return undefined;
    if (width < margin) break;
    if (widestBlank > margin) return undefined;
    const isIndented = width > margin || source.charCodeAt(line + margin) === TAB;
    const folds = style === '>' && text !== undefined && !isIndented && !wasIndented;
    const breaks = '\n'.repeat(folds || text === undefined ? blanks : blanks + 1);
    text = (text ?? '') + (folds && blanks === 0 ? ' ' : breaks) + source.slice(line + margin, lineEnd);
    end = lineEnd;
    blanks = 0;
    wasIndented = isIndented;
  }
  const last = text === undefined || options.includes('-') ? '' : '\n';
  return { text: (text ?? '') + last + (options.includes('+') ? '\n'.repeat(blanks) : ''), end };
}
