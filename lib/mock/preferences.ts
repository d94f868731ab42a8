// What a client asks of the mock, in `Prefer` or in the query.
import { Failure } from '../text/failure.js';
import { quote } from '../text/wording.js';
import { valuesOf } from '../traffic/checker/message.js';
import { splitPair } from '../traffic/checker/pairs.js';
import { formDecoded } from '../traffic/checker/text.js';
import type { Request } from './call.js';

export const MAX_DELAY = 300_000;
const IN_QUERY = /^__(code|example|dynamic|seed|delay|server)(=|$)/;
const NONE: Preferences = {};

export interface Preferences {
  code?: number | undefined;
  example?: string | undefined;
  dynamic?: boolean | undefined;
  seed?: string | undefined;
  /** In milliseconds. */
  delay?: number | undefined;
  server?: string | undefined;
}

/** The header goes before the query. Throws for a value that means nothing. */
export function preferencesOf({ headers, query }: Request): Preferences {
  const lines = valuesOf(headers, 'prefer');
  if (lines.length === 0 && !query.includes('__')) return NONE;
  const inQuery = query.split('&').filter(field => IN_QUERY.test(field));
  const inHeader = lines.join().match(/(?:[^,;"]|"(?:[^"\\]|\\.)*")+/g) ?? [];
  const texts = new Map([
    ...inQuery.map(splitPair).map(([name, value]) => [name.slice(2), formDecoded(value)] as const),
    ...inHeader.map(splitPair).map(([name, value]) => [name.trim().toLowerCase(), unquoted(value.trim())] as const),
  ]);
  function read<T>(name: string, form: RegExp, wanted: string, convert: (text: string) => T): T | undefined {
    const text = texts.get(name);
    if (text !== undefined && !form.test(text))
      throw new Failure(`The preference "${name}" must be ${wanted}, but is ${quote(text)}.`);
    return text === undefined ? undefined : convert(text);
  }
  return {
    code: read('code', /^[2-5]\d\d$/, 'a status from 200 to 599', Number),
    dynamic: read('dynamic', /^(true|false)$/, 'true or false', text => text === 'true'),
    delay: read('delay', /^\d+$/, 'a number of milliseconds', text => Math.min(Number(text), MAX_DELAY)),
    example: texts.get('example'),
    seed: texts.get('seed'),
    server: texts.get('server'),
  };
}

const unquoted = (text: string): string => (/^".*"$/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text);

/** The query as the API would get it. */
export const withoutPreferences = (query: string): string =>
  query.includes('__')
    ? query
        .split('&')
        .filter(field => !IN_QUERY.test(field))
        .join('&')
    : query;
