import type { Schema } from '../../schema/schema.js';
import { isString } from '../../text/json.js';
import { between, type Random } from '../random.js';
import { textsForOlderEngines, textsMatching } from './patterns.js';
import { firstOf, type Settings, type Spot, sizeRange } from './task.js';

const MAX_LENGTH = 1_000_000;
const MAX_NUMBER = 999_999;
const LIFELIKE_TRIES = 3;

const padded = (number: number, length: number): string => String(number).padStart(length, '0');
const momentOf = (n: number): string =>
  new Date(Date.UTC(2024, 0, 31, 9, 30) + n * 61_000).toISOString().replace('.000', '');
const link = (n: number): string => `https://example.com/${n || ''}`;
const address = (n: number): string => `user${n || ''}@example.com`;
const host = (n: number): string => `${n ? `host${n}.` : ''}example.com`;

/** A text for each number, of which that for 0 is the plainest. */
const BY_FORMAT = new Map<unknown, (n: number) => string>(
  Object.entries<(n: number) => string>({
    'date-time': momentOf,
    'date-time-local': n => momentOf(n).slice(0, -1),
    'http-date': n => new Date(momentOf(n)).toUTCString(),
    date: n => momentOf(n).slice(0, 10),
    time: n => momentOf(n).slice(11),
    'time-local': n => momentOf(n).slice(11, -1),
    duration: n => `P${(n % 365) + 1}D`,
    email: address,
    'idn-email': address,
    hostname: host,
    'idn-hostname': host,
    ipv4: n => `192.0.2.${(n % 254) + 1}`,
    ipv6: n => `2001:db8::${((n % 0xffff) + 1).toString(16)}`,
    uri: link,
    url: link,
    iri: link,
    'uri-reference': link,
    'iri-reference': link,
    'uri-template': n => `${link(n)}{?page}`,
    uuid: n => `00000000-0000-4000-8000-${padded(n, 12)}`,
    regex: n => `^a${n || ''}$`,
    'json-pointer': n => `/items/${n}`,
    'relative-json-pointer': n => `1/items/${n}`,
    byte: n => btoa(`string${n || ''}`),
    base64url: n => btoa(padded(n, 6)),
    int32: String,
    int64: String,
    uint32: String,
    uint64: String,
    decimal: n => `${n}.00`,
  }),
);
// For a format with bounds on its length: the text around a run of letters.
const AROUND = new Map<unknown, [string, string]>([
  ['email', ['', '@a.io']],
  ['hostname', ['', '.io']],
  ['uri', ['http://', '.io']],
  ['url', ['http://', '.io']],
]);

/** Texts to try, the best first. */
export function* textsFor(parts: Schema[], spot: Spot, { lifelike, random }: Settings): Iterable<string> {
  const format = firstOf(parts, 'format');
  const [least, most] = sizeRange(parts, 'Length');
  if (least > MAX_LENGTH) return;
  const sample = BY_FORMAT.get(format);
  const sized = (text: string): string => (sample ? text : text.padEnd(least, text).slice(0, most));
  const patterns = parts.map(part => part.get('pattern')).filter(isString);
  if (typeof spot.given === 'number') yield String(spot.given);
  if (parts.some(({ description }) => description.version < 3.1))
    for (const pattern of patterns) yield* textsForOlderEngines(pattern, least, most, random);
  for (let tries = 0; lifelike && tries < LIFELIKE_TRIES; tries++) {
    const text = lifelike.forText(sample ? '' : spot.name, sample && format, random);
    if (text !== undefined) yield tries < LIFELIKE_TRIES - 1 ? text : sized(text);
  }
  const n = lifelike || spot.varies ? between(1, MAX_NUMBER, random) : 0;
  const plain = sample?.(n) ?? `string${n || ''}`;
  if (sample || n === 0 || plain.length <= most) yield sized(plain);
  for (const pattern of patterns) yield* textsMatching(pattern, least, most, random);

  const [start = '', end = ''] = AROUND.get(format) ?? [];
  const length = Math.min(Math.max(least, 8), most);
  yield start + letters(Math.max(length - start.length - end.length, start || end ? 1 : 0), random) + end;
  if (start) yield link(0).padEnd(least, 'a');
  if (format === 'byte') yield letters(Math.ceil(least / 4) * 4, random);
  if (format === 'date-time') yield plain.replace('Z', `.${'0'.repeat(Math.max(least - plain.length - 1, 1))}Z`);
}

const letters = (length: number, random: Random): string =>
  Array.from({ length }, () => String.fromCharCode(between(97, 122, random))).join('');
