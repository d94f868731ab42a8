import { isObject, isString, type JsonObject, setKey } from '../../text/json.js';
import { isIdentifier, UUID } from '../identifiers.js';
import type { Exchange } from '../recording/exchange.js';
import { isSecretName, type Secrecy, secrecyOf } from '../recording/secrets.js';
import type { Body } from './contents.js';
import { cookiesIn } from './operation.js';
import { formatOf } from './shape.js';

export const REDACTED = 'REDACTED';
// In place of a secret with a format, so that the example still fits its schema.
const REDACTED_AS = new Map([
  ['uuid', '00000000-0000-0000-0000-000000000000'],
  ['uri', `https://example.com/${REDACTED}`],
  ['email', `${REDACTED}@example.com`],
  ['ipv4', '0.0.0.0'],
]);
// A JSON Web Token, a scheme with its credential, a URL with a password, or a key.
const SECRET_TEXT =
  /eyJ[\w-]{5,}\.[\w.-]*|\b(bearer|basic) +(?=\S*[\d=]|\S{20})[\w.~+/=-]{8,}|:\/\/[^/\s]*@|PRIVATE KEY[\s\S]*/gi;
const LONG_RUN = /[\w+/=-]{32,}/g;
// A field of a query, unless it only counts pages.
const QUERY_FIELD = /[?&#][\w.-]+=(?!\d{0,3}(?![^&\s]))/;
const PLAIN_WORDS = /^[a-z]+([ _.-][a-z]+)*$/i;
const MIN_SECRET_LENGTH = 4;
const MIN_IN_PROSE = 8;

/** Whether a long run of characters is more than words and plain ids with slashes and dashes between. */
function isToken(run: string): boolean {
  if (/[+=]/.test(run)) return true;
  const segments = run.split('/').filter(segment => !UUID.test(segment) && !/^\d{1,12}$/.test(segment));
  const isWords = (segment: string): boolean =>
    segment
      .split(/[_-]/)
      .every(part => /^([a-z]{0,20}|[A-Z]{0,20}|[a-z]{0,12}([A-Z][a-z]{2,12})+|[a-z]{0,10}\d{1,4})$/.test(part));
  return !segments.every(isWords);
}

/** Blanks credentials: by their name, by their look, and wherever a value that is secret elsewhere comes back. */
export class Redactor {
  private readonly secrets = new Set<string>();

  /** Notes the values that stand under a secret name, or in a cookie. */
  learnFrom({ query, headers, reply }: Exchange, bodies: Body[]): void {
    for (const fields of [query, headers, reply?.headers ?? [], ...bodies.map(body => body.fields ?? [])])
      for (const { name, value, isCredential } of fields) this.learn(value, isCredential ? 'sure' : secrecyOf(name));
    for (const { name, value } of cookiesIn(headers)) this.learn(value, secrecyOf(name) ?? 'doubtful');
    for (const { data } of bodies) this.learn(data, undefined);
  }

  learn(data: unknown, secrecy: Secrecy): void {
    if (Array.isArray(data)) for (const item of data) this.learn(item, secrecy);
    else if (isObject(data)) for (const key in data) this.learn(data[key], secrecyAt(data, key) ?? secrecy);
    else if (secrecy && (isString(data) || typeof data === 'number')) {
      // The value itself, the credential behind a scheme, and the value that a `Set-Cookie` sets.
      const text = String(data);
      for (const secret of [text, text.replace(/^\S+ /, ''), text.replace(/^[^=]*=|;.*/g, '')]) {
        // A word under a name such as `key` is no reason to blank that word everywhere.
        const isWord = (secrecy === 'doubtful' || secret !== text) && PLAIN_WORDS.test(secret) && !isIdentifier(secret);
        if (secret.length >= MIN_SECRET_LENGTH && !isWord && !secret.includes('{{')) this.secrets.add(secret);
      }
    }
  }

  /** Keeps the types and formats, so that the result still fits its schema. */
  redact(data: unknown, isSecret = false): unknown {
    if (Array.isArray(data)) return data.map(item => this.redact(item, isSecret));
    if (isObject(data)) {
      const result: JsonObject = {};
      for (const key of Object.keys(data).filter(name => !this.isSecretKey(name)))
        setKey(result, key, this.redact(data[key], isSecret || secrecyAt(data, key) !== undefined));
      return result;
    }
    if (typeof data === 'number') return isSecret || this.secrets.has(String(data)) ? 0 : data;
    if (!isString(data) || data === '' || /^\{\{[^{}]+\}\}$/.test(data) || !(isSecret || this.holdsSecret(data)))
      return data;
    const format = formatOf(data) ?? '';
    return format.startsWith('date') ? data : (REDACTED_AS.get(format) ?? REDACTED);
  }

  /** A title or a description stays, without the credentials in it. */
  redactProse(text: string): string {
    const isKnown = (word: string): boolean =>
      this.secrets.has(word) && (/\d/.test(word) || word.length >= MIN_IN_PROSE) && !/^\d{1,5}$/.test(word);
    return text
      .replace(SECRET_TEXT, found => (found.startsWith('://') ? '://' : REDACTED))
      .replace(LONG_RUN, run => run.replace(/[^/]{20,}/g, segment => (isToken(segment) ? REDACTED : segment)))
      .replace(/[^\s"'`,;=/:()<>*]+/g, word => (isKnown(word) || isKnown(word.replace(/\.$/, '')) ? REDACTED : word));
  }

  isKnown(text: string): boolean {
    return [text, ...text.split(/[\s"',;=/:]+/), ...text.split(/\W+/)].some(word => this.secrets.has(word));
  }

  /** The key of a map may be a token. */
  private isSecretKey(key: string): boolean {
    return isIdentifier(key) && this.holdsSecret(key);
  }

  private holdsSecret(text: string): boolean {
    if (text.search(SECRET_TEXT) !== -1 || QUERY_FIELD.test(text) || text.match(LONG_RUN)?.some(isToken)) return true;
    // Also serialized data, such as JSON in a string.
    const keys = [...text.matchAll(/([\w-]{1,40})\\?["']?\s*[:=]/g)];
    return keys.some(([, key = '']) => isSecretName(key)) || this.isKnown(text);
  }
}

/** By its key, or as the `value` of a pair whose name is secret. The status in an error is none. */
function secrecyAt(holder: JsonObject, key: string): Secrecy {
  if (key === 'code' && /^[1-5][0-2]\d$/.test(String(holder.code)) && 'message' in holder) return undefined;
  if (key !== 'value') return secrecyOf(key);
  const names = Object.values(holder).filter(
    (name): name is string => isString(name) && name.length < 40 && name !== holder.value,
  );
  return names.map(secrecyOf).find(Boolean);
}
