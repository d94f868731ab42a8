import { distance } from 'fastest-levenshtein';
import { isObject, isString, typeOf } from './json.js';
import { memoizeText } from './memo.js';

const MAX_TEXT = 80;
const MAX_LISTED = 8;
const MAX_EDITS = 3;
// `id` and `ids` are one letter apart, and two things.
const MIN_SLIP_LENGTH = 3;
const SHORT_WORD = 5;
// Control and direction characters that JSON leaves as they are, and that would act on a terminal.
const INVISIBLE = /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

const shorten = (text: string, limit: number): string =>
  text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text;

/** The user and password of each URL in a text. */
export const CREDENTIALS = /(?<=:\/\/)(?:[^\s/?#"<>:@]*:[^\s/?#"<>]*|(?<=https?:\/\/)[^\s/?#"<>:@]+)(?=@)/gi;

/** A URL without its user and password. Any other name stays as it is. */
export const withoutCredentials = (name: string): string => name.replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1');

/** Text from the document on one line and of bounded length, with no password, and without quotes or doubled backslashes. */
export const plain = (text: string, limit = MAX_TEXT): string =>
  shorten(text.includes('@') ? text.replace(CREDENTIALS, '***') : text, limit)
    .replace(/[^ -\uffff]/g, control => JSON.stringify(control).slice(1, -1))
    .replace(INVISIBLE, character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Any value from the document, short enough for a message. */
export function quote(value: unknown): string {
  if (isString(value)) return `"${plain(value)}"`;
  return typeof value === 'object' && value !== null ? plain(JSON.stringify(value)) : String(value);
}

/** The advice after it may name lines and neighbours, which change while the fault stays. */
export const firstSentence = (message: string): string =>
  /^(?:"[^"]*"|[^"])*?\.(?= [A-Z(])/.exec(message)?.[0] ?? message;

/** `a, b and c`, cut off after a few. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and', limit = MAX_LISTED): string {
  const shown = items.length > limit + 1 ? [...items.slice(0, limit), `${items.length - limit} more`] : [...items];
  const last = shown.pop() ?? '';
  return shown.length === 0 ? last : `${shown.join(', ')} ${conjunction} ${last}`;
}

export const count = (amount: number, singular: string, plural = `${singular}s`): string =>
  `${amount} ${amount === 1 ? singular : plural}`;

/** The first of some messages that say the same, with the number of the others. */
export function firstOfMany([first, ...others]: string[]): string[] {
  if (first === undefined) return [];
  return [others.length > 0 ? `${first} The same goes for ${count(others.length, 'other place')}.` : first];
}

export const withArticle = (noun: string): string =>
  noun === 'null' ? noun : `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;

/** A value by its type, as in `the number 7` or `an array`. */
export function describeValue(value: unknown): string {
  if (value === null || isObject(value) || Array.isArray(value)) return withArticle(typeOf(value));
  return `the ${typeof value} ${quote(value)}`;
}

const fold = memoizeText(name => name.slice(0, MAX_TEXT).toLowerCase().replace(/[-_ ]/g, ''));

// Levenshtein counts swapped letters or words as several edits; people make that slip as one.
const hasSameLetters = (a: string, b: string): boolean => a.length === b.length && lettersOf(a) === lettersOf(b);

const lettersOf = memoizeText(text => [...text].sort().join(''));

function edits(a: string, b: string): number {
  const total = distance(a, b);
  return total > 1 && hasSameLetters(a, b) ? 1 : total;
}

/** Whether the names differ in case and separators alone. */
export const isSameName = (a: string, b: string): boolean => fold(a) === fold(b);

export const isOneSlip = (a: string, b: string): boolean => edits(fold(a), fold(b)) <= 1;

/** Too far apart for a guess among many names, but near enough where the two are all that is in question. */
export const isAlike = (a: string, b: string): boolean =>
  a.slice(0, 2) === b.slice(0, 2) && edits(fold(a), fold(b)) <= Math.min(MAX_EDITS, Math.max(a.length, b.length) / 2);

/** The candidates from nearest to farthest, with case and separators counting least. */
export function byNearness(name: string, candidates: readonly string[]): string[] {
  const folded = fold(name);
  const byDistance: string[][] = [];
  for (const candidate of candidates) {
    const far = edits(folded, fold(candidate));
    byDistance[far] ??= [];
    byDistance[far].push(candidate);
  }
  return byDistance.flat();
}

/** In lower case, whatever separates them. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[-_ ]+/);

/** Whether one name is the other with a whole word before or after it, as `hasErrors` and `errors` are. Those are two things. */
function addsWord(a: string, b: string): boolean {
  const [longer = [], shorter = []] = [a, b].map(wordsOf).sort((one, other) => other.length - one.length);
  const isRest = (rest: string[], word = ''): boolean => word.length > 1 && rest.join() === shorter.join();
  return isRest(longer.slice(1), longer[0]) || isRest(longer.slice(0, -1), longer.at(-1));
}

/** Whether the names differ in one whole word, as `stepName` and `stepType` do. A long name must not excuse that. */
function swapsWord(a: string, b: string): boolean {
  const [mine, theirs] = [wordsOf(a), wordsOf(b)];
  const differing = mine.flatMap((word, index) => (word === theirs[index] ? [] : [[word, theirs[index] ?? '']]));
  const [[word = '', other = ''] = [], further] = differing;
  if (mine.length < 2 || mine.length !== theirs.length || further) return false;
  return edits(word, other) * 2 > Math.max(word.length, other.length);
}

/** The candidate that the name may be a slip for. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  // Most candidates are too far off by their length alone, which is quick to see.
  const { length } = fold(name);
  const [best] = byNearness(
    name,
    candidates.filter(candidate => Math.min(candidate.length, MAX_TEXT) >= length - MAX_EDITS),
  );
  if (best === undefined) return undefined;
  const [a, b] = [fold(name), fold(best)];
  const allowed = Math.min(MAX_EDITS, Math.floor((Math.max(a.length, b.length) + 1) / 4), a.length - 1, b.length - 1);
  return a === b || (edits(a, b) <= allowed && !addsWord(name, best) && !swapsWord(name, best)) ? best : undefined;
}

/** The candidate that the name is a slip for, or else the only one that has a word more or less, as `author_id` has. */
export function kindred(name: string, candidates: readonly string[]): string | undefined {
  const [only, rival] = [...new Set(candidates)].filter(one => addsWord(name, one));
  return nearest(name, candidates) ?? (rival === undefined ? only : undefined);
}

/**
 * The one candidate that the name is surely meant to be: it differs in case and separators alone, or else by one slip.
 * A digit is no slip, since it counts things.
 */
export function clearSlip(name: string, candidates: readonly string[]): string | undefined {
  const digits = (text: string): string => text.replace(/\D/g, '');
  const near = [...new Set(candidates)].filter(one => one !== name && isOneSlip(name, one) && nearest(name, [one]));
  const same = near.filter(one => fold(one) === fold(name));
  const [meant, rival] = same.length > 0 ? same : near;
  if (meant === undefined || rival !== undefined || digits(meant) !== digits(name)) return undefined;
  if (same.length > 0) return meant;
  return Math.min(name.length, meant.length) >= MIN_SLIP_LENGTH && !isOtherWord(name, meant) ? meant : undefined;
}

/** Another letter in a short word makes another word, as in `code` and `mode`. */
function isOtherWord(a: string, b: string): boolean {
  const others = wordsOf(b);
  return wordsOf(a).some((word, index) => {
    const other = others[index] ?? '';
    return word.length <= SHORT_WORD && word.length === other.length && !hasSameLetters(word, other);
  });
}

/** A sentence to append, or nothing. */
export function didYouMean(name: unknown, candidates: readonly unknown[]): string {
  const best = isString(name) ? nearest(name, candidates.filter(isString)) : undefined;
  return best === undefined || best === name ? '' : ` Did you mean ${quote(best)}?`;
}
