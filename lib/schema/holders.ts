import { isListing } from '../document/labels.js';
import type { Use } from '../document/walk.js';
import type { Key } from '../text/json.js';
import { partsOf, schemasAlong } from './composition.js';
import { words } from './keywords.js';
import { type Schema, schemaAt } from './schema.js';

const SAME_VALUE = new Set(words('$ref allOf oneOf anyOf not if then else dependentSchemas dependencies'));
// No real key, so that `additionalProperties` stands for itself in a path.
const ANY_OTHER_KEY = '\0';

/** A schema that holds another or refers to it. */
export interface Holder {
  schema: Schema;
  keyword: string;
  /** From the holder's value to that of the schema it holds: empty when both describe the same value. */
  path: Key[];
}

/** Everywhere a schema is used, which leaves out where it is merely listed under a name. */
export const usesOf = ({ visit }: Schema): Use[] => visit?.uses.filter(use => !isListing(use)) ?? [];

/** Undefined where the use starts a value afresh, as a media type does. */
export function holderOf({ holder, field, name }: Use, { description }: Schema): Holder | undefined {
  const path = holder.kind === 'Schema' ? pathThrough(field, name) : undefined;
  return path && { schema: schemaAt(holder.node, description), keyword: field, path };
}

function pathThrough(keyword: string, name: Key | undefined): Key[] | undefined {
  if (SAME_VALUE.has(keyword)) return [];
  if (keyword === 'properties') return [String(name)];
  if (keyword === 'additionalProperties') return [ANY_OTHER_KEY];
  const isItem = keyword === 'items' || keyword === 'prefixItems' || keyword === 'contains';
  return isItem ? [name ?? Number.MAX_SAFE_INTEGER] : undefined;
}

/** For a schema written inside a composition: the others that the composition gives to the same value. */
export function companionsOf(schema: Schema): Schema[] {
  const companions = new Set<Schema>();
  const passed = new Set([schema]);
  let path: Key[] = [];
  for (const inner of passed) {
    const use = usesOf(inner).find(({ field }) => field !== '$ref');
    const holder = use && holderOf(use, inner);
    if (!holder || holder.keyword === 'not') break;
    path = [...holder.path, ...path];
    if (holder.path.length === 0 || partsOf(holder.schema).length > 0) {
      for (const companion of schemasAlong([holder.schema], path, partsOf)) companions.add(companion);
    }
    passed.add(holder.schema);
  }
  const own = schemasAlong([schema], [], partsOf);
  return [...companions].filter(companion => !own.includes(companion));
}
