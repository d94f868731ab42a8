import { isAscii, isUtf8 } from 'node:buffer';
import { Failure } from '../../lib/text/failure.js';
import { Lines } from '../../lib/text/lines.js';
import { BYTE_ORDER_MARK } from '../../lib/text/tree.js';
import { quote } from '../../lib/text/wording.js';

export const ENCODINGS = ['utf8', 'ascii', 'utf-8', 'utf16le', 'ucs2', 'ucs-2', 'base64', 'latin1'] as const;
export type Encoding = (typeof ENCODINGS)[number];

// Room that is never written to costs no memory.
const FIRST_ROOM = 32 * 2 ** 20;
const MAX_UTF8_BYTES = 3;

/** How a text was saved, so that a result can be saved alike. */
export interface Saved {
  encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1' | 'base64';
  hasMark: boolean;
}

/** What the bytes show comes first, then a server's `charset`, and last the encoding that the user asked for. */
export function decode(bytes: Buffer, asked: Encoding = 'utf8', charset?: string): { text: string; saved: Saved } {
  const encoding = encodingOf(bytes, asked);
  const isMarked = encoding.startsWith('utf16') || bytes.toString('utf8', 0, 3) === BYTE_ORDER_MARK;
  const declared = isMarked ? undefined : decodeDeclared(bytes, charset);
  const text = declared ?? decodeAs(bytes, encoding);
  const place = (character: string): string => new Lines(text).describe(text.indexOf(character));
  if (text.includes('\0')) throw new Failure(`it is binary, not YAML or JSON (a zero byte at ${place('\0')})`);
  if (declared === undefined && encoding === 'utf8' && !isUtf8(bytes))
    throw new Failure(
      `it is not valid UTF-8 at ${place('\ufffd')}. Save it as UTF-8, or name its encoding with --encoding`,
    );
  const hasMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: hasMark ? text.slice(1) : text, saved: { encoding, hasMark } };
}

function encodingOf(bytes: Buffer, asked: Encoding): Saved['encoding'] {
  // A description starts with a mark or an ASCII character, and in UTF-16 one byte of that character is zero.
  const [first, second] = bytes.length % 2 === 0 ? bytes : [];
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf16be';
  if (asked === 'base64') return /^[\w+/=\s-]*$/.test(bytes.toString('latin1')) ? asked : 'utf8';
  // Text in another encoding is hardly ever valid UTF-8, and the files of one run may differ.
  if (/^(ascii|utf-?8)$/.test(asked) || (isUtf8(bytes) && !bytes.includes(0))) return 'utf8';
  return asked === 'latin1' ? asked : 'utf16le';
}

function decodeAs(bytes: Buffer, encoding: Saved['encoding']): string {
  if (encoding === 'utf8' && isAscii(bytes)) return bytes.toString('latin1');
  if (encoding === 'base64') return decode(Buffer.from(bytes.toString('latin1'), 'base64')).text;
  return encoding === 'utf16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(encoding);
}

/** Undefined for UTF-8, for a charset that is unknown, and for one that the bytes do not fit. */
function decodeDeclared(bytes: Buffer, charset: string | undefined): string | undefined {
  if (!charset || /^(utf-?8|(us-)?ascii)$/i.test(charset)) return undefined;
  try {
    // Unless it streams, Node reads windows-1252 as Latin-1.
    const decoder = new TextDecoder(charset, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

export function encode(text: string, { encoding, hasMark }: Saved = { encoding: 'utf8', hasMark: false }): Buffer {
  const marked = hasMark ? BYTE_ORDER_MARK + text : text;
  const misfit = encoding === 'latin1' && /[\u0100-\u{10ffff}]/u.exec(text);
  if (misfit) throw new Failure(`latin1 cannot hold ${quote(misfit[0])}`);
  if (encoding === 'base64') return Buffer.from(Buffer.from(marked).toString('base64'));
  return encoding === 'utf16be' ? Buffer.from(marked, 'utf16le').swap16() : Buffer.from(marked, encoding);
}

/** As plain UTF-8. Joining the pieces first would take as long again. */
export function encodePieces(pieces: Iterable<string>): Buffer {
  let room = Buffer.allocUnsafe(FIRST_ROOM);
  let length = 0;
  for (const piece of pieces) {
    const needed = length + piece.length * MAX_UTF8_BYTES;
    if (needed > room.length) {
      const larger = Buffer.allocUnsafe(needed * 2);
      room.copy(larger, 0, 0, length);
      room = larger;
    }
    length += room.write(piece, length);
  }
  return room.subarray(0, length);
}
