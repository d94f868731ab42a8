// Auth is read for its kind, and never for its value.
import type { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import type { Field, OAuth2 } from './exchange.js';
import type { Fill } from './postman-fields.js';
import { hasVariable, variablesIn } from './postman-variables.js';
import { isSecretName } from './secrets.js';

const CREDENTIAL = '{{credential}}';
const SCHEMES = new Map([
  ['basic', 'Basic'],
  ['digest', 'Digest'],
  ['bearer', 'Bearer'],
  ['jwt', 'Bearer'],
  ['oauth2', 'Bearer'],
  ['oauth1', 'OAuth'],
]);
const FLOWS = new Map([
  ['implicit', 'implicit'],
  ['password_credentials', 'password'],
  ['client_credentials', 'clientCredentials'],
]);

export interface Auth {
  credential: Field;
  isInQuery: boolean;
  oauth2?: OAuth2;
}

/** Version 2.0 has an object of settings, and 2.1 a list. */
function settingsOf(auth: Node): Map<string, string> {
  const settings = auth.child(auth.text('type') ?? '');
  const texts = settings.entries().flatMap(([name, { value }]) => (isString(value) ? { name, value } : []));
  return new Map([...texts, ...variablesIn(settings)].map(({ name, value }) => [name, value]));
}

export const secretsOfAuth = (auth: Node): string[] =>
  [...settingsOf(auth)]
    .filter(
      ([name, value]) =>
        name === 'value' || (name !== 'key' && isSecretName(name) && !/^http|name|type|to$/i.test(value + name)),
    )
    .map(([, value]) => value);

export function readAuth(source: Node, fill: Fill): Auth | undefined {
  const type = source.text('type') ?? '';
  if (type === 'noauth') return undefined;
  const settings = settingsOf(source);
  if (type === 'apikey') {
    const name = fill(settings.get('key') || 'X-API-Key');
    return {
      credential: { name, value: CREDENTIAL, source, isCredential: true },
      isInQuery: settings.get('in') === 'query',
    };
  }
  const credential = { name: 'Authorization', value: `${SCHEMES.get(type) ?? ''} ${CREDENTIAL}`.trim(), source };
  return {
    credential,
    isInQuery: false,
    ...(type === 'oauth2' && { oauth2: { flows: flowsOf(settings, fill), source } }),
  };
}

/** None if the collection does not say where a token comes from. */
function flowsOf(settings: Map<string, string>, fill: Fill): OAuth2['flows'] {
  const [authorizationUrl, tokenUrl] = ['authUrl', 'accessTokenUrl'].map(key =>
    addressIn(fill(settings.get(key) ?? '')),
  );
  const flow =
    FLOWS.get(settings.get('grant_type') ?? '') ?? (authorizationUrl ? 'authorizationCode' : 'clientCredentials');
  const names = fill(settings.get('scope') ?? '').match(/[^\s,]+/g) ?? [];
  const scopes = Object.fromEntries(names.filter(name => !/[{}]/.test(name)).map(name => [name, '']));
  const urls = {
    ...((flow === 'implicit' || flow === 'authorizationCode') && { authorizationUrl }),
    ...(flow !== 'implicit' && { tokenUrl }),
  };
  return Object.values(urls).every(Boolean) ? { [flow]: { ...urls, scopes } } : {};
}

/** Without its query or password. Behind an unknown base, it is relative. */
function addressIn(written: string): string | undefined {
  const address = written.trim().replace(/^(\w+:\/\/)?[^/]*\{\{[^/]*(?=\/)|(?<=:\/\/)[^/]*@|[?#].*/gs, '');
  return /^(https?:\/)?\/\S*$/.test(address) && !hasVariable(address) ? address : undefined;
}
