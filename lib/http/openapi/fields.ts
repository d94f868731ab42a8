import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import type { Kind } from '../../document/objects.js';
import { isObject } from '../../text/json.js';

function pick<K extends string, V>(keys: K[], read: (key: K) => V | undefined): Partial<Record<K, V>> {
  const picked: Partial<Record<K, V>> = {};
  for (const key of keys) {
    const value = read(key);
    if (value !== undefined) picked[key] = value;
  }
  return picked;
}

/** Those of the fields that hold a string. */
export const texts = <K extends string>(node: Node, ...keys: K[]): Partial<Record<K, string>> =>
  pick(keys, key => node.text(key));

/** Those of the fields that hold a boolean. */
export const flags = <K extends string>(node: Node, ...keys: K[]): Partial<Record<K, boolean>> =>
  pick(keys, key => node.flag(key));

export function extensionsOf(node: Node): Record<string, unknown> | undefined {
  const keys = node.keys();
  return keys.some(isExtension)
    ? Object.fromEntries(keys.filter(isExtension).map(key => [key, node.get(key)]))
    : undefined;
}

export function externalDocsOf(node: Node): { url: string; description?: string } | undefined {
  const docs = node.child('externalDocs');
  const url = docs.text('url');
  return url === undefined ? undefined : { url, description: docs.text('description') };
}

/** An object of the description: the entry that names it, and its definition, which a `$ref` puts elsewhere. */
export interface Entry {
  name: string;
  entry: Node;
  node: Node;
}

/** Nothing if the entry is a broken reference or no object. */
export function readEntry(name: string, entry: Node, kind: Kind, description: Description): Entry[] {
  const node = description.resolve(entry, kind);
  return node && isObject(node.value) ? [{ name, entry, node }] : [];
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
export const descriptionOf = ({ entry, node }: Entry, { version }: Description): string | undefined =>
  (version >= 3.1 ? entry.text('description') : undefined) ?? node.text('description');

export const viaOf = ({ entry, node }: Omit<Entry, 'name'>): Node | undefined => (entry === node ? undefined : entry);

/** The node, if it holds a schema. */
export const schemaIn = (node: Node): Node | undefined =>
  isObject(node.value) || typeof node.value === 'boolean' ? node : undefined;
