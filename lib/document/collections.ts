/** The starts and all that `next` leads to, each once, nearest first. Safe on cycles and on long chains. */
export function reachable<T>(starts: Iterable<T>, next: (item: T) => Iterable<T>): T[] {
  const found = new Set(starts);
  for (const item of found) for (const neighbour of next(item)) found.add(neighbour);
  return [...found];
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The first item for each key. */
export const uniqueBy = <T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] =>
  [...groupBy(items, keyOf).values()].map(([first]) => first);

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** The list or object, if it has anything in it. */
export const unlessEmpty = <T extends object>(value: T): T | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

export const mapValues = <T, U>(object: Record<string, T>, change: (value: T, key: string) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** The lists that the holders have in one field, joined. */
export const gather = <T, K extends keyof T>(holders: readonly T[], field: K): NonNullable<T[K]> =>
  holders.flatMap(holder => holder[field] ?? []) as NonNullable<T[K]>;

export const sortedByKey = <T>(entries: Iterable<[string, T]>): [string, T][] =>
  [...entries].sort(([a], [b]) => (a < b ? -1 : 1));

/** What is in every list, in the order of the first. */
export function commonTo([first = [], ...others]: string[][]): string[] {
  const sets = others.map(list => new Set(list));
  return unique(first).filter(item => sets.every(set => set.has(item)));
}
