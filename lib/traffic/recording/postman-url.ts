import type { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import { decoded, type Exchange, type Field, formFields, isUnknown } from './exchange.js';

/** Fills in the variables that are known. */
export type Fill = (text: string) => string;

export const isEnabled = (entry: Node): boolean => entry.get('disabled') !== true && entry.get('enabled') !== false;

export const entriesOf = (list: Node, fill: Fill): Field[] =>
  list.items().flatMap(source => {
    const name = source.text('key') ?? source.text('id');
    if (!name || !isEnabled(source)) return [];
    return [{ name: fill(name), value: fill(String(source.get('value') ?? '')), source }];
  });

/** A host or a path, which is written as text or as a list of its parts. */
function joined(field: Node, separator: string): string | undefined {
  if (!field.exists) return undefined;
  const parts = field.items().map(item => item.text('value') ?? String(item.value));
  return isString(field.value) ? field.value : parts.join(separator);
}

function partsOf(url: Node): { base: string; path: string[]; search: string } {
  const raw = isString(url.value) ? url.value : (url.text('raw') ?? '');
  const [, base = '', path = '', search = ''] =
    /^((?:[^/?#]*:\/\/)?[^/?#]*)\/?([^?#]*)\??([^#]*)/.exec(raw.trim()) ?? [];
  const host = joined(url.child('host'), '.');
  const scheme = url.text('protocol') ? `${url.text('protocol')}://` : '';
  const port = url.get('port') ? `:${url.get('port')}` : '';
  return {
    base: host === undefined ? base : scheme + host + port,
    path: (joined(url.child('path'), '/')?.replace(/^\//, '') ?? path).split('/'),
    search,
  };
}

function serverOf(base: string): string {
  const address = base.includes('://') ? base : `http://${base}`;
  if (isUnknown(base) || !URL.canParse(address)) return '';
  // This leaves out a user and password.
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/$/, '');
}

interface Address extends Pick<Exchange, 'server' | 'segments' | 'query'> {
  written: string;
  /** The `:name` segments that the URL's variables lack. */
  undefinedNames: string[];
}

export function readUrl(url: Node, fill: Fill): Address {
  const { base, path, search } = partsOf(url);
  const variables = new Map(entriesOf(url.child('variable'), fill).map(({ name, value }) => [name, value]));
  const undefinedNames: string[] = [];
  const segments = path.flatMap(written => {
    const [, declared, braced] = /^(?::([^.]+)(?:\..*)?|\{\{([^{}]+)\}\})$/.exec(written) ?? [];
    if (declared && !variables.has(declared)) undefinedNames.push(declared);
    // Postman's own placeholders, such as `<integer>`, are no values.
    const value = declared && variables.get(declared)?.replace(/^<\w+>$/, '');
    let text = declared ? `{{${declared}}}` : fill(written);
    if (declared && value) text = value + written.slice(declared.length + 1);
    if (text.includes('/')) return text.split('/').map(part => ({ text: part }));
    const name = declared ?? braced ?? /\{\{([^{}]+)\}\}/.exec(text)?.[1];
    return [{ text, name: name?.replace(/[^\w.-]/g, '') || undefined }];
  });
  const query = url.has('query') ? entriesOf(url.child('query'), fill).map(decoded) : formFields(fill(search), url);
  return { server: serverOf(fill(base)), segments, query, written: `/${path.join('/')}`, undefinedNames };
}
