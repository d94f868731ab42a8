import type { Node } from '../../document/node.js';
import { decode } from '../../document/uri.js';
import { isString } from '../../text/json.js';
import { type Exchange, type Field, formFields, isUnknown } from './exchange.js';

/** Fills in the variables that are known. */
export type Fill = (text: string) => string;

export const isEnabled = (entry: Node): boolean => entry.get('disabled') !== true && entry.get('enabled') !== false;

export const entriesOf = (list: Node, fill: Fill): Field[] =>
  list.items().flatMap(source => {
    const name = source.text('key') ?? source.text('id');
    return name && isEnabled(source)
      ? [{ name: fill(name), value: fill(String(source.get('value') ?? '')), source }]
      : [];
  });

function partsOf(url: Node): { base: string; path: string[]; search: string } {
  const raw = isString(url.value) ? url.value : (url.text('raw') ?? '');
  const [, base = '', path = '', search = ''] =
    /^((?:[^/?#]*:\/\/)?[^/?#]*)\/?([^?#]*)\??([^#]*)/.exec(raw.trim()) ?? [];
  const joined = (field: string, separator: string): string | undefined =>
    url.has(field)
      ? (url.text(field) ??
        url
          .child(field)
          .items()
          .map(item => item.text('value') ?? String(item.value))
          .join(separator))
      : undefined;
  const [protocol, host, port] = [url.text('protocol'), joined('host', '.'), url.get('port')];
  return {
    base: host === undefined ? base : `${protocol ? `${protocol}://` : ''}${host}${port ? `:${port}` : ''}`,
    path: (joined('path', '/')?.replace(/^\//, '') ?? path).split('/'),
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

/** `undefinedNames` are the `:name` segments that the URL's variables lack. */
export function readUrl(
  url: Node,
  fill: Fill,
): Pick<Exchange, 'server' | 'segments' | 'query'> & { written: string; undefinedNames: string[] } {
  const { base, path, search } = partsOf(url);
  const variables = new Map(entriesOf(url.child('variable'), fill).map(({ name, value }) => [name, value]));
  const undefinedNames: string[] = [];
  const segments = path.flatMap(written => {
    const [, declared, braced] = /^(?::([^.]+)(?:\..*)?|\{\{([^{}]+)\}\})$/.exec(written) ?? [];
    if (declared && !variables.has(declared)) undefinedNames.push(declared);
    // Postman's own placeholders, such as `<integer>`, are no values.
    const value = declared && variables.get(declared)?.replace(/^<\w+>$/, '');
    const text = declared ? (value ? value + written.slice(declared.length + 1) : `{{${declared}}}`) : fill(written);
    const name = declared ?? braced ?? /\{\{([^{}]+)\}\}/.exec(text)?.[1];
    return text.includes('/')
      ? text.split('/').map(part => ({ text: part }))
      : [{ text, name: name?.replace(/[^\w.-]/g, '') || undefined }];
  });
  const query = url.has('query')
    ? entriesOf(url.child('query'), fill).map(field => ({
        ...field,
        name: decode(field.name),
        value: decode(field.value),
      }))
    : formFields(fill(search), url);
  return { server: serverOf(fill(base)), segments, query, written: `/${path.join('/')}`, undefinedNames };
}
