import type { Finding, Node } from '../../document/node.js';
import { isObject, isString } from '../../text/json.js';
import { quote } from '../../text/wording.js';
import type { Exchange, Field, Payload, Recording, Reply } from './exchange.js';
import { contentTypeIn, cookiesIn, isStatus } from './exchange.js';
import { FILE_VALUE, payloadOf } from './payload.js';
import { entriesOf, type Fill, isEnabled, readUrl } from './postman-url.js';
import { isSecretName } from './secrets.js';

const MAX_NESTED_VARIABLES = 5;
const MAX_FILLED_LENGTH = 5_000_000;
const LANGUAGES = new Map([
  ['json', 'application/json'],
  ['xml', 'application/xml'],
  ['html', 'text/html'],
  ['javascript', 'application/javascript'],
]);
const AUTH_SCHEMES = new Map([
  ['basic', 'Basic'],
  ['digest', 'Digest'],
  ['bearer', 'Bearer'],
  ['jwt', 'Bearer'],
  ['oauth2', 'Bearer'],
  ['oauth1', 'OAuth'],
]);
// Auth is read for its kind, and never for its value.
const CREDENTIAL = '{{credential}}';

export interface Collection extends Recording {
  undefinedVariables: Finding[];
}

/** What an item inherits from the folders around it. */
interface Scope {
  folders: string[];
  variables: Map<string, string>;
  auth: Node | undefined;
}

/** Postman's API wraps a collection in an object. */
export const collectionIn = (root: Node): Node | undefined =>
  [root, root.child('collection')].find(node => Array.isArray(node.get('item')) && isObject(node.get('info')));

export function readPostman(root: Node): Collection {
  const name = root.child('info').text('name') ?? '';
  const collection: Collection = { root, name, exchanges: [], malformed: [], undefinedVariables: [] };
  function visit(item: Node, outer: Scope): void {
    const scope = within(item, outer);
    if (Array.isArray(item.get('item'))) {
      const folders = item === root ? [] : [...scope.folders, item.text('name') ?? ''];
      for (const inner of item.child('item').items().filter(isEnabled)) visit(inner, { ...scope, folders });
    } else readItem(item, scope, collection);
  }
  visit(root, { folders: [], variables: new Map(), auth: undefined });
  return collection;
}

function within(holder: Node, outer: Scope): Scope {
  // An empty variable is one for an environment to set. A secret one stays unknown, so that it cannot spread.
  const own = entriesOf(holder.child('variable'), text => text).filter(
    ({ name, value, source }) => value !== '' && source.get('type') !== 'secret' && !isSecretName(name),
  );
  const values = own.map(({ name, value }) => [name, value] as const);
  const variables = own.length > 0 ? new Map([...outer.variables, ...values]) : outer.variables;
  const type = holder.child('auth').text('type');
  return { ...outer, variables, auth: type && type !== 'inherit' ? holder.child('auth') : outer.auth };
}

function fillerFor({ variables }: Scope): Fill {
  return text => {
    let budget = MAX_FILLED_LENGTH;
    const fill = (part: string, depth: number): string =>
      part.replace(/\{\{([^{}]+)\}\}/g, (written, name) => {
        const value = variables.get(name);
        budget -= value?.length ?? 0;
        return value === undefined || depth > MAX_NESTED_VARIABLES || budget < 0 ? written : fill(value, depth + 1);
      });
    return fill(text, 1);
  };
}

function readItem(item: Node, outer: Scope, collection: Collection): void {
  const { exchanges, malformed } = collection;
  const scope = within(item.child('request'), outer);
  const main = readRequest(item.child('request'), scope, collection);
  if (!main) {
    malformed.push(item.finding('This item was skipped: it needs a request with a URL, or items of its own.'));
    return;
  }
  const name = item.text('name');
  exchanges.push({ ...main, name });
  for (const saved of item.child('response').items()) {
    const original = saved.child('originalRequest');
    const request = readRequest(original, within(original, scope)) ?? main;
    const status = Number(saved.get('code'));
    if (isStatus(status)) exchanges.push({ ...request, name, reply: readReply(saved, status) });
    else malformed.push(saved.finding('This response was skipped: it needs a "code" from 100 to 599.'));
  }
}

