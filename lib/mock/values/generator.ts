// Makes a value, has the validator judge it, and tries another way until one passes.
import { memoize } from '../../document/memo.js';
import { verdictOn } from '../../examples/judge.js';
import { branchesOf } from '../../schema/composition.js';
import type { Direction } from '../../schema/direction.js';
import { FORMATS, typesForFormat } from '../../schema/formats.js';
import { commonTypes, commonValues } from '../../schema/intersection.js';
import { KEYWORDS_BY_TYPE } from '../../schema/keywords.js';
import type { Schema } from '../../schema/schema.js';
import { isString, type JsonType, typeOf } from '../../text/json.js';
import { nodeOf } from '../../traffic/checker/values.js';
import { between, rotated } from '../random.js';
import { makeArray } from './arrays.js';
import { type Choice, choose, widthOf, withParts } from './choice.js';
import { numbersFor } from './numbers.js';
import { makeObject } from './objects.js';
import { apartFromRivals } from './rivals.js';
import { textsFor } from './strings.js';
import { firstOf, fits, type Maker, NONE, type Settings, type Spot } from './task.js';

// A value that grows past this many steps is made again, with less of what is optional.
const STAGES = [
  { fullDepth: 12, steps: 3000 },
  { fullDepth: 5, steps: 3000 },
  { fullDepth: 3, steps: 5000 },
  { fullDepth: 2, steps: 10_000 },
  { fullDepth: 0, steps: 100_000 },
];
const MAX_DEPTH = 40;
const MAX_TURNS = 8;
// Each round tries every branch: plainly, then with other values and away from its rivals, then with nothing optional.
const ROUNDS = [
  { varies: false, isBare: false },
  { varies: true, isBare: false },
  { varies: true, isBare: true },
];
// What the makers do not see to by themselves.
const DOUBTFUL =
  /^(oneOf|anyOf|not|if|discriminator|contains|propertyNames|patternProperties|(min|max)Properties|dependen|unevaluated|\$dynamicRef)/;
const ANY_TYPE: JsonType[] = ['string', 'integer', 'object', 'boolean', 'array'];

export interface Generated {
  value: unknown;
  /** False if no value was found that fits. The value is then as near as we came. */
  isValid: boolean;
}

/** A search in vain takes long, so it is made once. */
const failuresOf = memoize((_: Schema) => new Map<Direction, Generated>());

export function generate(schema: Schema, settings: Settings, start: Partial<Spot> = {}): Generated {
  const root: Spot = { name: '', depth: 0, outer: [], varies: false, isBare: false, ...start };
  const failures = failuresOf(schema);
  const known = start.given === undefined && failures.get(settings.direction);
  if (known) return known;
  for (const { fullDepth, steps } of STAGES) {
    const generation = new Generation(settings, fullDepth, steps + sizeOf(start.given) * ROUNDS.length);
    const value = generation.make([schema], root);
    if (value !== NONE && !generation.isExhausted && fits([schema], value, settings.direction))
      return { value, isValid: true };
  }
  const attempts = [3, 0].map(depth => new Generation(settings, depth, 3000, true).make([schema], root));
  const value = attempts.find(one => one !== NONE) ?? null;
  const nearest = { value, isValid: fits([schema], value, settings.direction) };
  if (!nearest.isValid && start.given === undefined) failures.set(settings.direction, nearest);
  return nearest;
}

const sizeOf = (data: unknown): number =>
  typeof data === 'object' && data !== null ? Object.values(data).reduce((sum, part) => sum + sizeOf(part), 1) : 1;

class Generation implements Maker {
  /** Those whose branches no value could tell apart, so that the search is not repeated. */
  private readonly overlapping = new Set<Schema>();

  constructor(
    readonly settings: Settings,
    readonly fullDepth: number,
    private stepsLeft: number,
    readonly isLenient = false,
  ) {}

  get isExhausted(): boolean {
    return this.stepsLeft < 0;
  }

  make(schemas: readonly Schema[], spot: Spot): unknown {
    const { direction, lifelike, random } = this.settings;
    const always = withParts(schemas);
    if (--this.stepsLeft < 0 || spot.depth > MAX_DEPTH || always.some(part => part.rejectsAll)) return NONE;
    const { given } = spot;
    if (given !== undefined && (typeof given !== 'object' || given === null) && fits(schemas, given)) return given;
    const start = lifelike || spot.varies ? between(0, 999, random) : 0;
    let [valid, near]: unknown[] = [NONE, NONE];
    const tried: [unknown, Choice][] = [];
    for (const round of ROUNDS) {
      const here = { ...spot, varies: spot.varies || round.varies, isBare: spot.isBare || round.isBare };
      for (let turn = 0, turns = 1; turn < turns && !this.isExhausted; turn++) {
        const choice = choose(schemas, start + turn, here);
        turns = Math.min(Math.max(turns, widthOf(choice)), MAX_TURNS);
        const value = this.build(schemas, choice, here, round.varies ? turn + 1 : 0);
        if (value === NONE) continue;
        const isDoubtful = choice.parts.some(part => part.keywords.some(keyword => DOUBTFUL.test(keyword)));
        if (!isDoubtful) return value;
        if (near === NONE) near = value;
        if (!round.varies) tried.push([value, choice]);
        if (!fits(schemas, value, direction)) continue;
        // Validators that know no discriminator need the branches to differ by themselves.
        const isApart = (rival: Schema): boolean => this.overlapping.has(rival) || !fits([rival], value, direction);
        if (given !== undefined || choice.rivals.every(isApart)) return value;
        if (valid === NONE) valid = value;
      }
      if (this.isLenient && near !== NONE) return valid === NONE ? near : valid;
    }
    for (const [value, choice] of tried) {
      const apart = apartFromRivals(value, choice, direction);
      if (apart !== undefined && fits(schemas, apart, direction)) return apart;
    }
    if (valid === NONE) return spot.depth > 0 && fits(schemas, null) ? null : NONE;
    for (const branch of always.flatMap(branchesOf)) this.overlapping.add(branch);
    return valid;
  }

