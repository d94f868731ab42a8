import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import type { Kind } from '../../document/objects.js';
import { isObject, isString } from '../../text/json.js';
import type { Example, Located } from '../node-model.js';

/** Those of the fields that hold a string. */
export function texts<K extends string>(node: Node, ...keys: K[]): Partial<Record<K, string>> {
  const found: Partial<Record<K, string>> = {};
  for (const key of keys) if (isString(node.get(key))) found[key] = node.text(key);
  return found;
}

/** A text, also where a split description keeps it in a file of its own. */
export function proseAt(node: Node, key: string, description: Description): string | undefined {
  const value = node.get(key);
  const text = isObject(value) ? description.field(node, key).value : value;
  return isString(text) ? text : undefined;
}

export function extensionsOf(node: Node): Record<string, unknown> | undefined {
  const keys = node.keys().filter(isExtension);
  return keys.length > 0 ? Object.fromEntries(keys.map(key => [key, node.get(key)])) : undefined;
}

export function externalDocsOf(node: Node): { url: string; description?: string } | undefined {
  const docs = node.child('externalDocs');
  const url = docs.text('url');
  return url === undefined ? undefined : { url, description: docs.text('description') };
}

/** An object of the description, with the name under which it is used. */
export type Entry = Located & { name: string };

/** Nothing if the entry is a broken reference or no object. */
export function readEntry(name: string, entry: Node, kind: Kind, description: Description): Entry[] {
  const source = description.resolve(entry, kind);
  return source && isObject(source.value) ? [{ name, source, via: entry === source ? undefined : entry }] : [];
}

/** The objects in a field that holds a map. */
export function readMap(holder: Node, field: string, kind: Kind, description: Description): Entry[] {
  const entries: Entry[] = [];
  if (!holder.has(field)) return entries;
  const map = description.field(holder, field);
  for (const name of map.keys()) entries.push(...readEntry(name, map.child(name), kind, description));
  return entries;
}

/** From 3.1, a `$ref` may bring its own description. */
export const descriptionOf = ({ source, via }: Entry, { version }: Description): string | undefined =>
  (version >= 3.1 ? via?.text('description') : undefined) ?? source.text('description');

/** The example whose value is the node, if there is one. */
export const exampleIn = (source: Node, key = 'default'): Example[] =>
  source.exists ? [{ source, key, value: source.value }] : [];

/** The node, if it holds a schema. */
export const schemaIn = (node: Node): Node | undefined =>
  isObject(node.value) || typeof node.value === 'boolean' ? node : undefined;
