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
import {
  type Serializable,
  serializedAsMedia,
  serializedAsParameter,
  serializedInSchema,
  unstyled,
} from './serialized.js';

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
  /** The value's text without the style of each parameter that it may be written for. */
  unstyled?(): string[];
}

/** Any value to validate. `noun` is what messages call one that is no example. */
export type JudgedValue = Omit<ExampleSite, 'holder'> & {
  noun?: string;
  isUnknown?(text: string): boolean;
  maxFaults?: number | undefined;
};

export const nounOf = (site: JudgedValue): string => site.noun ?? (site.isDefault ? 'Default' : 'Example');

const EXAMPLE_KEYWORDS = new Set(['example', 'x-example', 'examples', 'default']);
const isExampleKeyword = (key: string): boolean => EXAMPLE_KEYWORDS.has(key);
const hasExamples = ({ node }: Visit): boolean => node.keys().some(isExampleKeyword);
const NOTHING = (): Serializable => undefined;
const HOLDERS: Kind[] = ['MediaType', 'Parameter', 'Header', 'Response', 'Items'];

export const exampleSites = memoize((description: Description): ExampleSite[] => {
  const holders = HOLDERS.flatMap(kind => walkOf(description).all(kind).filter(hasExamples));
  const outsideSchemas = holders.flatMap(holder =>
    isOwnSchema(holder, description) ? schemaSites(holder, description) : mediaSites(holder, description),
  );
  const schemas = schemaVisitsWith(description, ...EXAMPLE_KEYWORDS);
  return [...outsideSchemas, ...schemas.flatMap(holder => schemaSites(holder, description))];
});

export function schemaSites(holder: Visit, description: Description): ExampleSite[] {
  const schema = schemaAt(holder.node, description);
  const sites: ExampleSite[] = [];
  for (const keyword of schema.keywords.filter(isExampleKeyword)) {
    const field = holder.node.child(keyword);
    const isDefault = keyword === 'default';
    for (const value of keyword === 'examples' ? field.items() : [field]) {
      const serializes = isDefault ? NOTHING : () => serializedInSchema(value.value, holder);
      const bare = isDefault ? undefined : () => unstyled(value.value, holder);
      sites.push({ type: 'schema', holder, value, schema, isDefault, serializes, unstyled: bare });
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
  const whole = schemaField === '$' ? node : carrier.child(schemaField);
  const item = carrier.child('itemSchema');
  const sites: ExampleSite[] = [];
  for (const direction of directionsOf(holder)) {
    const add = (schemaNode: Node, example: Value): void => {
      const schema = schemaAt(schemaNode, description);
      sites.push({ type: 'media', holder, schema, isDefault: false, direction, ...example });
    };
    for (const example of values) {
      if (whole.exists) add(whole, example);
      if (!item.exists || description.version < 3.2) continue;
      // The example of a sequence is a list of its items, or else one item alone.
      if (isObject(example.value.value) && !whole.exists) add(item, example);
      for (const value of example.value.items()) add(item, { value, serializes: NOTHING });
    }
  }
  return sites;
}

type Value = Pick<ExampleSite, 'value' | 'serializes' | 'unstyled'>;

function valuesV2({ node, kind }: Visit, description: Description): Value[] {
  if (kind === 'Parameter') {
    return node.has('x-example') ? [{ value: node.child('x-example'), serializes: () => 'anything' }] : [];
  }
  const examples = description.field(node, 'examples').entries();
  const values = examples.filter(([key, { value }]) => key.includes('/') || isObject(value));
  return values.map(([mediaType, value]) => ({ value, serializes: () => serializedAsMedia([mediaType]) }));
}

function valuesV3(holder: Visit, description: Description): Value[] {
  const { node, kind, uses } = holder;
  const examples = description.field(node, 'examples').entries();
  const named = examples.flatMap(([, example]) => description.resolve(example, 'Example') ?? []);
  const mediaTypes = uses.flatMap(use => (use.field === 'content' ? [String(use.name)] : []));
  const serializes = ({ value }: Node): Serializable =>
    kind === 'MediaType' ? serializedAsMedia(mediaTypes) : serializedAsParameter(value, node);
  const either = [node.child('example'), ...named.map(example => example.child('value'))];
  const data = description.version >= 3.2 ? named.map(example => example.child('dataValue')) : [];
  return [
    ...either.map(value => ({
      value,
      serializes: () => serializes(value),
      unstyled: () => unstyled(value.value, holder),
    })),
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
