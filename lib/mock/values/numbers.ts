import { isMultipleOf } from '../../schema/decimal.js';
import { boundsOf } from '../../schema/keywords.js';
import type { Schema } from '../../schema/schema.js';
import type { JsonType } from '../../text/json.js';
import { between } from '../random.js';
import { firstOf, type Settings, type Spot } from './task.js';

const USUAL_SPAN = 1000;
const MAX_FACTOR = 10_000;

// Undoes the error of binary arithmetic, as in 3 × 0.1.
const tidy = (value: number): number => (Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15)));

/** Numbers to try, the best first. */
export function* numbersFor(parts: Schema[], type: JsonType, spot: Spot, settings: Settings): Iterable<number> {
  const { lifelike, random } = settings;
  const format = String(firstOf(parts, 'format'));
  const isInteger = type === 'integer' || /^u?int\d+$/.test(format);
  const limits = (side: 'minimum' | 'maximum'): number[] =>
    parts.flatMap(part => boundsOf(part, side)).map(({ limit }) => limit);
  const [low, high] = [Math.max(...limits('minimum')), Math.min(...limits('maximum'))];
  const step = stepOf(parts, isInteger);
  const clamped = (value: number): number => Math.min(Math.max(value, low), high);

  const from = low > 0 ? low : Math.max(low, Math.min(1, high - USUAL_SPAN));
  const to = Math.min(
    high,
    from + Math.max(format.endsWith('int8') ? 100 : USUAL_SPAN * (spot.varies ? 100 : 1), step * 10),
  );
  const any = (): number =>
    isInteger ? between(from, to, random) : tidy(Math.round((from + random() * (to - from)) * 100) / 100);
  const named = lifelike?.forNumber(spot.name, isInteger, random);
  const plain = lifelike || spot.varies ? any() : clamped(0);
  const proposals = [named !== undefined && named === clamped(named) ? named : plain, clamped(0), from, to];
  for (const value of [...proposals, any(), any(), any()]) {
    const nearest = step === 0 ? value : tidy(Math.round(value / step) * step);
    for (const steps of [0, 1, -1]) yield tidy(nearest + steps * (step || 1));
  }
  if (Number.isFinite(low + high)) yield tidy((low + high) / 2);
}

/** The least number of which all values are multiples. Zero if there is none. */
function stepOf(parts: Schema[], isInteger: boolean): number {
  const divisors = parts.flatMap(part => part.number('multipleOf') ?? []).filter(one => one > 0 && one < Infinity);
  const [first = 0, ...others] = [...divisors, ...(isInteger ? [1] : [])];
  for (let factor = 1; factor < MAX_FACTOR; factor++) {
    const step = tidy(first * factor);
    if (others.every(divisor => isMultipleOf(step, divisor))) return step;
  }
  return others.reduce((product, divisor) => product * divisor, first);
}
