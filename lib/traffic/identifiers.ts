// Whether a segment of a path, or a key of an object, names one thing among many.
import { decode } from '../document/uri.js';

export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
export const DATE = /^\d{4}-\d\d-\d\d(T[\d:.+Z-]+)?$/;
export const EMAIL = /^[^@\s/]+@[^@\s/]+\.[a-z]+$/i;
// Numbers, lists of them, addresses and phone numbers.
const NUMERIC = /^[-+]?\d+([.,:_-]\d+)*$/;
const QUALIFIED = /^(urn|arn|did|gid|spotify|https?):\S+|^eyJ[\w-]+\./;
const VERSION = /^v\d+([._p]\d+)*((alpha|beta|rc)\d*)?$/i;
// Standards and products that are named with a number.
const NUMBERED_WORD =
  /^(iso|rfc|sha|utf|int|pkcs|x|h|pain|camt|mt|form|windows|office|o|microsoft|dynamics)-?\d{2,5}$/i;
// Each letter, and those that commonly follow it in the paths of public APIs.
const FOLLOWERS = [
  'abcdfgilmnprstuvwy baeilorsuy cacehiklorstuy dabcdegiloprsu eabcdefgilmnopqrstuvwxy faefilorstu gaeghilnorsu haeioprst iabcdefglmnoprstvz',
  'jeo keisu lacdeilostuy mabeimopsu nacdefgiklmnoprstuvy oabcdfgijklmnoprstuvwx pacdehiloprstu qu racdefgiklmnoprstuvy sacdefhiklmnopstuwy',
  'tacdefhilmoprstuwy uabcdegilmnprst vaeio waeinos xept yemnps zae',
];
const COMMON_PAIRS = new Set(
  FOLLOWERS.flatMap(line => line.split(' ')).flatMap(([first, ...others]) => others.map(other => first + other)),
);
const MIN_RANDOM_LENGTH = 8;
const MIN_ODDITIES = 4;
const MIN_ODD_SHARE = 0.35;

/** A number, a date, an address, or a text in which some part is made at random. Words are none, even with a digit. */
export function isIdentifier(written: string): boolean {
  const text = decode(written);
  if (/^[a-z_-]*$/.test(text) && text.length < 20) return false;
  if (VERSION.test(text) || NUMBERED_WORD.test(text)) return false;
  if ([NUMERIC, UUID, DATE, EMAIL, QUALIFIED].some(form => form.test(text))) return true;
  // As in `PROJ-123`, `123-a-title` and `user_4711`.
  if (/^[A-Z]{2,10}-\d+$|^\d{3,}-[a-z]|[a-z][_-]\d{3,}$/.test(text)) return true;
  const parts = text.split(/[^a-z\d]+/i);
  return parts.some(part => isCode(part) || isRandom([part])) || (parts.length > 1 && isRandom(parts));
}

/** A long number, or a hash. */
const isCode = (part: string): boolean =>
  /\d{5}|^[A-Z]\d{4}$|^[\da-f]{16,}$/.test(part) ||
  (/^[\da-f]{6,}$/.test(part) && /\d.*[a-f]|[a-f].*\d.*\d/.test(part));

/** Words have few rare pairs of letters, and seldom break off for a digit or a capital. */
function isRandom(parts: string[]): boolean {
  const { length } = parts.join('');
  if (length < MIN_RANDOM_LENGTH) return false;
  let [breaks, rarePairs] = [0, 0];
  for (const part of parts) {
    const runs = part.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
    const isWord = (run = ''): boolean => /^[a-z]{3}/i.test(run);
    breaks += runs.filter((run, index) => index > 0 && !(isWord(run) && isWord(runs[index - 1]))).length;
    for (const run of runs) rarePairs += rarePairsIn(run.toLowerCase());
  }
  // Rare pairs alone may be another language.
  const isBroken = breaks > 1 || (breaks > 0 && parts.some(part => /\d./.test(part) && /[a-z]/i.test(part)));
  if (!isBroken) return parts.length === 1 && length >= 20 && rarePairs * 2 >= length;
  return breaks + rarePairs >= Math.max(MIN_ODDITIES, length * MIN_ODD_SHARE);
}

function rarePairsIn(run: string): number {
  const pairs = /\d/.test(run) ? [] : [...run.slice(1)].map((letter, index) => run[index] + letter);
  return pairs.filter(pair => !COMMON_PAIRS.has(pair)).length;
}

/** With a digit in it, and no known word. Among others like it, it is an identifier too. */
export const mayBeIdentifier = (text: string): boolean =>
  /\d/.test(decode(text)) &&
  !VERSION.test(text) &&
  !NUMBERED_WORD.test(text) &&
  !/^[a-z_-]{4,}\d{0,2}[a-z_-]{3,}$|^(oauth|saml|ipv|base|layer)\d+$|^\d[a-z]{1,3}$/i.test(text);
