import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import type { Kind } from '../document/objects.js';
import { enclosing, type Visit, walkOf } from '../document/walk.js';
import { isOwnSchema, schemaVisitsWith } from '../schema/all.js';
import type { Direction } from '../schema/direction.js';
import { type Schema, schemaAt } from '../schema/schema.js';
import { isObject } from '../text/json.js';
import { type Serializable, serializedAsMedia, serializedAsParameter, serializedInSchema } from './serialized.js';

/** An example and the schema it must fit. One value may stand at several sites. */
export interface ExampleSite {
  /** `schema` examples are written in their schema, `media` examples beside it. */
  type: 'schema' | 'media';
  holder: Visit;
  value: Node;
  schema: Schema;
  isDefault: boolean;
  direction?: Direction;
  /** What the value may be the text form of. Such text is judged only where the schema asks for text. */
  serializes(): Serializable;
}

/** Any value to validate. `noun` is what messages call one that is no example. */
export type JudgedValue = Omit<ExampleSite, 'holder'> & { noun?: string };

const EXAMPLE_KEYWORDS = new Set(['example', 'x-example', 'examples', 'default']);
const isExampleKeyword = (key: string): boolean => EXAMPLE_KEYWORDS.has(key);
const NOTHING = (): Serializable => undefined;
const HOLDERS: Kind[] = ['MediaType', 'Parameter', 'Header', 'Response', 'Items'];

export const exampleSites = memoize((description: Description): ExampleSite[] => {
  const sites: ExampleSite[] = [];
  const add = (found: ExampleSite[]): void => {
    for (const site of found) sites.push(site);
  };
  for (const kind of HOLDERS) {
    for (const holder of walkOf(description).all(kind)) {
      if (!holder.node.keys().some(isExampleKeyword)) continue;
      add(isOwnSchema(holder, description) ? schemaSites(holder, description) : mediaSites(holder, description));
    }
  }
  for (const holder of schemaVisitsWith(description, ...EXAMPLE_KEYWORDS)) add(schemaSites(holder, description));
  return sites;
});

export function schemaSites(holder: Visit, description: Description): ExampleSite[] {
  const schema = schemaAt(holder.node, description);
  const sites: ExampleSite[] = [];
  for (const keyword of schema.keywords.filter(isExampleKeyword)) {
    const [field, isDefault] = [holder.node.child(keyword), keyword === 'default'];
    for (const value of keyword === 'examples' ? field.items() : [field]) {
      const serializes = isDefault ? NOTHING : () => serializedInSchema(value.value, holder);
      sites.push({ type: 'schema', holder, value, schema, isDefault, serializes });
    }
  }
  return sites;
}

export function mediaSites(holder: Visit, description: Description, schemaField = 'schema'): ExampleSite[] {
  const values = description.version === 2 ? valuesV2(holder, description) : valuesV3(holder, description);
  if (values.length === 0) return [];
  const { node } = holder;
  // From 3.2, a parameter with `content` may have examples of its own.
  const [content] = holder.kind === 'MediaType' ? [] : description.field(node, 'content').entries();
  const carrier = (content && !node.has(schemaField) && description.resolve(content[1], 'MediaType')) || node;
  const [whole, item] = [schemaField === '$' ? node : carrier.child(schemaField), carrier.child('itemSchema')];
  return directionsOf(holder).flatMap(direction =>
    values.flatMap(({ value, serializes }) => {
      const site = (schema: Node, part: Node): ExampleSite => ({
        type: 'media',
        isDefault: false,
        holder,
        direction,
        schema: schemaAt(schema, description),
        value: part,
        serializes: part === value ? serializes : NOTHING,
      });
      const items = item.exists && description.version >= 3.2 ? itemsOf(value, whole) : [];
      return [...(whole.exists ? [site(whole, value)] : []), ...items.map(part => site(item, part))];
    }),
  );
}

/** The example of a sequence is a list of its items, or else one item alone. */
function itemsOf(value: Node, wholeSchema: Node): Node[] {
  return isObject(value.value) && !wholeSchema.exists ? [value] : value.items();
}

type Value = Pick<ExampleSite, 'value' | 'serializes'>;

function valuesV2({ node, kind }: Visit, description: Description): Value[] {
  if (kind === 'Parameter') {
    return node.has('x-example') ? [{ value: node.child('x-example'), serializes: () => 'anything' }] : [];
  }
  return description
    .field(node, 'examples')
    .entries()
    .filter(([key, { value }]) => key.includes('/') || isObject(value))
    .map(([mediaType, value]) => ({ value, serializes: () => serializedAsMedia([mediaType]) }));
}

function valuesV3(holder: Visit, description: Description): Value[] {
  const { node, kind, uses } = holder;
  const named = description
    .field(node, 'examples')
    .entries()
    .flatMap(([, example]) => description.resolve(example, 'Example') ?? []);
  const mediaTypes = uses.flatMap(use => (use.field === 'content' ? [String(use.name)] : []));
  const serializes = ({ value }: Node): Serializable =>
    kind === 'MediaType' ? serializedAsMedia(mediaTypes) : serializedAsParameter(value, node);
  const either = [node.child('example'), ...named.map(example => example.child('value'))];
  const data = description.version >= 3.2 ? named.map(example => example.child('dataValue')) : [];
  return [
    ...either.map(value => ({ value, serializes: () => serializes(value) })),
    ...data.map(value => ({ value, serializes: NOTHING })),
  ].filter(({ value }) => value.exists);
}

function directionsOf(holder: Visit): (Direction | undefined)[] {
  const messages = enclosing(holder, 'RequestBody', 'Parameter', 'Response');
  return messages.length === 0 ? [undefined] : unique(messages.map(directionOf));
}

/** In a webhook or callback the API sends the request, and authors disagree on what `readOnly` means there. */
function directionOf(message: Visit): Direction | undefined {
  const operations = enclosing(message, 'Operation');
  if (operations.length > 0 && !operations.some(isServed)) return undefined;
  return message.kind === 'Response' ? 'response' : 'request';
}

const isServed = memoize((operation: Visit) =>
  enclosing(operation, 'Paths', 'Callback').some(({ kind }) => kind === 'Paths'),
);
