// Readers for the scalars of everyday YAML. Each throws `Unusual` at anything that it is not sure about.
import { endOfString } from './json.js';

/** Hands the file to the full parser. */
export class Unusual extends Error {}

export interface Scalar {
  text: string;
  /** Where Spectral's parser says that it ends. */
  end: number;
}

export const [NEWLINE, SPACE, HASH, COLON] = [10, 32, 35, 58];

const ESCAPES = new Map(
  Object.entries({ '"': '"', '\\': '\\', '/': '/', ' ': ' ', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }),
);
// Spectral's parser has ways of its own with what stands just before a line break.
const ODD_WHEN_MULTILINE = /\t|[ ']\n/;
const LINE_BREAKS = / *\n[ \n]*/g;
const DOUBLE_QUOTED_PARTS = /\\\n *|\\u[\da-fA-F]{4}|\\.| *\n[ \n]*/g;

/** One line break folds to a space; each further one stays. */
const fold = (breaks: string): string => '\n'.repeat(breaks.split('\n').length - 2) || ' ';

export function skipSpaces(source: string, from: number): number {
  let at = from;
  while (source.charCodeAt(at) === SPACE) at++;
  return at;
}

/** `indent` is what further lines must exceed. */
export function readQuoted(source: string, start: number, indent: number): Scalar {
  const isDouble = source[start] === '"';
  let end = isDouble ? endOfString(source, start + 1) : source.indexOf("'", start + 1) + 1;
  while (!isDouble && end > 0 && source[end] === "'") end = source.indexOf("'", end + 1) + 1;
  if (end === 0) throw new Unusual();
  const raw = source.slice(start + 1, end - 1);
  const isMultiline = raw.includes('\n');
  if (isMultiline && (ODD_WHEN_MULTILINE.test(raw) || hasLineWithin(raw, indent))) throw new Unusual();
  if (!isDouble) return { text: (isMultiline ? raw.replace(LINE_BREAKS, fold) : raw).replaceAll("''", "'"), end };
  return { text: isMultiline || raw.includes('\\') ? raw.replace(DOUBLE_QUOTED_PARTS, unescapePart) : raw, end };
}

function hasLineWithin(raw: string, indent: number): boolean {
  for (let line = raw.indexOf('\n') + 1; line > 0; line = raw.indexOf('\n', line) + 1) {
    const first = skipSpaces(raw, line);
    if (first - line <= indent && raw.charCodeAt(first) !== NEWLINE) return true;
  }
  return false;
}

function unescapePart(part: string, offset: number, raw: string): string {
  if (!part.startsWith('\\')) return fold(part);
  if (part[1] === '\n' && raw[offset + part.length] !== '\n') return '';
  const character =
    part.length === 6 && part[1] === 'u'
      ? String.fromCharCode(Number.parseInt(part.slice(2), 16))
      : ESCAPES.get(part.slice(1));
  if (character === undefined) throw new Unusual();
  return character;
}

/** An unquoted value outside brackets. It goes on over the lines that are indented by more than `indent`. */
export function readPlain(source: string, start: number, indent: number): Scalar {
  let [text, end] = ['', start];
  for (let from = start; ; ) {
    const lineEnd = source.indexOf('\n', from);
    const line = source.slice(from, lineEnd);
    const comment = line.indexOf(' #');
    let length = comment === -1 ? line.length : comment;
    while (line.charCodeAt(length - 1) === SPACE) length--;
    const words = length === line.length ? line : line.slice(0, length);
    if (words.includes(': ') || words.endsWith(':') || words.includes('\t')) throw new Unusual();
    text = from === start ? words : text + fold(source.slice(end, from)) + words;
    end = from + length;
    if (comment !== -1) return { text, end };

    let next = lineEnd + 1;
    from = skipSpaces(source, next);
    while (source.charCodeAt(from) === NEWLINE) {
      next = from + 1;
      from = skipSpaces(source, next);
    }
    if (from - next <= indent || from >= source.length || source.charCodeAt(from) === HASH) return { text, end };
  }
}

// Spectral's parser has ways of its own with `+` and with a stated indentation, so it keeps those.
const BLOCK_HEADER = /([|>])(-?) *\n/y;

/** A `|` or `>` scalar. */
export function readBlock(source: string, start: number, indent: number): Scalar {
  BLOCK_HEADER.lastIndex = start;
  const [, style, strips] = BLOCK_HEADER.exec(source) ?? [];
  if (!style) throw new Unusual();
  let line = BLOCK_HEADER.lastIndex;
  let margin = -1;
  let [text, blanks, isFirst, wasIndented] = ['', 0, true, false];
  for (; line < source.length; line = source.indexOf('\n', line) + 1) {
    const first = skipSpaces(source, line);
    const isBlank = source.charCodeAt(first) === NEWLINE;
    if (margin === -1 && isBlank && first > line) throw new Unusual();
    if (margin === -1 && !isBlank) margin = first - line;
    if (isBlank && first - line <= Math.max(margin, 0)) {
      blanks++;
      continue;
    }
    if (first - line < margin || margin <= indent) break;
    const content = source.slice(line + margin, source.indexOf('\n', line));
    const isIndented = content.startsWith(' ') || content.startsWith('\t');
    const folds = style === '>' && !isFirst && !isIndented && !wasIndented;
    text += (folds ? '\n'.repeat(blanks) || ' ' : '\n'.repeat(isFirst ? blanks : blanks + 1)) + content;
    if (isFirst && (blanks > 0 || (isIndented && style === '>'))) throw new Unusual();
    [blanks, isFirst, wasIndented] = [0, false, isIndented];
  }
  if (isFirst) throw new Unusual();
  return { text: strips ? text : `${text}\n`, end: line - 1 };
}
