import { unique } from '../document/collections.js';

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
