// Data as XML, by the XML Objects of its schemas.
import type { Node } from '../document/node.js';
import type { Schema } from '../schema/schema.js';
import { isObject } from '../text/json.js';
import { expand, schemasAt } from '../traffic/checker/coercion.js';

// As Prism names it.
const ROOT = 'xml';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold most control characters, not even escaped. */
const escaped = (value: unknown): string =>
  String(value ?? '')
    .replace(/[^\t\n\r -\ufffd]/g, '')
    .replace(/[&<>"]/g, character => ENTITIES[character] as string);

const safeName = (name: string): string => name.replace(/[^\p{L}\p{N}_.:-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');

interface Form {
  name: string;
  /** The attribute that declares its namespace, with a space before it. */
  namespace: string;
  kind: unknown;
}

function formOf(schemas: Schema[], usual: string): Form {
  const objects = expand(schemas).map(({ node }): Node => node.child('xml'));
  const field = (key: string): unknown => objects.find(object => object.has(key))?.get(key);
  const prefix = field('prefix') ? safeName(String(field('prefix'))) : '';
  const name = safeName(String(field('name') ?? usual));
  const older = (field('attribute') && 'attribute') || (field('wrapped') && 'element') || undefined;
  return {
    name: prefix ? `${prefix}:${name}` : name,
    namespace: field('namespace') ? ` xmlns${prefix && `:${prefix}`}="${escaped(field('namespace'))}"` : '',
    kind: field('nodeType') ?? older,
  };
}

export const toXml = (value: unknown, schemas: Schema[]): string => element(value, schemas, ROOT, true);

function element(value: unknown, schemas: Schema[], usual: string, isRoot = false): string {
  const { name, namespace, kind } = formOf(schemas, usual);
  const wrapped = (inner: string, attributes = ''): string => `<${name}${namespace}${attributes}>${inner}</${name}>`;
  if (Array.isArray(value)) {
    const isWrapped = isRoot || kind === 'element';
    const itemName = isRoot ? 'item' : usual;
    const items = value.map((item, index) => element(item, schemasAt(schemas, index), itemName)).join('');
    return isWrapped ? wrapped(items) : items;
  }
  if (!isObject(value))
    return !isRoot && (kind === 'text' || kind === 'cdata') ? escaped(value) : wrapped(escaped(value));
  const attributes = new Set<string>();
  let inner = '';
  for (const [key, member] of Object.entries(value)) {
    const own = schemasAt(schemas, key);
    const form = formOf(own, key);
    if (form.kind !== 'attribute' || typeof member === 'object') inner += element(member, own, key);
    else attributes.add(form.namespace === namespace ? '' : form.namespace).add(` ${form.name}="${escaped(member)}"`);
  }
  return kind === 'none' && !isRoot ? inner : wrapped(inner, [...attributes].join(''));
}
