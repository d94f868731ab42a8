import { mapValues } from '../../document/collections.js';
import { isObject, isString } from '../../text/json.js';
import type { Exchange, Field } from './exchange.js';
import { jsonOf } from './payload.js';

const SECRET_PART =
  /passw|passphrase|passcode|secret|token|credential|apikey|accesskey|privatekey|authoriz|session|signature|cookie|csrf|xsrf|bearer|assertion|verifier|cardnumber/;
const SECRET_WORD =
  /(^| )(auth|key|keys|pass|pwd|pw|pin|otp|totp|jwt|sig|sid|cvv|cvc|ssn|code|nonce|ticket|hash|salt)$/;
const CREDENTIAL_NAME =
  /api.?key|access.?key|subscription.?key|(access|auth|api|private|session).?token|^(x-)?(token|key|auth|jwt)$/i;
const SESSION_COOKIE = /sess|sid$|token|auth|jwt/i;
// A JSON Web Token, a long random string, a scheme with its credential, or a URL with a password or a query.
const SECRET_TEXT = /eyJ[\w-]{5,}\.|[\w+/=-]{32,}|\b(bearer|basic) +\S{8}|:\/\/[^/\s]*@|[?&#][\w.-]+=|PRIVATE KEY/i;
export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
export const REDACTED = 'REDACTED';
const MIN_SECRET_LENGTH = 4;

export function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
  return SECRET_PART.test(words.replaceAll(' ', '')) || SECRET_WORD.test(words);
}

/** Whether a header, query parameter or cookie is how the client proves who it is. */
export const isCredential = ({ name, isCredential: isMarked }: Field, location: string): boolean =>
  isMarked || (!/csrf|xsrf/i.test(name) && (location === 'cookie' ? SESSION_COOKIE : CREDENTIAL_NAME).test(name));

/** The values that stand somewhere under a secret name, or in a cookie. */
export function secretsIn(exchanges: Exchange[]): Set<string> {
  const secrets = new Set<string>();
  function learn(data: unknown, isSecret: boolean): void {
    if (typeof data === 'object' && data !== null) {
      for (const [key, value] of Object.entries(data)) learn(value, isSecret || isSecretAt(data, key));
    } else if (isSecret && (isString(data) || typeof data === 'number')) {
      // The value itself, the credential behind a scheme, and the value that a `Set-Cookie` sets.
      const text = String(data);
      for (const secret of [text, text.replace(/^\S+ /, ''), text.replace(/^[^=]*=|;.*/g, '')])
        if (secret.length >= MIN_SECRET_LENGTH) secrets.add(secret);
    }
  }
  for (const { query, headers, cookies, body, reply } of exchanges) {
    const fields = [...query, ...headers, ...(reply?.headers ?? []), ...(body?.fields ?? [])];
    for (const { name, value } of fields) learn(value, isSecretName(name));
    for (const { value } of cookies) learn(value, true);
    for (const payload of [body, reply?.body]) learn(jsonOf(payload).data, false);
  }
  return secrets;
}

/** Blanks credentials: by their name, by their look, and wherever a value that is secret elsewhere comes back. */
export class Redactor {
  constructor(private readonly secrets: Set<string>) {}

  /** Keeps the types, so that the result still fits its schema. */
  redact(data: unknown, isSecret = false): unknown {
    if (Array.isArray(data)) return data.map(item => this.redact(item, isSecret));
    if (isObject(data)) return mapValues(data, (value, key) => this.redact(value, isSecret || isSecretAt(data, key)));
    if (typeof data === 'number') return isSecret || this.secrets.has(String(data)) ? 0 : data;
    return isString(data) && (isSecret || this.holdsSecret(data)) ? REDACTED : data;
  }

  holdsSecret(text: string): boolean {
    if (!UUID.test(text) && SECRET_TEXT.test(text)) return true;
    // Also serialized data, such as JSON in a string.
    const keys = [...text.matchAll(/([\w-]{1,40})\\?["']?\s*[:=]/g)];
    return keys.some(([, key = '']) => isSecretName(key)) || this.isKnown(text);
  }

  isKnown(text: string): boolean {
    return [text, ...text.split(/[\s"',;=/:]+/), ...text.split(/\W+/)].some(word => this.secrets.has(word));
  }
}

/** By its key, or as the `value` of a pair whose name is secret. */
const isSecretAt = (holder: object, key: string): boolean =>
  isSecretName(key) ||
  (key === 'value' && Object.values(holder).some(name => isString(name) && name.length < 40 && isSecretName(name)));