function readRequest(request: Node, scope: Scope, collection?: Collection): Exchange | undefined {
  const url = isString(request.value) ? request : request.child('url');
  if (!url.value || !(isString(url.value) || ['raw', 'host', 'path'].some(field => url.get(field)))) return undefined;
  const fill = fillerFor(scope);
  const { written, undefinedNames, ...address } = readUrl(url, fill);
  const method = request.text('method') || 'GET';
  const label = `${method.toUpperCase()} ${written}`;
  for (const name of undefinedNames)
    collection?.undefinedVariables.push(
      url.finding(`${quote(`:${name}`)} in ${quote(label)} has no definition. Add it to the URL's variables.`),
    );
  const headers = headersOf(request, fill);
  const credential = scope.auth && credentialOf(scope.auth, fill);
  if (credential) (credential.isInQuery ? address.query : headers).push(credential);
  const body = readBody(request.child('body'), headers, fill);
  const sent = { ...address, headers, cookies: cookiesIn(headers), body };
  return { source: request, label, folders: scope.folders, method: method.toLowerCase(), url, ...sent };
}

function headersOf(message: Node, fill: Fill): Field[] {
  const source = message.child('header');
  if (!isString(source.value)) return entriesOf(source, fill);
  const lines = [...fill(source.value).matchAll(/^([\w-]+): *(.*)$/gm)];
  return lines.map(([, name = '', value = '']) => ({ name, value, source }));
}

function credentialOf(source: Node, fill: Fill): (Field & { isInQuery?: boolean }) | undefined {
  const type = source.text('type') ?? '';
  if (type === 'noauth') return undefined;
  if (type !== 'apikey')
    return { name: 'Authorization', value: `${AUTH_SCHEMES.get(type) ?? ''} ${CREDENTIAL}`.trim(), source };
  // Version 2.0 has an object here, and 2.1 a list.
  const settings = source.child(type);
  const setting = (key: string): string | undefined =>
    settings.text(key) ?? entriesOf(settings, fill).find(({ name }) => name === key)?.value;
  const isInQuery = setting('in') === 'query';
  return { name: setting('key') || 'X-API-Key', value: CREDENTIAL, source, isInQuery, isCredential: true };
}

const guessType = (text: string, language: string | undefined): string =>
  LANGUAGES.get(language ?? '') ?? (/^\s*(\[|\{(?!\{))/.test(text) ? 'application/json' : 'text/plain');

function readBody(body: Node, headers: Field[], fill: Fill): Payload | undefined {
  const mode = body.text('mode') ?? '';
  const source = body.child(mode);
  if (!isEnabled(body) || !source.value) return undefined;
  if (mode === 'urlencoded' || mode === 'formdata') {
    const fields = entriesOf(source, fill).map(field =>
      field.source.get('type') === 'file' ? { ...field, value: FILE_VALUE, isFile: true } : field,
    );
    const mediaType = mode === 'formdata' ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
    return fields.length > 0 ? { mediaType, fields, source } : undefined;
  }
  if (mode === 'graphql') {
    const text = `{"query":${JSON.stringify(source.text('query') ?? '')},"variables":${fill(source.text('variables')?.trim() || '{}')}}`;
    return { mediaType: 'application/json', text, isTemplate: true, source };
  }
  if (!isString(source.value)) return payloadOf(contentTypeIn(headers) ?? '', undefined, source);
  const type = contentTypeIn(headers) ?? guessType(source.value, body.at(['options', 'raw']).text('language'));
  return { ...payloadOf(type, fill(source.value), source), isTemplate: true };
}

function readReply(saved: Node, status: number): Reply {
  const headers = headersOf(saved, written => written);
  const text = saved.text('body');
  const type = contentTypeIn(headers) ?? guessType(text ?? '', saved.text('_postman_previewlanguage'));
  const body = text ? { ...payloadOf(type, text, saved.child('body')), isTemplate: true } : undefined;
  return { status, name: saved.text('name'), headers, body, source: saved.child('code') };
}
