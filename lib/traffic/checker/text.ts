// From the bytes of a message to its text.
import { Failure } from '../../text/failure.js';
import { plain, quote } from '../../text/wording.js';
import { type Header, valuesOf } from './message.js';

/** Undefined for a coding that it does not know. Throws for bytes that are not in it, or that grow too large. */
export type Decompress = (coding: string, bytes: Uint8Array) => Uint8Array | undefined;

const MAX_DEPTH = 200;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Undoes each `Content-Encoding`, the last first. Undefined if one cannot be undone here. */
export function decompressed(
  bytes: Uint8Array,
  headers: readonly Header[],
  decompress?: Decompress,
): Uint8Array | undefined {
  const codings =
    valuesOf(headers, 'content-encoding')
      .join()
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  let result: Uint8Array | undefined = bytes;
  for (const coding of codings.filter(name => name !== 'identity').reverse()) {
    try {
      result = result && decompress?.(coding, result);
    } catch (error) {
      throw new Failure(error instanceof Failure ? error.message : `is not in its content coding, ${plain(coding)}`);
    }
  }
  return result;
}

/** Throws the rest of a sentence about the body. */
export function textOf(bytes: Uint8Array, charset = 'utf-8'): string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = /^utf-?8$/i.test(charset) ? UTF8 : new TextDecoder(charset, { fatal: true });
  } catch {
    throw new Failure(`has the unknown charset ${quote(charset)}`);
  }
  try {
    // Unless it streams, Node reads windows-1252 as Latin-1.
    return decoder === UTF8 ? UTF8.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new Failure(`is not valid ${plain(charset)}`);
  }
}

/** What cannot be decoded stays as it is written. */
export function percentDecoded(text: string, charset?: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, escapes => {
    try {
      return textOf(
        Uint8Array.from(escapes.slice(1).split('%'), hex => Number.parseInt(hex, 16)),
        charset,
      );
    } catch {
      return escapes;
    }
  });
}

export const formDecoded = (text: string, charset?: string): string =>
  percentDecoded(text.replaceAll('+', ' '), charset);

/** The data of a JSON text, or why it has none. */
export function parseJson(text: string): { data?: unknown; error?: string } {
  try {
    const data = JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);
    return nestsBeyond(data, MAX_DEPTH) ? { error: `It nests more than ${MAX_DEPTH} levels deep` } : { data };
  } catch (error) {
    // Node quotes the text, which may hold a credential.
    return { error: (error as Error).message.replace(/, (\.\.\.)?".*$/s, '').replace(/^".*/s, 'It is plain text') };
  }
}

function nestsBeyond(data: unknown, depth: number): boolean {
  if (typeof data !== 'object' || data === null) return false;
  if (depth === 0) return true;
  for (const value of Array.isArray(data) ? data : Object.values(data)) if (nestsBeyond(value, depth - 1)) return true;
  return false;
}
