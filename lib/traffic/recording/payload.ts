import { isFormMediaType, isJsonMediaType } from '../../document/media-type.js';
import { essenceOf, type Field, formFields, type Payload } from './exchange.js';

/** Stands for a variable outside quotes, whose type nobody knows. */
export const ANY_VALUE = '{{any value}}';
export const FILE_VALUE = '{{a file}}';

const MAX_DEPTH = 200;
// A string, a comment, or a variable outside both.
const TEMPLATE_TOKEN = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/|\{\{[^{}"]+\}\}/g;

function tokenAsJson(token: string): string {
  if (token.startsWith('/')) return '';
  return token.startsWith('"') ? token : `"${ANY_VALUE}"`;
}

/** The data of a JSON body, or why it has none. Neither for any other body. */
export function jsonOf(payload: Payload | undefined): { data?: unknown; error?: string } {
  if (!payload?.text?.trim() || !isJsonMediaType(payload.mediaType)) return {};
  const plain = payload.isTemplate ? payload.text.replace(TEMPLATE_TOKEN, tokenAsJson) : payload.text;
  try {
    const data = JSON.parse(plain.replace(/^\ufeff/, ''));
    return nestsBeyond(data, MAX_DEPTH) ? { error: `It nests more than ${MAX_DEPTH} levels deep` } : { data };
  } catch (error) {
    // Node quotes the text, which may hold a credential.
    return { error: (error as Error).message.replace(/, (\.\.\.)?".*$/s, '').replace(/^".*/s, 'It is plain text') };
  }
}

const nestsBeyond = (data: unknown, depth: number): boolean =>
  typeof data === 'object' &&
  data !== null &&
  (depth === 0 || Object.values(data).some(value => nestsBeyond(value, depth - 1)));

/** A body from its text and its whole `Content-Type`. */
export function payloadOf(contentType: string, text: string | undefined, source: Payload['source']): Payload {
  const essence = essenceOf(contentType);
  const mediaType = /^[\w.+-]+\/[\w.+-]+$/.test(essence) ? essence : 'application/octet-stream';
  if (text === undefined || !isFormMediaType(mediaType)) return { mediaType, text, source };
  if (mediaType.startsWith('application')) return { mediaType, text, fields: formFields(text, source), source };
  const [, boundary] = /boundary="?([^";]+)/i.exec(contentType) ?? [];
  return { mediaType, text, fields: boundary ? parts(text, boundary, source) : undefined, source };
}

function parts(text: string, boundary: string, source: Payload['source']): Field[] {
  return text.split(`--${boundary}`).flatMap(part => {
    const gap = /\r?\n\r?\n/.exec(part);
    const head = part.slice(0, gap?.index ?? 0);
    const [, name] = /; *name="([^"]*)"/i.exec(head) ?? [];
    if (!gap || name === undefined) return [];
    const isFile = /; *filename/i.test(head);
    const value = isFile ? FILE_VALUE : part.slice(gap.index + gap[0].length).replace(/\r?\n$/, '');
    return [{ name, isFile, source, value }];
  });
}
