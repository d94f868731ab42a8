import type { Description } from '../../document/description.js';
import { hasFreeKeys, isExtension } from '../../document/grammar.js';
import { cached, memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import type { Kind } from '../../document/objects.js';
import { referencesIn } from '../../document/references.js';
import { isObject, stringsIn } from '../../text/json.js';
import { type Outlined, outlineOf, V2_SECTIONS } from './outline.js';
import type { Placement, SortPlan } from './sort-options.js';

/** Takes an object's keys, or a list's indexes, as written, and gives them in order. */
export type Arrange = (keys: readonly string[]) => string[];

const METHODS_BY_RANK = ['get', 'query', 'post', 'put', 'delete', 'patch', 'options', 'head', 'trace'];

const compare = (a: string | number, b: string | number): number => Number(a > b) - Number(a < b);
const asText = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value ?? ''));

/** Numbers first and by size, then text without regard to case. */
function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'number') return typeof b === 'number' ? compare(a, b) : -1;
  if (typeof b === 'number') return 1;
  const [x, y] = [asText(a), asText(b)];
  return compare(x.toLowerCase(), y.toLowerCase()) || compare(x, y);
}

function listedFirst(listed: string[], compareRest: (a: string, b: string) => number): Arrange {
  const ranks = new Map(listed.map((key, index) => [key, index]));
  const rank = (key: string): number => ranks.get(key) ?? listed.length;
  return keys => keys.toSorted((a, b) => rank(a) - rank(b) || compareRest(a, b));
}

const thenAlphabetical = (listed: string[]): Arrange => listedFirst(listed, compareValues);

function withPlacements(arrange: Arrange | undefined, placements: Map<string, Placement>): Arrange {
  return written => {
    const keys = arrange?.(written) ?? [...written];
    const moving = [...placements].filter(
      ([key, { before, after }]) => keys.includes(key) && keys.includes(before ?? after),
    );
    const placed = new Set<string>();
    const around = (key: string): string[] => {
      if (placed.has(key)) return [];
      placed.add(key);
      const beside = (side: 'before' | 'after'): string[] =>
        moving.flatMap(([other, placement]) => (placement[side] === key ? around(other) : []));
      return [...beside('before'), key, ...beside('after')];
    };
    const staying = keys.filter(key => !moving.some(([other]) => other === key));
    // Extensions that are placed only by each other come last.
    return [...staying, ...moving.map(([key]) => key)].flatMap(around);
  };
}

/** Objects by these attributes. Of plain values, those that are listed go first. */
function byAttributes(description: Description, list: Node, attributes: string[]): Arrange {
  const ranks = list.items().map(item => {
    const object = description.resolve(item) ?? item;
    if (isObject(object.value)) return attributes.map(attribute => object.get(attribute));
    const position = attributes.indexOf(String(item.value));
    return [position === -1 ? attributes.length : position, item.value];
  });
  const compareRanks = (a: unknown[] = [], b: unknown[] = []): number =>
    a.reduce((order: number, rank, index) => order || compareValues(rank, b[index]), 0);
  return indexes => indexes.toSorted((a, b) => compareRanks(ranks[Number(a)], ranks[Number(b)]));
}

function pathsInOrder(description: Description, paths: Node, by: 'path' | 'tags'): Arrange {
  const firstTag = (key: string): string => {
    const item = description.field(paths, key);
    return METHODS_BY_RANK.flatMap(method => stringsIn(description.field(item, method).get('tags')))[0] ?? '';
  };
  // With the lowest character for a slash, a path comes right before those below it.
  const rank = by === 'tags' ? firstTag : (key: string) => key.replaceAll('/', '\0');
  return keys => keys.toSorted((a, b) => Number(isExtension(a)) - Number(isExtension(b)) || compare(rank(a), rank(b)));
}

/** The lists with an item that something refers to by its index. */
const pinnedLists = memoize((description: Description): Set<Node> => {
  const lists = new Set<Node>();
  for (const { target } of referencesIn(description))
    for (let node = target.parent; node; node = node.parent) if (Array.isArray(node.value)) lists.add(node);
  return lists;
});

