// Names for what a recording leaves unnamed.
import type { HttpOperation } from '../../http/model.js';
import { wordsOf } from '../../text/wording.js';

const NO_RESOURCE = /^(apis?|rest|public|v?\d.*|services?|)$|\{/i;
const PREFIX = /^(\/(apis?|v?\d[\d.]*))+(?=\/.)/i;
const MAX_ID_WORDS = 8;
const IRREGULAR = new Map(
  Object.entries({
    people: 'person',
    children: 'child',
    indices: 'index',
    series: 'series',
    news: 'news',
    movies: 'movie',
    cookies: 'cookie',
    caches: 'cache',
    skus: 'sku',
    menus: 'menu',
  }),
);
// HTTP/2 sends none.
const REASONS = new Map(
  Object.entries({
    200: 'OK',
    201: 'Created',
    202: 'Accepted',
    204: 'No Content',
    301: 'Moved Permanently',
    302: 'Found',
    304: 'Not Modified',
    400: 'Bad Request',
    401: 'Unauthorized',
    403: 'Forbidden',
    404: 'Not Found',
    409: 'Conflict',
    422: 'Unprocessable Content',
    429: 'Too Many Requests',
    500: 'Internal Server Error',
    503: 'Service Unavailable',
    default: 'Any other status',
  }),
);

export const reasonFor = (code: string): string => REASONS.get(code) ?? `Status ${code}`;

export const camelCase = (words: string[]): string =>
  words.map((word, index) => (index > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join('');

export function singular(word: string): string {
  const plain = word.replace(/(?<=..)ies$/, 'y').replace(/(?<=ss|[^aeo]us|alias|x|[cs]h)es$|(?<![sui]|alia)s$/, '');
  return IRREGULAR.get(word) ?? plain;
}

/** The segments of a path that name things. */
export const resourcesIn = (path: string): string[] => path.split('/').filter(segment => !NO_RESOURCE.test(segment));

export function wordsIn(text: string): string[] {
  const letters = text.replace(/'s\b/g, '').replace(/[^a-z\d]+/gi, ' ');
  return wordsOf(letters.trim()).filter(Boolean);
}

/** The first of the names that is not taken, or else the first with a number. */
export function freeName(names: string[], isTaken: (name: string) => boolean, separator = ''): string {
  let name = names.find(one => !isTaken(one));
  for (let number = 2; name === undefined || isTaken(name); number++) name = `${names[0]}${separator}${number}`;
  return name;
}

/** From its name in a collection, or else from its method and path. The best comes first. */
export function idsFor({ method, path }: HttpOperation, summary = ''): string[] {
  const named = /[^ -~]|^\/|:\/\//.test(summary) ? [] : wordsIn(summary).filter(word => !/^(an?|the)$/.test(word));
  const isUsable = named.length > 1 && named.length <= MAX_ID_WORDS && !/^\d/.test(named[0] ?? '');
  const ofPaths = [path.replace(PREFIX, ''), path].map(one => wordsIn(`${method} ${one.replaceAll('{', 'by/')}`));
  return [...(isUsable ? [named] : []), ...ofPaths].map(camelCase);
}
