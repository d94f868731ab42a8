import type { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import { formDecoded } from '../checker/text.js';
import { type Exchange, type Field, formFields, type Segment } from './exchange.js';
import { entriesOf } from './postman-fields.js';
import { hasVariable, isUnknown, VARIABLE, type Variables } from './postman-variables.js';

// `{{name}}`, `{name}` as OpenAPI writes it, or `:name` at the start of a segment.
const PATH_VARIABLE = /\{\{([^{}]+)\}\}|\{([\w.-]+)\}|^:([^.:{}]+)/g;
const CONSTANT_NAME = /version|^api$|base|prefix|path$|endpoint|stage|^env/i;
const VERSION = /^v\d/i;
const BASE_THEN_PATH = /^(\{\{[^{}]*(?:url|uri|base|endpoint)[^{}]*\}\})([a-z{][^.]*|v\d[\d.]*)$/i;

export interface Address
  extends Pick<Exchange, 'origin' | 'originTemplate' | 'basePath' | 'segments' | 'search' | 'query'> {
  written: string;
  /** The `:name` segments that the URL's variables lack. */
  undefinedNames: string[];
  /** The variables of its server that have no value. */
  unknownNames: string[];
  /** Whether such a variable is all there is. */
  isUnknown: boolean;
}

export const hasAddress = (url: Node): boolean =>
  isString(url.value)
    ? url.value.trim() !== ''
    : ['raw', 'host', 'path'].some(field => String(url.get(field) ?? '') !== '');

/** A host or a path, which is written as text or as a list of its parts. */
function joined(field: Node, separator: string): string | undefined {
  if (!field.exists || field.value === null) return undefined;
  const parts = field.items().map(item => item.text('value') ?? String(item.value));
  return isString(field.value) ? field.value : parts.join(separator);
}

/** `path` is undefined if not even a slash follows the base. */
function partsOf(url: Node): { base: string; path: string | undefined; search: string } {
  const raw = isString(url.value) ? url.value : (url.text('raw') ?? '');
  const [, rawBase = '', rawPath, search = ''] =
    /^((?:[^/?#]*:\/\/)?[^/?#]*)(?:\/([^?#]*))?\??([^#]*)/.exec(raw.trim()) ?? [];
  const host = joined(url.child('host'), '.');
  const scheme = url.text('protocol') ? `${url.text('protocol')}://` : '';
  const base = host === undefined ? rawBase : scheme + host + (url.get('port') ? `:${url.get('port')}` : '');
  const path = joined(url.child('path'), '/')?.replace(/^\//, '') ?? rawPath;
  // In `{{baseUrl}}pets`, the variable ends in the slash.
  const [, variable, first] = BASE_THEN_PATH.exec(base) ?? [];
  return variable
    ? { base: variable, path: [first, ...(path === undefined ? [] : [path])].join('/'), search }
    : { base, path, search };
}

export function readUrl(url: Node, variables: Variables): Address {
  const { base, path: written, search } = partsOf(url);
  const [address = '', ...inBase] = variables.fill(base).trim().split('?');
  const [, authority = '', below = ''] = /^((?:[^/]*:\/\/)?[^/]*)(.*?)\/*$/s.exec(address) ?? [];
  // A variable that is the whole URL holds its path too.
  const [basePath, own] = written === undefined ? ['', below.slice(1)] : [below, written];
  const isConstant = (name: string, value: string): boolean =>
    /[/?]/.test(value) || CONSTANT_NAME.test(name) || VERSION.test(value);
  const [path = '', ...inPath] = variables
    .fill(own, isConstant)
    .replace(/^\/|#.*/gs, '')
    .split('?');

  const declared = new Map(entriesOf(url.child('variable'), variables.fill).map(field => [field.name, field]));
  const undefinedNames = path
    .split('/')
    .flatMap(text => /^:([^.:{}]+)/.exec(text)?.[1] ?? [])
    .filter(name => !declared.has(name));
  const unknownNames = [...authority.matchAll(VARIABLE)].map(([, name = '']) => name);
  const listed = url.has('query') ? entriesOf(url.child('query'), variables.fill) : [];
  const sent = [...inBase, ...inPath, url.has('query') ? '' : variables.fill(search)].filter(Boolean).join('&');
  const pairs = listed
    .filter(({ isDisabled }) => !isDisabled)
    .map(({ name, value }) => `${escaped(name)}=${escaped(value)}`);
  const { origin, originTemplate } = originOf(authority);
  return {
    origin,
    originTemplate,
    basePath,
    segments: path.split('/').map(text => segmentOf(text, declared, variables)),
    search: [sent, ...pairs].filter(Boolean).join('&'),
    query: [
      ...formFields(sent, url),
      ...listed.map(field => ({ ...field, name: formDecoded(field.name), value: formDecoded(field.value) })),
    ],
    written: `/${written ?? own}`.replace(/\?.*/s, ''),
    undefinedNames,
    unknownNames,
    isUnknown:
      written === undefined && own === '' && /^\{\{[^{}]+\}\}$/.test(authority) && !/base|host/i.test(authority),
  };
}

const escaped = (text: string): string => text.replace(/[&#]/g, encodeURIComponent);

export const parameterName = (written: string): string => written.replace(/[^\w.-]/g, '') || 'id';

function originOf(authority: string): Pick<Exchange, 'origin' | 'originTemplate'> {
  // This leaves out a user and password.
  const address = (authority.includes('://') ? authority : `http://${authority}`).replace(/(?<=\/\/).*@/s, '');
  if (!hasVariable(address))
    return { origin: /^https?:/i.test(address) && URL.canParse(address) ? new URL(address).origin : '' };
  const isHalfKnown = authority.includes('://') && /^[\w:/.{}-]+$/.test(address);
  return {
    origin: '',
    originTemplate: isHalfKnown ? address.replace(VARIABLE, (_, name) => `{${parameterName(name)}}`) : undefined,
  };
}

function segmentOf(written: string, declared: Map<string, Field>, variables: Variables): Segment {
  const found: NonNullable<Segment['variables']> = [];
  const text = written.replace(PATH_VARIABLE, (token, braced, single, named) => {
    const own = declared.get(named ?? single);
    const name: string = braced ?? single ?? named;
    found.push({ name: parameterName(name), description: own?.description });
    const value = braced ? variables.fill(token) : (own?.value ?? '');
    return value === '' || isUnknown(value)
      ? `{{${parameterName(name)}}}`
      : value.replace(/[/?#]/g, encodeURIComponent);
  });
  if (found.length === 0) return isUnknown(written) ? placeholderSegment(written) : { text };
  const names = found.map(({ name }) => name);
  return { text, template: written.replace(PATH_VARIABLE, () => `{${names.shift()}}`), variables: found };
}

/** As in `/pets/<pet id>`. */
function placeholderSegment(written: string): Segment {
  const name = parameterName(written.replace(/\s+/g, '_'));
  return { text: `{{${name}}}`, template: `{${name}}`, variables: [{ name }] };
}