/** The node, and the fragment file that it stands for. */
function withFragment(description: Description, node: Node): Node[] {
  const target = description.resolve(node);
  return target && target.file !== node.file && target.file !== description.root.file ? [node, target] : [node];
}

/** At any depth. */
function propertiesOfNamedSchemas(description: Description): Node[] {
  const entries = description.components('schemas').entries();
  const named = new Set(entries.flatMap(([, entry]) => withFragment(description, entry)));
  const isNamed = (node: Node | undefined): boolean => node !== undefined && (named.has(node) || isNamed(node.parent));
  const schemas = outlineOf(description).filter(({ node, kind }) => kind === 'Schema' && isNamed(node));
  return schemas.map(({ node }) => description.field(node, 'properties')).filter(({ value }) => isObject(value));
}

/** The order for each object and list that has one. Example data never has. */
export function arrangementsOf(description: Description, plan: SortPlan): Map<Node, Arrange> {
  const arrangements = new Map<Node, Arrange>();

  function arrangeList(list: Node, attributes: string[]): void {
    if (!pinnedLists(description).has(list)) arrangements.set(list, byAttributes(description, list, attributes));
  }

  function arrangeField({ node, kind }: Outlined, field: string): void {
    const v2Section = kind === 'Root' ? V2_SECTIONS.get(field) : undefined;
    const section = kind === 'Components' ? field : v2Section;
    const own = plan.own.get(field);
    const members = plan.members.get(field);
    if (!own && !members && !plan.components.includes(section ?? field)) return;
    const slot = description.grammar.slot(kind, field);
    if (slot?.kind === 'Data' && field !== 'enum') return;
    for (const value of withFragment(description, node.child(field))) {
      const isList = Array.isArray(value.value);
      const isForItems = isList && plan.ordersItemKeys && value.items().some(item => isObject(item.value));
      const memberKeys = isForItems ? own : members;
      if (memberKeys && field !== 'enum') {
        const arrange = thenAlphabetical(memberKeys);
        value.forEach((member, key) => {
          if (slot?.kind === 'Responses' && isExtension(String(key))) return;
          for (const place of withFragment(description, member))
            if (isObject(place.value)) arrangements.set(place, arrange);
        });
      }
      // The position of these items is their meaning.
      if (isList && (field.startsWith('prefix') || field === 'items')) continue;
      if (isList && plan.components.includes(field)) arrangeList(value, ['name']);
      else if (isList && own && !isForItems) arrangeList(value, own);
      else if (section && plan.components.includes(section)) arrangements.set(value, thenAlphabetical([]));
      else if (own && isObject(value.value)) arrangements.set(value, thenAlphabetical(own));
    }
  }

  const outline = outlineOf(description);
  const specified = new Map<Kind, Arrange>();
  const bySpecification = (kind: Kind): Arrange => listedFirst(['$ref', ...description.grammar.order(kind)], () => 0);
  for (const { node, kind } of plan.usesSpecification ? outline : [])
    if (!hasFreeKeys(kind)) arrangements.set(node, cached(specified, kind, bySpecification));
  const rootKeys = plan.own.get('root');
  if (rootKeys) arrangements.set(description.root, thenAlphabetical(rootKeys));
  if (plan.own.size + plan.members.size + plan.components.length > 0) {
    for (const holder of outline.filter(({ kind }) => !hasFreeKeys(kind)))
      for (const field of holder.node.keys()) arrangeField(holder, field);
  }
  for (const node of plan.sortsNamedProperties ? propertiesOfNamedSchemas(description) : [])
    arrangements.set(node, thenAlphabetical([]));
  const { pathsBy = 'original' } = plan;
  const paths = description.field(description.root, 'paths');
  if (pathsBy !== 'original' && isObject(paths.value))
    arrangements.set(paths, pathsInOrder(description, paths, pathsBy));
  for (const { node } of plan.extensions.size > 0 ? outline : [])
    arrangements.set(node, withPlacements(arrangements.get(node), plan.extensions));
  return arrangements;
}
