// An object that comes up in several places is described once.
import { cached } from '../../document/memo.js';
import { isObject, type JsonObject } from '../../text/json.js';
import { camelCase, freeName, singular, wordsIn } from './names.js';

// A small object is easier to read in its place, unless it is everywhere.
const MIN_PROPERTIES = 2;
const MIN_PROPERTIES_SAVED = 8;
const VAGUE =
  /^(data|items?|results?|values?|records?|content|body|payload|response|nodes?|edges?|list|objects?|attributes)$/i;

export interface Naming {
  name: string;
  /** What it is a part of, which tells it from others of its name. */
  outer: string;
}

/** A schema in its place, and what would be a good name for it. */
export interface Use extends Naming {
  holder: JsonObject;
  key: string;
}

/** Puts a `$ref` in the place of each object that is used enough, and returns those objects by name. */
export function shareSchemas(roots: Use[]): JsonObject {
  const usesById = new Map<number, Use[]>();
  const ids = new Map<string, number>();

  /** Equal schemas get one id. The parts of a repeated one count once, since it will be written once. */
  function visit(use: Use): { id: number; uses: [number, Use][] } {
    const schema = use.holder[use.key] as JsonObject;
    const inner = partsOf(schema, use).map(part => ({ part, ...visit(part) }));
    const own = Object.entries(schema).filter(
      ([keyword]) => !['properties', 'items', 'additionalProperties', 'anyOf'].includes(keyword),
    );
    const text = JSON.stringify([own, inner.map(({ part, id }) => [part.holder === schema, part.key, id]).sort()]);
    const isNew = !ids.has(text);
    const id = cached(ids, text, () => ids.size);
    const uses = inner.flatMap(one => one.uses);
    if (!isObject(schema.properties) || Object.keys(schema.properties).length < MIN_PROPERTIES) return { id, uses };
    if (isNew) note(uses);
    return { id, uses: [[id, use]] };
  }
  function note(uses: [number, Use][]): void {
    for (const [id, use] of uses) cached(usesById, id, () => []).push(use);
  }
  for (const root of roots) note(visit(root).uses);

  const shared = new Map<string, JsonObject>();
  const first = new Map([...usesById].map(([id, [use]]) => [id, use?.holder[use.key] as JsonObject]));
  for (const [id, uses] of usesById) {
    const schema = first.get(id) as JsonObject;
    if (Object.keys(schema.properties as object).length * (uses.length - 1) < MIN_PROPERTIES_SAVED) continue;
    const own = commonest(uses.map(use => use.name));
    const longer = uses.filter(use => use.name === own).map(({ outer }) => `${outer} ${own}`);
    const name = freeName([own, commonest(longer)].map(typeName), one => shared.has(one));
    shared.set(name, schema);
    for (const { holder, key } of uses) holder[key] = { $ref: `#/components/schemas/${name}` };
  }
  return Object.fromEntries([...shared].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function partsOf(schema: JsonObject, { name, outer }: Naming): Use[] {
  const { properties, anyOf } = schema;
  const bare = name.replace(/(?<=.)Response$/, '');
  const element = singular(name.replace(/(List|Response)$/, '')) || name;
  return [
    ...(isObject(properties)
      ? Object.keys(properties).map(key => ({
          holder: properties,
          key,
          ...(VAGUE.test(key) ? { name: bare, outer } : { name: key, outer: bare }),
        }))
      : []),
    ...['items', 'additionalProperties']
      .filter(key => isObject(schema[key]))
      .map(key => ({ holder: schema, key, name: element, outer })),
    ...(Array.isArray(anyOf)
      ? anyOf.map((_, index) => ({ holder: anyOf as unknown as JsonObject, key: String(index), name, outer }))
      : []),
  ];
}

function commonest(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a, timesA], [b, timesB]) => timesB - timesA || a.length - b.length)[0]?.[0] ?? '';
}

const typeName = (text: string): string => camelCase(['', ...wordsIn(text)]) || 'Item';
