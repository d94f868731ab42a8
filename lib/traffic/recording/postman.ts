import { type Finding, Node } from '../../document/node.js';
import { isObject, isString } from '../../text/json.js';
import { quote } from '../../text/wording.js';
import type { Violation } from '../checker/message.js';
import {
  type Doubts,
  type Exchange,
  type Folder,
  isStatus,
  type ReadingOptions,
  type Recording,
  type Reply,
  type Segment,
} from './exchange.js';
import { readAuth, secretsOfAuth } from './postman-auth.js';
import { requestBody, textBody, type Written } from './postman-bodies.js';
import { descriptionOf, headersOf } from './postman-fields.js';
import { type Address, hasAddress, readUrl } from './postman-url.js';
import {
  isEnabled,
  isSecretVariable,
  isUnknown,
  sampleFor,
  scriptsOf,
  setByScripts,
  type Variable,
  Variables,
  variablesIn,
} from './postman-variables.js';

// Postman sends no body with these, unless it is told to.
const BODILESS = ['get', 'head', 'copy', 'purge', 'unlock'];
const CHANGES_HEADERS = /\b(headers\.(add|upsert)|(add|upsert)Header)\(/;

/** All that a collection holds, for the rules that lint it. */
export interface Collection {
  exchanges: Exchange[];
  malformed: Finding[];
  undefinedVariables: Finding[];
}

interface ItemOptions extends ReadingOptions {
  onUndefined?(finding: Finding): void;
  onUnknownName?(name: string): void;
}

/** What an item inherits from the folders around it. */
interface Scope {
  folders: Folder[];
  variables: Variables;
  auth: Node | undefined;
  keepsBodies: boolean;
  /** Whether a script may add headers before a request is sent. */
  isScripted: boolean;
}

/** Postman's API wraps a collection in an object. */
export const collectionIn = (root: Node): Node | undefined =>
  [root, root.child('collection')].find(node => Array.isArray(node.get('item')) && isObject(node.get('info')));

/** `given` are the variables of an environment, of which the last of a name counts. */
export function readPostman(root: Node, given: Variable[] = []): Recording {
  const info = root.child('info');
  const unknownInUrls = new Set<string>();
  return {
    root,
    name: info.text('name') ?? '',
    description: descriptionOf(info),
    version: versionIn(info),
    secrets: () => [...secretValues(given), ...secretsBelow(root)],
    unknownInUrls,
    read: options => exchangesOf(root, given, { ...options, onUnknownName: name => unknownInUrls.add(name) }),
  };
}

export function readCollection(root: Node): Collection {
  const malformed: Finding[] = [];
  const undefinedVariables: Finding[] = [];
  const exchanges = exchangesOf(
    root,
    [],
    {
      onMalformed: finding => malformed.push(finding),
      onUndefined: finding => undefinedVariables.push(finding),
    },
    folder => folder.child('item').items(),
  );
  return { exchanges: [...exchanges], malformed, undefinedVariables };
}

/** Nodes that their list does not keep, so that a large collection is not held twice. */
function* looseItemsOf(folder: Node): Iterable<Node> {
  const list = folder.child('item');
  for (const [index, data] of (Array.isArray(list.value) ? list.value : []).entries())
    yield new Node(data, list.file, list, index);
}

function exchangesOf(root: Node, given: Variable[], options: ItemOptions, itemsOf = looseItemsOf): Iterable<Exchange> {
  function* visit(item: Node, outer: Scope): Iterable<Exchange> {
    const scope = within(item, outer);
    if (!Array.isArray(item.get('item'))) return yield* readItem(item, scope, options);
    const folder = { name: item.text('name')?.trim() ?? '', description: descriptionOf(item) };
    const inside = { ...scope, folders: item === root ? [] : [...scope.folders, folder] };
    for (const inner of itemsOf(item)) if (isEnabled(inner)) yield* visit(inner, inside);
  }
  const outside = new Map(given.filter(({ value }) => value !== '').map(one => [one.name, one]));
  const variables = new Variables(outside, setByScripts(root.value));
  return visit(root, { folders: [], variables, auth: undefined, keepsBodies: false, isScripted: false });
}

const secretValues = (variables: Variable[]): string[] => variables.filter(isSecretVariable).map(({ value }) => value);

function* secretsBelow(item: Node): Iterable<string> {
  const copies = item
    .child('response')
    .items()
    .map(saved => saved.child('originalRequest'));
  for (const holder of [item, item.child('request'), ...copies]) {
    if (holder.has('variable')) yield* secretValues(variablesIn(holder.child('variable')));
    if (holder.has('auth')) yield* secretsOfAuth(holder.child('auth'));
  }
  for (const inner of looseItemsOf(item)) yield* secretsBelow(inner);
}

function versionIn(info: Node): string | undefined {
  const version = info.child('version');
  if (!isObject(version.value)) return version.value ? String(version.value) : undefined;
  return ['major', 'minor', 'patch'].map(part => String(version.get(part) ?? 0)).join('.');
}

function within(holder: Node, outer: Scope): Scope {
  const own = variablesIn(holder.child('variable'));
  const auth = holder.child('auth');
  const hasAuth = auth.text('type') !== undefined && auth.text('type') !== 'inherit';
  return {
    folders: outer.folders,
    variables: outer.variables.with(own),
    auth: hasAuth ? auth : outer.auth,
    keepsBodies: holder.child('protocolProfileBehavior').flag('disableBodyPruning') ?? outer.keepsBodies,
    isScripted: outer.isScripted || CHANGES_HEADERS.test(scriptsOf(holder.value, 'prerequest')),
  };
}

const urlOf = (request: Node): Node => (isString(request.value) ? request : request.child('url'));

function* readItem(item: Node, outer: Scope, options: ItemOptions): Iterable<Exchange> {
  const { onMalformed, onUndefined, onUnknownName, skipsCopies } = options;
  const request = item.child('request');
  const scope = within(request, outer);
  if (!hasAddress(urlOf(request))) {
    onMalformed?.(item.finding('This item was skipped: it needs a request with a URL, or items of its own.'));
    return;
  }
  const { sent, address } = readRequest(request, scope);
  for (const name of address.unknownNames) onUnknownName?.(name);
  for (const name of address.undefinedNames) {
    const message = `${quote(`:${name}`)} in ${quote(sent.label)} has no definition. Add it to the URL's variables.`;
    onUndefined?.(sent.url.finding(message));
  }
  if (address.isUnknown) return;
  sent.name = item.text('name')?.trim();
  sent.description = descriptionOf(request) ?? descriptionOf(item);
  sent.doubts = doubtsOf(sent, scope);
  yield sent;
  for (const saved of skipsCopies ? [] : item.child('response').items()) {
    const reply = readReply(saved);
    if (!reply) {
      onMalformed?.(saved.finding('This response was skipped: its "code" must be from 100 to 599.'));
      continue;
    }
    const copy = { ...withOriginal(sent, saved.child('originalRequest'), scope), reply, isCopy: true };
    copy.doubts = doubtsOf(copy, scope);
    yield copy;
  }
}

function readRequest(request: Node, scope: Scope): { sent: Exchange; address: Address } {
  const { variables, folders } = scope;
  const url = urlOf(request);
  const address = readUrl(url, variables);
  const method = (request.text('method') || 'GET').toLowerCase();
  const headers = headersOf(request, variables.fill);
  const { credential, isInQuery, oauth2 } = (scope.auth && readAuth(scope.auth, variables.fill)) ?? {};
  if (credential) (isInQuery ? address.query : headers).push(credential);
  if (credential && isInQuery) address.search += `&${encodeURIComponent(credential.name)}=${credential.value}`;
  const isPruned = BODILESS.includes(method) && !scope.keepsBodies;
  const body = isPruned ? undefined : requestBody(request.child('body'), headers, variables.fill);
  const { origin, originTemplate, basePath, segments, search, query } = address;
  const sent = {
    origin,
    originTemplate,
    basePath,
    segments,
    search,
    query,
    source: request,
    label: `${method.toUpperCase()} ${address.written}`,
    folders,
    method,
    url,
    headers,
    body,
    oauth2,
  };
  return { sent, address };
}

/** A saved response belongs to its item. The request that was saved with it may give other values, but no other route. */
function withOriginal(main: Exchange, request: Node, scope: Scope): Exchange {
  if (!hasAddress(urlOf(request))) return main;
  const { method, segments, search, query, headers, body, url, source } = readRequest(
    request,
    within(request, scope),
  ).sent;
  // The base of one may hold a part of the path of the other.
  const own = segments.slice(-main.segments.length);
  const fits = ({ text, template }: Segment, index: number): boolean =>
    template !== undefined || own[index]?.text === text;
  if (method !== main.method || own.length !== main.segments.length || !main.segments.every(fits)) return main;
  return { ...main, savedSegments: own, search, query, headers, body, url, source };
}

function readReply(saved: Node): Reply | undefined {
  const code = saved.get('code');
  const status = code === undefined || code === null || code === '' || code === 0 ? undefined : Number(code);
  if (!isObject(saved.value) || (status !== undefined && !isStatus(status))) return undefined;
  const headers = headersOf(saved, written => written);
  const body = textBody(saved.text('body') ?? '', saved.text('_postman_previewlanguage'), headers, saved.child('body'));
  const source = saved.has('code') ? saved.child('code') : saved;
  return { status, name: saved.text('name')?.trim(), reason: saved.text('status'), headers, body, source };
}

function doubtsOf({ body, reply, query, isCopy }: Exchange, { isScripted }: Scope): Doubts {
  function excuses({ place: [side, part, name], keyword }: Violation): boolean {
    const written: Written | undefined = side === 'request' ? body : reply?.body;
    if (keyword === 'contentType' && name === undefined && written?.isGuessed) return true;
    // Examples are saved without the headers of their response, as a rule.
    if (side === 'response')
      return keyword === 'status' ? reply?.status === undefined : part === 'header' && keyword === 'required';
    const isAboutPresence = keyword === 'required' || keyword === 'security';
    // A request that was refused may be wrong on purpose.
    if (isCopy && (isAboutPresence || (reply?.status ?? 0) >= 400)) return true;
    // Postman has a cookie jar of its own.
    if (isAboutPresence && (part === 'cookie' || (isScripted && (part === 'header' || part === 'security'))))
      return true;
    // An empty value is one to fill in.
    const fields = part === 'query' ? query : body?.fields;
    return (
      !isAboutPresence && fields?.some(field => field.name === name && field.value === '' && !field.isFile) === true
    );
  }
  return { isUnknown, sampleFor, excuses };
}
