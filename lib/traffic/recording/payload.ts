import { isJsonMediaType } from '../../document/media-type.js';
import { parseMediaType } from '../checker/media-types.js';
import { parseJson } from '../checker/text.js';
import type { Field, Payload } from './exchange.js';

export const URLENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';
const BOUNDARY = 'a-boundary-that-no-recorded-field-holds';

/** A body from its whole `Content-Type`. */
export const payloadOf = (contentType: string, content: Payload['content'], source: Payload['source']): Payload => ({
  contentType,
  mediaType: parseMediaType(contentType)?.essence ?? 'application/octet-stream',
  content,
  source,
});

/** The body that a client makes of these fields. */
export function formPayload(mediaType: string, fields: Field[], source: Payload['source']): Payload {
  const sent = fields.filter(({ isDisabled }) => !isDisabled);
  if (mediaType === URLENCODED) {
    const pairs = sent.map(({ name, value }): [string, string] => [name, value]);
    // A listed value cannot tell a comma between items from one inside an item.
    const text = new URLSearchParams(pairs).toString().replaceAll('%2C', ',');
    return { ...payloadOf(mediaType, text, source), fields };
  }
  const parts = sent.map(({ name, value, isFile, contentType }) => {
    const disposition = `form-data; name="${name.replace(/["\r\n]/g, encodeURIComponent)}"${isFile ? '; filename="a"' : ''}`;
    const type = contentType ? `Content-Type: ${contentType.replace(/[\r\n]/g, '')}\r\n` : '';
    return `--${BOUNDARY}\r\nContent-Disposition: ${disposition}\r\n${type}\r\n${isFile ? '' : value}\r\n`;
  });
  const content = parts.length > 0 ? `${parts.join('')}--${BOUNDARY}--\r\n` : '';
  return { ...payloadOf(`${MULTIPART}; boundary=${BOUNDARY}`, content, source), fields };
}

/** The data of a JSON body, or why it has none. Neither for any other body. */
export function jsonOf(payload: Payload | undefined): { data?: unknown; error?: string } {
  return typeof payload?.content === 'string' && payload.content !== '' && isJsonMediaType(payload.mediaType)
    ? parseJson(payload.content)
    : {};
}