  private build(schemas: readonly Schema[], choice: Choice, spot: Spot, retry: number): unknown {
    const { parts } = choice;
    const all = [...schemas, ...parts.filter(part => !withParts(schemas).includes(part))];
    const proposed =
      spot.given === undefined ? this.proposals(parts, spot).find(one => this.isFit(all, one)) : undefined;
    if (proposed !== undefined) return proposed;
    const types = typesAmong(parts, spot);
    for (const type of choice.excluded.length > 0 ? rotated(types, retry) : types) {
      const value = this.ofType(type, all, choice, spot);
      if (value !== NONE) return value;
    }
    return NONE;
  }

  private ofType(type: JsonType, all: readonly Schema[], choice: Choice, spot: Spot): unknown {
    const { parts } = choice;
    const hasChoices = commonValues(parts) !== undefined;
    if (type === 'object' && !hasChoices) return makeObject(choice, spot, this);
    if (type === 'array' && !hasChoices) return makeArray(parts, spot, this);
    let first: unknown = NONE;
    for (const candidate of this.scalarsOf(type, parts, spot)) {
      if (fits(all, candidate, this.settings.direction)) return candidate;
      if (first === NONE) first = candidate;
    }
    return this.isLenient ? first : NONE;
  }

  private scalarsOf(type: JsonType, parts: Schema[], spot: Spot): Iterable<unknown> {
    const { lifelike, random } = this.settings;
    const listed = commonValues(parts) ?? { boolean: [true, false], null: [null] }[type as string];
    if (!listed)
      return type === 'string' ? textsFor(parts, spot, this.settings) : numbersFor(parts, type, spot, this.settings);
    const values = listed.filter(value => value !== null);
    return [...rotated(values, lifelike || spot.varies ? between(0, 9999, random) : 0), ...listed];
  }

  /** What the schemas themselves say the value should be. */
  private proposals(parts: Schema[], spot: Spot): unknown[] {
    const { lifelike, random, readyMade } = this.settings;
    const asked = lifelike && firstOf(parts, 'x-faker');
    const faked = asked === undefined ? undefined : lifelike?.asAsked(asked, random);
    const written = (spot.varies ? [] : readyMade).flatMap(keyword =>
      parts.flatMap(part => {
        const value = part.node.get(keyword);
        if (keyword === 'examples') return Array.isArray(value) ? value : [];
        return value === undefined ? [] : [value];
      }),
    );
    return faked === undefined ? written : [faked, String(faked), ...written];
  }

  /** Valid, and with no key that is undeclared or that belongs in the other direction. */
  private isFit(schemas: readonly Schema[], value: unknown): boolean {
    const { direction } = this.settings;
    // It has been rounded.
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return false;
    if (isString(value) && firstOf(withParts(schemas), 'format') === 'url' && !FORMATS.get('uri')?.test(value as never))
      return false;
    const [schema] = schemas;
    if (!fits(schemas, value, direction)) return false;
    if (typeof value !== 'object' || value === null || !schema) return true;
    const site = { type: 'media', isDefault: false, serializes: () => undefined, direction, schema } as const;
    const { undeclared, misdirected } = verdictOn({ ...site, value: nodeOf(value) });
    return undeclared.length + misdirected.length === 0;
  }
}

/** The types to try, the likeliest first. */
function typesAmong(parts: Schema[], { depth, given }: Spot): JsonType[] {
  const implied = (Object.entries(KEYWORDS_BY_TYPE) as [JsonType, string[]][])
    .filter(([, keywords]) => parts.some(part => keywords.some(keyword => part.has(keyword))))
    .map(([type]) => type)
    .reverse();
  const usual: JsonType[] = typesForFormat(firstOf(parts, 'format')) ?? [];
  const isFile = firstOf(parts, 'type') === 'file';
  const guessed = [...implied, ...usual, ...(depth === 0 && !isFile ? ['object' as const] : []), ...ANY_TYPE];
  const types = commonTypes(parts) ?? [...new Set(given === undefined ? guessed : [typeOf(given), ...guessed])];
  const rankOf = (type: JsonType): number =>
    given !== undefined && type === typeOf(given) ? -1 : Number(type === 'null');
  return types.toSorted((a, b) => rankOf(a) - rankOf(b));
}
