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
const MIN_RANDOM_LENGTH = 6;
const MIN_LETTERS_ONLY = 12;

/** A number, a date, an address, or a text in which some part is made at random. Words are none, even with a digit. */
export function isIdentifier(written: string): boolean {
  const text = decode(written);
  if (/^[a-z_-]*$/.test(text) && text.length < 20) return false;
  if (VERSION.test(text) || NUMBERED_WORD.test(text)) return false;
  if ([NUMERIC, UUID, DATE, EMAIL, QUALIFIED].some(form => form.test(text))) return true;
  // As in `PROJ-123`, `123-a-title` and `user_4711`.
  if (/^[A-Z]{2,10}-\d+$|^\d{3,}-[a-z]|[a-z][_-]\d{3,}$/.test(text)) return true;
  return text.split(/[^a-z\d]+/i).some(isRandom);
}

function isRandom(part: string): boolean {
  if (part.length < MIN_RANDOM_LENGTH) return /^[A-Z]\d{4}$|^\d{5}$/.test(part);
  if (/\d{5}|^[\da-f]{16,}$/i.test(part) || (/^[\da-f]+$/.test(part) && /\d.*[a-f]|[a-f].*\d.*\d/.test(part)))
    return true;
  const runs = part.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  const wordLength = runs.filter(isWordLike).join('').length;
  if (/\d/.test(part)) return runs.length >= 3 ? wordLength * 2 < part.length : wordLength === 0 && /\d{3}/.test(part);
  return (
    part.length >= MIN_LETTERS_ONLY && wordLength * 3 < part.length && (runs.length > 3 || /[^aeiouy]{6}/i.test(part))
  );
}

const isWordLike = (run: string): boolean =>
  /^[a-z]{3,}$/i.test(run) && /[aeiouy]/i.test(run) && !/[^aeiouy]{5}/i.test(run);

/** With a digit in it, and no known word. Among others like it, it is an identifier too. */
export const mayBeIdentifier = (text: string): boolean =>
  /\d/.test(decode(text)) &&
  !VERSION.test(text) &&
  !NUMBERED_WORD.test(text) &&
  !/^[a-z_-]{4,}\d{0,2}[a-z_-]{3,}$|^(oauth|saml|ipv|base|layer)\d+$|^\d[a-z]{1,3}$/i.test(text);
