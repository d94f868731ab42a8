import type { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import type { Field } from './exchange.js';
import { isEnabled } from './postman-variables.js';

export type Fill = (text: string) => string;

/** It is text, or an object with the text. */
export function descriptionOf(holder: Node): string | undefined {
  const text = holder.text('description') ?? holder.child('description').text('content');
  return text?.trim() || undefined;
}

/** The entries of a list of headers, query parameters or form fields, also the disabled ones. */
export const entriesOf = (list: Node, fill: Fill): Field[] =>
  list.items().flatMap(source => {
    const name = source.text('key') ?? source.text('id');
    if (!name?.trim()) return [];
    const value = fill(String(source.get('value') ?? ''));
    return { name: fill(name), value, source, description: descriptionOf(source), isDisabled: !isEnabled(source) };
  });

export function headersOf(message: Node, fill: Fill): Field[] {
  const source = message.child('header');
  if (!isString(source.value)) return entriesOf(source, fill).map(field => ({ ...field, name: field.name.trim() }));
  const lines = [...fill(source.value).matchAll(/^([\w-]+): *(.*)$/gm)];
  return lines.map(([, name = '', value = '']) => ({ name, value, source }));
}
