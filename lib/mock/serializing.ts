// Data as the text of a body or a header.
import { isJsonMediaType } from '../document/media-type.js';
import type { Schema } from '../schema/schema.js';
import { isObject, isString } from '../text/json.js';
import { typesOf } from '../traffic/checker/coercion.js';
import { parseJson } from '../traffic/checker/text.js';
import { toXml } from './xml.js';

const BOUNDARY = 'spectral-strict-boundary';
const JSON_LINES = /[/+-](ndjson|jsonl|jsonlines|json-seq)$/;

export interface Serialized {
  contentType: string;
  text: string;
}

const textOf = (value: unknown): string =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');

const fieldsOf = (object: object): [string, unknown][] =>
  Object.entries(object).flatMap(([name, value]) => [value].flat().map((item): [string, unknown] => [name, item]));

/** Undefined for an object that the media type cannot hold. */
export function serialize(value: unknown, mediaType: string, schema: Schema | undefined): Serialized | undefined {
  const essence = mediaType.replace(/\s*;.*/s, '').toLowerCase();
  const schemas = schema ? [schema] : [];
  if (essence.startsWith('multipart/') && isObject(value))
    return { contentType: `${essence}; boundary=${BOUNDARY}`, text: asMultipart(value) };
  const text = asText(value, essence, schemas);
  return text === undefined ? undefined : { contentType: withCharset(mediaType), text };
}

/** What we send is UTF-8, whatever the description says. */
export function withCharset(mediaType: string): string {
  const [hasCharset, bare] = [/;\s*charset=/i.test(mediaType), mediaType.replace(/\s*;\s*charset=[^;]*/i, '')];
  return headerSafe(hasCharset || /^text\//i.test(bare) ? `${bare}; charset=utf-8` : bare);
}

function asText(value: unknown, essence: string, schemas: Schema[]): string | undefined {
  if (isJsonMediaType(essence)) {
    const types = typesOf(schemas);
    // Many authors write an example as the JSON text itself.
    const isWritten =
      isString(value) && /^\s*[[{]/.test(value) && types.size > 0 && !types.has('string') && !parseJson(value).error;
    return isWritten ? value : JSON.stringify(value);
  }
  if (/[/+]xml$/.test(essence))
    return isString(value) && (schemas.length === 0 || /^\s*</.test(value)) ? value : toXml(value, schemas);
  if (typeof value !== 'object' || value === null) return textOf(value);
  const separator = essence.endsWith('seq') ? '\u001e' : '';
  if (JSON_LINES.test(essence))
    return [value]
      .flat()
      .map(item => `${separator}${JSON.stringify(item)}\n`)
      .join('');
  if (essence === 'text/event-stream') return [value].flat().map(asEvent).join('');
  if (essence === 'application/x-www-form-urlencoded')
    return new URLSearchParams(
      fieldsOf(value).map(([name, item]): [string, string] => [name, textOf(item)]),
    ).toString();
  // JSON is YAML too, and the nearest that we have to any other notation.
  return essence.startsWith('text/') && !/yaml|javascript/.test(essence) ? undefined : JSON.stringify(value);
}

function asEvent(item: unknown): string {
  const event = isObject(item) && 'data' in item ? item : { data: item };
  const lines = ['event', 'id', 'retry', 'data'].flatMap(name =>
    event[name] === undefined
      ? []
      : textOf(event[name])
          .split(/\r\n?|\n/)
          .map(line => `${name}: ${line}\n`),
  );
  return `${lines.join('')}\n`;
}

function asMultipart(object: object): string {
  const parts = fieldsOf(object).map(([name, value]) => {
    const type = isObject(value) ? 'Content-Type: application/json\r\n' : '';
    const disposition = `Content-Disposition: form-data; name="${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
    return `--${BOUNDARY}\r\n${disposition}\r\n${type}\r\n${textOf(value)}\r\n`;
  });
  return `${parts.join('')}--${BOUNDARY}--\r\n`;
}

/** In the style `simple`. */
export function asHeader(value: unknown, isExploded = false): string {
  const pieces = isObject(value)
    ? Object.entries(value).map(([key, member]) => `${key}${isExploded ? '=' : ','}${textOf(member)}`)
    : [value].flat().map(textOf);
  return headerSafe(pieces.join());
}

/** On one line, and in ASCII. */
export const headerSafe = (text: string): string =>
  text
    .replace(/[^ -~\u00a0-\uffff]+/g, ' ')
    .replace(/[^ -~]+/g, run =>
      [...new TextEncoder().encode(run)].map(byte => `%${byte.toString(16).toUpperCase()}`).join(''),
    )
    .trim();
