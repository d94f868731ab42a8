import type { KeyReader } from '../document/node.js';
import type { Key } from '../text/json.js';
import { isObject } from '../text/json.js';
import { orderedKeyReader } from './internals.js';

/** A value in the dereferenced document, with one way to reach it. */
export interface Match {
  value: unknown;
  key: Key;
  parent: Match | undefined;
}

interface Segment {
  /** Whether it applies at every depth, as after `..`. */
  deep: boolean;
  /** The keys that it names; all if not given. */
  names?: string[];
  filter?: Filter;
}

type Filter = (value: Record<string, unknown>, key: Key) => unknown;

/** The filters of `spectral:oas`, by their exact text. */
const FILTERS = new Map<string, Filter>([
  ['@ && @.in', value => value.in],
  ['@ && @.xml', value => value.xml],
  ['@.discriminator', value => value.discriminator],
  ['@ && @.discriminator', value => value.discriminator],
  ['@ && @.enum && @.type', value => value.enum && value.type],
  [
    "@property !== 'properties' && @ != null && @.enum && @.enum.constructor.name === 'Array'",
    (value, key) => key !== 'properties' && Array.isArray(value.enum),
  ],
]);

const SEGMENT = /(\.\.|\.|)(?:(\w+)|\[(\*|[\w,]+)\]|\[\?\((.*?)\)\])/gy;

/** Reads the kinds of JSONPath that `spectral:oas` uses. Undefined for any other. */
export function parsePath(expression: string): Segment[] | undefined {
  const parts = [...expression.slice(1).matchAll(SEGMENT)];
  if (`$${parts.map(([text]) => text).join('')}` !== expression) return undefined;
  if (parts.some(([, , , , filter]) => filter !== undefined && !FILTERS.has(filter))) return undefined;
  return parts.map(([, dots, name, list = name, filter = '']) => ({
    deep: dots === '..',
    names: list === '*' ? undefined : list?.split(','),
    filter: FILTERS.get(filter),
  }));
}

export function pathOf(match: Match): Key[] {
  const path: Key[] = [];
  for (let step = match; step.parent; step = step.parent) path.push(step.key);
  return path.reverse();
}

const isContainer = (value: unknown): value is Record<Key, unknown> => typeof value === 'object' && value !== null;

/**
 * Runs paths on one document. Below `..` it enters a shared object once. Spectral's engine enters it once for every
 * way to reach it, which doubles with each level of sharing, and does so for nearly any path.
 */
export class PathQuery {
  private readonly root: Match;
  private readonly keysOf: KeyReader;
  private everything: Match[] | undefined;
  /** Each member of those that is a collection too, which is all that a filter can select. */
  private readonly allInner: Match[] = [];

  constructor(root: unknown) {
    this.root = { value: root, key: '', parent: undefined };
    this.keysOf = orderedKeyReader(root) ?? Object.keys;
  }

  select(segments: readonly Segment[]): Match[] {
    let matches = [this.root];
    for (const [index, segment] of segments.entries()) {
      const isEverywhere = segment.deep && index === 0;
      if (isEverywhere) this.everything ??= this.containersBelow(matches, this.allInner);
      const { filter } = segment;
      if (isEverywhere && filter) {
        matches = this.allInner.filter(({ value, key }) => isObject(value) && filter(value, key));
        continue;
      }
      const parents = segment.deep ? (isEverywhere && this.everything) || this.containersBelow(matches) : matches;
      matches = [];
      for (const parent of parents) this.collect(parent, segment, matches);
    }
    return matches;
  }

  private collect(parent: Match, { names, filter }: Segment, matches: Match[]): void {
    const holder = parent.value;
    if (!isContainer(holder)) return;
    for (const key of names ?? this.keysIn(holder)) {
      const value = holder[key];
      const isMatch = filter ? isObject(value) && filter(value, key) : value !== undefined;
      if (isMatch) matches.push({ value, key, parent });
    }
  }

  private containersBelow(starts: Match[], inner: Match[] = []): Match[] {
    const found = starts.filter(({ value }) => isContainer(value));
    const entered = new Set(found.map(({ value }) => value));
    for (const parent of found) {
      const holder = parent.value as Record<Key, unknown>;
      for (const key of this.keysIn(holder)) {
        const value = holder[key];
        if (!isContainer(value)) continue;
        const match = { value, key, parent };
        inner.push(match);
        if (!entered.has(value)) found.push(match);
        entered.add(value);
      }
    }
    return found;
  }

  private keysIn(holder: object): Iterable<Key> {
    return Array.isArray(holder) ? holder.keys() : this.keysOf(holder);
  }
}
