import { isUtf8 } from 'node:buffer';
import { Failure } from '../../lib/text/failure.js';

export const ENCODINGS = ['utf8', 'ascii', 'utf-8', 'utf16le', 'ucs2', 'ucs-2', 'base64', 'latin1'] as const;
export type Encoding = (typeof ENCODINGS)[number];

/** Text without its byte-order mark. What the bytes show of UTF-16 comes before the encoding that was asked for. */
export function decode(bytes: Buffer, encoding: Encoding): string {
  const text = decodeMarked(bytes) ?? decodeAs(bytes, encoding);
  const nul = text.indexOf('\0');
  if (nul !== -1) throw new Failure(`it is binary, not YAML or JSON (a zero byte at ${positionOf(text, nul)})`);
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

// A description starts with a mark or an ASCII character, and in UTF-16 one byte of that character is zero.
function decodeMarked(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if (bytes.length % 2 !== 0) return undefined;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return bytes.toString('utf16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return Buffer.from(bytes).swap16().toString('utf16le');
  return undefined;
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'base64') return decode(Buffer.from(bytes.toString('latin1'), 'base64'), 'utf8');
  const text = bytes.toString(encoding);
  if (!encoding.match(/^utf-?8$/) || isUtf8(bytes) || bytes.includes(0)) return text;
  const position = positionOf(text, text.indexOf('\ufffd'));
  throw new Failure(`it is not valid UTF-8 at ${position}. Save it as UTF-8, or name its encoding with --encoding`);
}

export function positionOf(text: string, offset: number): string {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return `line ${line}, column ${offset - (offset > 0 ? text.lastIndexOf('\n', offset - 1) : -1)}`;
}

/** The text in the encoding of other bytes, and with their byte-order mark. */
export function encodeLike(text: string, model: Buffer): Buffer {
  const utf16 = decodeMarked(model.subarray(0, 2 - (model.length % 2)));
  const hasMark = (utf16 ?? model.toString('utf8', 0, 3)).startsWith('\ufeff');
  const bytes = Buffer.from(hasMark ? `\ufeff${text}` : text, utf16 === undefined ? 'utf8' : 'utf16le');
  return utf16 !== undefined && (model[0] === 0 || model[0] === 0xfe) ? bytes.swap16() : bytes;
}
