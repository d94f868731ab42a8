// Which names, and which texts, are those of secrets.
import { memoizeText } from '../../text/memo.js';
import type { Field } from './exchange.js';

const SECRET_PART =
  /passw|passphrase|passcode|secret|token|credential|apikey|accesskey|privatekey|authoriz|session|signature|cookie|csrf|xsrf|bearer|assertion|verifier|cardnumber/;
const SECRET_WORD = /(^| )(auth|pass|pwd|pw|pin|otp|totp|jwt|sig|sid|cvv|cvc|ssn|nonce|salt)$/;
// These name a secret as often as something harmless.
const DOUBTFUL_WORD = /(^| )(key|keys|code|ticket|hash)$/;
const HARMLESS =
  /(^| )(status|error|reason|http|response|result|country|currency|language|locale|postal|zip|state|region) code$/;
const CREDENTIAL_NAME =
  /api.?key|access.?key|subscription.?key|(access|auth|api|private|session).?token|^(x-)?(token|key|auth|jwt)$/i;
const SESSION_COOKIE = /sess|sid$|token|auth|jwt/i;

export type Secrecy = 'sure' | 'doubtful' | undefined;

// A recording has the same few names a million times.
export const secrecyOf = memoizeText(judgeName);

function judgeName(name: string): Secrecy {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
  if (SECRET_PART.test(words.replaceAll(' ', '')) || SECRET_WORD.test(words)) return 'sure';
  return DOUBTFUL_WORD.test(words) && !HARMLESS.test(words) ? 'doubtful' : undefined;
}

export const isSecretName = (name: string): boolean => secrecyOf(name) !== undefined;

/** Whether a header, query parameter or cookie is how the client proves who it is. */
export const isCredential = ({ name, isCredential: isMarked }: Field, location: string): boolean =>
  isMarked ||
  (!/csrf|xsrf|idempoten/i.test(name) && (location === 'cookie' ? SESSION_COOKIE : CREDENTIAL_NAME).test(name));
