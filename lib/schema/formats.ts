import type { JsonType } from '../text/json.js';
import { isEmail, isHostname, isIdnEmail, isIdnHostname, isIpv4, isIpv6 } from './formats/hosts.js';
import { adviseOnTime, isDate, isDateTime, isDuration, isTime } from './formats/time.js';
import {
  adviseOnUri,
  isIri,
  isIriReference,
  isJsonPointer,
  isRelativeJsonPointer,
  isUri,
  isUriReference,
  isUriTemplate,
} from './formats/uris.js';

/** A format that we assert. It passes values of any other type. */
export interface Format {
  type: 'string' | 'number';
  /** What a valid value looks like, for messages. */
  form: string;
  test(value: never): boolean;
  /** A sentence to append for a value that fails, or nothing. */
  advise?(value: never): string;
}

const strings = (form: string, test: (text: string) => boolean): Format => ({ type: 'string', form, test });

function integers(bits: number, signed: boolean): Format {
  const size = 2n ** BigInt(signed ? bits - 1 : bits);
  const [lowest, highest] = [signed ? -size : 0n, size - 1n];
  // Large integers arrive rounded, so the limits are rounded alike.
  const test = (value: number): boolean =>
    Number.isInteger(value) && value >= Number(lowest) && value <= Number(highest);
  return { type: 'number', form: `an integer from ${lowest} to ${highest}`, test };
}

function isBase64(text: string): boolean {
  const joined = text.replace(/\r?\n/g, '');
  return joined.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(joined.replace(/={1,2}$/, ''));
}

const isUuid = (text: string): boolean => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

function isRegex(text: string): boolean {
  const compiles = (flags: string): boolean => {
    try {
      return Boolean(new RegExp(text, flags));
    } catch {
      return false;
    }
  };
  // Outside Unicode mode, the anchors and the bell of other engines would pass as plain letters.
  return compiles('u') || (compiles('') && !/\\[aAzZ]/.test(text.replaceAll('\\\\', '')));
}

/** The formats of JSON Schema and of the OpenAPI format registry that have one exact meaning. */
export const FORMATS: ReadonlyMap<unknown, Format> = new Map([
  ['date', strings('a date such as 2024-01-31', isDate)],
  [
    'time',
    {
      ...strings('a time with a zone, such as 09:30:00Z', isTime),
      advise: (text: string) => adviseOnTime(text, isTime),
    },
  ],
  [
    'date-time',
    {
      ...strings('a date and time with a zone, such as 2024-01-31T09:30:00Z', isDateTime),
      advise: (text: string) => adviseOnTime(text, isDateTime),
    },
  ],
  ['duration', strings('a duration such as P1DT12H', isDuration)],
  ['email', strings('an email address', isEmail)],
  ['idn-email', strings('an email address', isIdnEmail)],
  ['hostname', strings('a host name', isHostname)],
  ['idn-hostname', strings('a host name', isIdnHostname)],
  ['ipv4', strings('an IPv4 address', isIpv4)],
  ['ipv6', strings('an IPv6 address', isIpv6)],
  ['uri', { ...strings('an absolute URI with special characters percent-encoded', isUri), advise: adviseOnUri }],
  ['uri-reference', strings('a URI or relative reference with special characters percent-encoded', isUriReference)],
  ['iri', strings('an absolute IRI', isIri)],
  ['iri-reference', strings('an IRI or relative reference', isIriReference)],
  ['uri-template', strings('a URI template', isUriTemplate)],
  ['uuid', strings('a UUID', isUuid)],
  ['regex', strings('a regular expression', isRegex)],
  ['json-pointer', strings('a JSON Pointer', isJsonPointer)],
  ['relative-json-pointer', strings('a relative JSON Pointer', isRelativeJsonPointer)],
  ['byte', { ...strings('base64 text', isBase64), advise: () => ' If the API sends it so, remove the format.' }],
  ...[8, 16, 32, 64].flatMap((bits): [string, Format][] => [
    [`int${bits}`, integers(bits, true)],
    [`uint${bits}`, integers(bits, false)],
  ]),
]);

const UNASSERTED_NUMBERS = new Set<unknown>(['float', 'double']);
const UNASSERTED_STRINGS = new Set<unknown>(['binary', 'password']);

/** The types that a known format describes. The registry allows 64-bit integers as strings, which keeps all their digits. */
export function typesForFormat(name: unknown): JsonType[] | undefined {
  if (name === 'int64' || name === 'uint64') return ['number', 'string'];
  if (UNASSERTED_NUMBERS.has(name)) return ['number'];
  const type = UNASSERTED_STRINGS.has(name) ? 'string' : FORMATS.get(name)?.type;
  return type && [type];
}
