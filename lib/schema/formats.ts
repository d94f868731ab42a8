import { fullFormats } from 'ajv-formats/dist/formats.js';
import type { JsonType } from '../text/json.js';
import { words } from './keywords.js';

/** A format that we assert. It passes values of any other type. */
export interface Format {
  type: 'string' | 'number';
  /** What a valid value looks like, for messages. */
  form: string;
  test(value: never): boolean;
}

function fromAjv(name: string, form: string): Format {
  const format = fullFormats[name as keyof typeof fullFormats];
  const check = typeof format === 'object' && 'validate' in format ? format.validate : format;
  const test = check instanceof RegExp ? (text: string) => check.test(text) : (check as (text: string) => boolean);
  return { type: 'string', form, test };
}

function integers(bits: number, signed: boolean): Format {
  const size = 2n ** BigInt(signed ? bits - 1 : bits);
  const [lowest, highest] = [signed ? -size : 0n, size - 1n];
  // Large integers arrive rounded, so the limits are rounded alike.
  const test = (value: number): boolean =>
    Number.isInteger(value) && value >= Number(lowest) && value <= Number(highest);
  return { type: 'number', form: `an integer from ${lowest} to ${highest}`, test };
}

// Ajv's check passes any text that has one empty line, and overflows the stack on a large file.
function isBase64(text: string): boolean {
  const joined = text.replace(/\r?\n/g, '');
  return joined.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(joined.replace(/={1,2}$/, ''));
}

// RFC 3339 leaves out the sign and the fraction of a second that ISO 8601 has, and that real APIs send.
const isDuration = (text: string): boolean =>
  (fullFormats.duration as RegExp).test(text.replace(/^-|[.,]\d+(?=S$)/g, ''));

const STRING_FORMS = {
  date: 'a date such as 2024-01-31',
  time: 'a time with a zone, such as 09:30:00Z',
  'date-time': 'a date and time with a zone, such as 2024-01-31T09:30:00Z',
  email: 'an email address',
  hostname: 'a host name',
  ipv4: 'an IPv4 address',
  ipv6: 'an IPv6 address',
  uri: 'an absolute URI with special characters percent-encoded',
  'uri-reference': 'a URI or relative reference with special characters percent-encoded',
  'uri-template': 'a URI template',
  uuid: 'a UUID',
  regex: 'a regular expression',
  'json-pointer': 'a JSON Pointer',
  'relative-json-pointer': 'a relative JSON Pointer',
} satisfies Partial<Record<keyof typeof fullFormats, string>>;

/** The formats of JSON Schema and of the OpenAPI format registry that have one exact meaning. */
export const FORMATS: ReadonlyMap<unknown, Format> = new Map([
  ...Object.entries(STRING_FORMS).map(([name, form]): [string, Format] => [name, fromAjv(name, form)]),
  ...[8, 16, 32, 64].flatMap((bits): [string, Format][] => [
    [`int${bits}`, integers(bits, true)],
    [`uint${bits}`, integers(bits, false)],
  ]),
  ['duration', { type: 'string', form: 'a duration such as P1DT12H', test: isDuration }],
  ['byte', { type: 'string', form: 'base64 text', test: isBase64 }],
]);

const UNASSERTED_NUMBERS = new Set<unknown>(['float', 'double']);
const UNASSERTED_STRINGS = new Set<unknown>(words('binary password iri iri-reference idn-email idn-hostname'));

/** The types that a known format describes. The registry allows 64-bit integers as strings, which keeps all their digits. */
export function typesForFormat(name: unknown): JsonType[] | undefined {
  if (name === 'int64' || name === 'uint64') return ['number', 'string'];
  if (UNASSERTED_NUMBERS.has(name)) return ['number'];
  const type = UNASSERTED_STRINGS.has(name) ? 'string' : FORMATS.get(name)?.type;
  return type && [type];
}
