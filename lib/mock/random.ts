/** Numbers from 0 up to 1. */
export type Random = () => number;

/** The same seed gives the same numbers. */
export function seeded(seed: string): Random {
  let state = 2166136261;
  for (let index = 0; index < seed.length; index++) state = Math.imul(state ^ seed.charCodeAt(index), 16777619);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Both ends included. */
export const between = (low: number, high: number, random: Random): number =>
  low + Math.floor(random() * (high - low + 1));

/** The items from one of them on, and then those before it. */
export const rotated = <T>(items: readonly T[], turns: number): T[] => [
  ...items.slice(turns % items.length),
  ...items.slice(0, turns % items.length),
];
