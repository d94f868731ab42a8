import type { Description } from '../../document/description.js';
import { hasFreeKeys, isExtension } from '../../document/grammar.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import type { Kind } from '../../document/objects.js';
import { referencesIn } from '../../document/references.js';
import { isObject, stringsIn } from '../../text/json.js';
import { type Outlined, outlineOf } from './outline.js';
import type { Placement, SortPlan } from './sort-options.js';

/** Takes an object's keys, or a list's indexes, as written, and gives them in order. */
export type Arrange = (keys: readonly string[]) => string[];

const V2_SECTIONS = new Map([
  ['definitions', 'schemas'],
  ['parameters', 'parameters'],
  ['responses', 'responses'],
  ['securityDefinitions', 'securitySchemes'],
]);
const METHODS_BY_RANK = ['get', 'query', 'post', 'put', 'delete', 'patch', 'options', 'head', 'trace'];

const compare = (a: string | number, b: string | number): number => Number(a > b) - Number(a < b);

/** Numbers first and by size, then text without regard to case. */
function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'number') return typeof b === 'number' ? compare(a, b) : -1;
  if (typeof b === 'number') return 1;
  const [x = '', y = ''] = [a, b].map(value =>
    typeof value === 'object' ? JSON.stringify(value) : String(value ?? ''),
  );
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
    // Extensions that are placed only by each other come last.
    return [...keys.filter(key => !moving.some(([other]) => other === key)), ...moving.map(([key]) => key)].flatMap(
      around,
    );
  };
}

/** The order for each object and list that has one. Example data never has. */
export function arrangementsOf(description: Description, plan: SortPlan): Map<Node, Arrange> {
  return new Arranger(description, plan).arrangeAll();
}

class Arranger {
  private readonly arrangements = new Map<Node, Arrange>();
  /** The lists with an item that something refers to by its index. */
  private pinned: Set<Node | undefined> | undefined;

  constructor(
    private readonly description: Description,
    private readonly plan: SortPlan,
  ) {}

  arrangeAll(): Map<Node, Arrange> {
    const { description, plan } = this;
    const outline = outlineOf(description);
    const specified = new Map<Kind, Arrange>();
    const bySpecification = (kind: Kind): Arrange => listedFirst(['$ref', ...description.grammar.order(kind)], () => 0);
    for (const { node, kind } of plan.usesSpecification ? outline : [])
      if (!hasFreeKeys(kind)) this.arrangements.set(node, cached(specified, kind, bySpecification));
    const rootKeys = plan.own.get('root');
    if (rootKeys) this.arrangements.set(description.root, thenAlphabetical(rootKeys));
    if (plan.own.size + plan.members.size + plan.components.length > 0) {
      for (const holder of outline.filter(({ kind }) => !hasFreeKeys(kind)))
        for (const field of holder.node.keys()) this.arrangeField(holder, field);
    }
    this.arrangePaths(description.field(description.root, 'paths'));
    for (const { node } of plan.extensions.size > 0 ? outline : [])
      this.arrangements.set(node, withPlacements(this.arrangements.get(node), plan.extensions));
    return this.arrangements;
  }

  /** The node, and the fragment file that it stands for. */
  private withFragment(node: Node): Node[] {
    const target = this.description.resolve(node);
    return target && target.file !== node.file && target.file !== this.description.root.file ? [node, target] : [node];
  }

  private arrangeField({ node, kind }: Outlined, field: string): void {
    const { plan, description } = this;
    const section = kind === 'Components' ? field : kind === 'Root' ? V2_SECTIONS.get(field) : undefined;
    const [own, members] = [plan.own.get(field), plan.members.get(field)];
    if (!own && !members && !plan.components.includes(section ?? field)) return;
    const slot = description.grammar.slot(kind, field);
    if (slot?.kind === 'Data' && field !== 'enum') return;
    for (const value of this.withFragment(node.child(field))) {
      const isList = Array.isArray(value.value);
      const isForItems = isList && plan.ordersItemKeys && value.items().some(item => isObject(item.value));
      const memberKeys = isForItems ? own : members;
      if (memberKeys && field !== 'enum') {
        const arrange = thenAlphabetical(memberKeys);
        value.forEach((member, key) => {
          if (slot?.kind === 'Responses' && isExtension(String(key))) return;
          for (const place of this.withFragment(member))
            if (isObject(place.value)) this.arrangements.set(place, arrange);
        });
      }
      // The position of these items is their meaning.
      if (isList && (field.startsWith('prefix') || field === 'items')) continue;
      if (isList && plan.components.includes(field)) this.arrangeList(value, ['name']);
      else if (isList && own && !isForItems) this.arrangeList(value, own);
      else if (section && plan.components.includes(section)) this.arrangements.set(value, thenAlphabetical([]));
      else if (own && isObject(value.value)) this.arrangements.set(value, thenAlphabetical(own));
    }
  }

  private arrangeList(list: Node, attributes: string[]): void {
    this.pinned ??= new Set(
      referencesIn(this.description).flatMap(({ target }) => {
        const lists: Node[] = [];
        for (let node = target.parent; node; node = node.parent) if (Array.isArray(node.value)) lists.push(node);
        return lists;
      }),
    );
    if (this.pinned.has(list)) return;
    const ranks = list.items().map(item => {
      const object = this.description.resolve(item) ?? item;
      if (!isObject(object.value))
        return [
          attributes.includes(String(item.value)) ? attributes.indexOf(String(item.value)) : attributes.length,
          item.value,
        ];
      return attributes.map(attribute => object.get(attribute));
    });
    const compareItems = (a: string, b: string): number =>
      (ranks[Number(a)] ?? []).reduce(
        (order: number, rank, index) => order || compareValues(rank, ranks[Number(b)]?.[index]),
        0,
      );
    this.arrangements.set(list, indexes => indexes.toSorted(compareItems));
  }

  private arrangePaths(paths: Node): void {
    const { pathsBy = 'original' } = this.plan;
    if (pathsBy === 'original' || !isObject(paths.value)) return;
    const firstTag = (key: string): string => {
      const item = this.description.field(paths, key);
      return METHODS_BY_RANK.flatMap(method => stringsIn(this.description.field(item, method).get('tags')))[0] ?? '';
    };
    // With the lowest character for a slash, a path comes right before those below it.
    const rank = pathsBy === 'tags' ? firstTag : (key: string) => key.replaceAll('/', '\0');
    this.arrangements.set(paths, keys =>
      keys.toSorted((a, b) => Number(isExtension(a)) - Number(isExtension(b)) || compare(rank(a), rank(b))),
    );
  }
}
