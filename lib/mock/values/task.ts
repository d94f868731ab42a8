// What the makers of objects, arrays and scalars share.

import type { Direction } from '../../schema/direction.js';
import type { Schema } from '../../schema/schema.js';
import { Validation } from '../../schema/validation/validation.js';
import { nodeOf } from '../../traffic/checker/values.js';
import type { Random } from '../random.js';

/** No value could be made. */
export const NONE = Symbol('none');

/** Values that look real. Each is only a proposal, and undefined if there is none. */
export interface Lifelike {
  forText(name: string, format: unknown, random: Random): string | undefined;
  forNumber(name: string, isInteger: boolean, random: Random): number | undefined;
  /** For the value of an `x-faker` keyword. */
  asAsked(request: unknown, random: Random): unknown;
}

export interface Settings {
  direction: Direction;
  random: Random;
  /** With it, values are dynamic. */
  lifelike?: Lifelike | undefined;
  /** The keywords of a schema that may hold its value, the best first. */
  readyMade: readonly string[];
  /** Where the schema allows it. */
  arrayLength: readonly [least: number, most: number];
}

/** The place of a value in the whole. */
export interface Spot {
  /** Of the nearest property. */
  name: string;
  depth: number;
  /** The schemas of the objects around it. */
  outer: readonly Schema[];
  /** Whether the plainest value will not do, since it was tried or is taken. */
  varies: boolean;
  /** Whether all that is optional is left out. */
  isBare: boolean;
  /** What a client has sent for this place. It is kept where it fits, and nothing optional is made up beside it. */
  given?: unknown;
}

export interface Maker {
  settings: Settings;
  /** A value that fits all the schemas, or `NONE`. */
  make(schemas: readonly Schema[], spot: Spot): unknown;
  /** Below this depth, all that is optional is left out. */
  fullDepth: number;
  /** Takes a value that does not fit, where it finds no other. */
  isLenient: boolean;
}

export const fits = (schemas: readonly Schema[], value: unknown, direction?: Direction): boolean =>
  schemas.every(schema => new Validation(schema, nodeOf(value), direction).outcome.valid);

/** The tightest of the bounds that the schemas set with a pair of keywords such as `minItems` and `maxItems`. */
export function sizeRange(parts: readonly Schema[], suffix: string): [least: number, most: number] {
  const limits = (keyword: string): number[] => parts.flatMap(part => part.number(keyword) ?? []);
  return [Math.max(0, ...limits(`min${suffix}`)), Math.min(...limits(`max${suffix}`))];
}

export const firstOf = (parts: readonly Schema[], keyword: string): unknown =>
  parts.find(part => part.has(keyword))?.get(keyword);

export const below = (spot: Spot, name: string, given?: unknown): Spot => ({
  name,
  depth: spot.depth + 1,
  outer: spot.outer,
  varies: spot.varies,
  isBare: spot.isBare,
  given,
});
