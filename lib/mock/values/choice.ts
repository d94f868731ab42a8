// One way through the branches and conditions of some schemas.
import { reachable } from '../../document/collections.js';
import { branchesOf, conjunction, dependentsOf, partsOf, propertySchemas, unwrap } from '../../schema/composition.js';
import { type Discriminator, discriminatorOf } from '../../schema/discriminator.js';
import { commonTypes } from '../../schema/intersection.js';
import type { Schema } from '../../schema/schema.js';
import { rotated } from '../random.js';
import { fits, type Spot } from './task.js';

export interface Choice {
  /** All that apply to the value. */
  parts: Schema[];
  /** The other branches of each `oneOf`, which the value should not match. */
  rivals: Schema[];
  /** Those that it must not match, by `not` or as an `if` that was not taken. */
  excluded: Schema[];
  /** The value of each discriminating property. */
  tags: Map<string, unknown>;
}

export const withParts = (schemas: readonly Schema[]): readonly Schema[] =>
  schemas.length === 1 ? conjunction(schemas[0] as Schema) : reachable(schemas, partsOf);

/** Whether the schemas lead back to an object that the value is inside, be it as its items. */
export function recurs(schemas: readonly Schema[], { outer }: Spot): boolean {
  const parts = withParts(schemas);
  const items = parts.flatMap(part => part.sub('items') ?? []).flatMap(conjunction);
  const own = [parts, items].map(list => list.find(part => part.has('properties') || branchesOf(part).length > 0));
  return own.some(part => part !== undefined && outer.includes(part));
}

/** How many turns it takes to try each branch. */
export const widthOf = ({ parts }: Choice): number =>
  Math.max(1, ...parts.map(part => branchesOf(part).length + (part.has('if') ? 2 : 0)));

/** Each `turn` takes the next branches. */
export function choose(schemas: readonly Schema[], turn: number, spot: Spot): Choice {
  const choice: Choice = { parts: [...withParts(schemas)], rivals: [], excluded: [], tags: new Map() };
  const { parts } = choice;
  const add = (schema: Schema | undefined): void => {
    if (schema) parts.push(...conjunction(schema).filter(part => !parts.includes(part)));
  };
  let turnsLeft = turn;
  // The list grows as it is read.
  for (const part of parts) {
    for (const keyword of ['oneOf', 'anyOf'].filter(one => part.list(one).length > 0)) {
      const branches = part.list(keyword);
      const candidates = candidatesAmong(branches, parts, spot);
      const [branch] = rotated(candidates, turnsLeft) as [Schema];
      turnsLeft = Math.floor(turnsLeft / candidates.length) + (turn % candidates.length);
      add(branch);
      if (keyword === 'oneOf') choice.rivals.push(...branches.filter(other => other !== branch));
      pin(choice, discriminatorOf(part), branch, branches);
    }
    const base = branchesOf(part).length === 0 ? discriminatorOf(part) : undefined;
    if (base) {
      const heir = heirAmong(base, parts) ?? rotated(base.heirs, turn)[0] ?? part;
      add(heir);
      pin(choice, base, heir, [...base.heirs, part]);
    }
    const [condition, negated] = [part.sub('if'), part.sub('not')];
    const isTaken = spot.given === undefined || !condition ? turn % 2 === 0 : fits([condition], spot.given);
    if (condition && isTaken) for (const schema of [condition, part.sub('then')]) add(schema);
    if (condition && !isTaken) add(part.sub('else'));
    if (condition && !isTaken) choice.excluded.push(condition);
    if (negated) choice.excluded.push(negated);
    for (const [, dependent] of spot.isBare ? [] : dependentsOf(part)) add(dependent);
  }
  return choice;
}

/** The branches that are worth a try, the best first. Never none. */
function candidatesAmong(branches: readonly Schema[], parts: Schema[], spot: Spot): Schema[] {
  // A child that extends the union has chosen already.
  const taken = branches.find(branch => parts.includes(unwrap(branch)));
  if (taken) return [taken];
  const { given } = spot;
  const fitting = given === undefined ? [] : branches.filter(branch => fits([branch], given, 'request'));
  if (fitting.length > 0) return fitting;
  const rankOf = (branch: Schema): number => {
    const types = commonTypes([...parts, ...conjunction(branch)]);
    if (types?.length === 0) return 3;
    if (recurs([branch], spot)) return 2;
    return types?.every(type => type === 'null') ? 1 : 0;
  };
  const ranks = branches.map(rankOf);
  const best = Math.min(...ranks);
  return branches.filter((_, index) => ranks[index] === best || (spot.isBare && ranks[index] === 1));
}

/** The one that extends the others. */
const heirAmong = ({ heirs }: Discriminator, parts: Schema[]): Schema | undefined =>
  parts.find(part => heirs.includes(part));

function pin(choice: Choice, discriminator: Discriminator | undefined, chosen: Schema, all: readonly Schema[]): void {
  if (!discriminator) return;
  const { property } = discriminator;
  const selects = (tag: unknown): boolean => {
    const selected = discriminator.select(tag, all);
    return selected !== undefined && unwrap(selected) === unwrap(chosen);
  };
  const declared = propertySchemas(choice.parts, property);
  const tag = discriminator.tags(all).find(one => selects(one) && fits(declared, one));
  if (tag !== undefined) choice.tags.set(property, tag);
}
