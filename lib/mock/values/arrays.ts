import { itemSchemasOf, subschemasAt } from '../../schema/composition.js';
import type { Schema } from '../../schema/schema.js';
import { fingerprint } from '../../text/json.js';
import { between } from '../random.js';
import { recurs } from './choice.js';
import { below, type Maker, NONE, type Spot, sizeRange } from './task.js';

const MAX_REPEATS = 50;

export function makeArray(parts: Schema[], spot: Spot, maker: Maker): unknown[] | typeof NONE {
  const { arrayLength, random } = maker.settings;
  const given = Array.isArray(spot.given) ? spot.given : undefined;
  // One entry for each item that `contains` asks for.
  const contained = parts.flatMap(part => {
    const schema = part.sub('contains');
    return schema ? Array.from({ length: Math.min(part.number('minContains') ?? 1, 1000) }, () => schema) : [];
  });
  const leading = Math.max(0, ...parts.map(part => itemSchemasOf(part).leading.length));
  const schemasOf = (index: number): Schema[] => parts.flatMap(part => subschemasAt(part, index));
  const [fewest, most] = sizeRange(parts, 'Items');
  const least = Math.max(fewest, contained.length > 0 && !given ? leading + contained.length : 0);
  const isFull = !spot.isBare && spot.depth < maker.fullDepth && !recurs(schemasOf(leading), spot);
  const usual = isFull ? leading || between(arrayLength[0], arrayLength[1], random) : 0;
  const length = Math.min(Math.max(least, given?.length ?? (contained.length > 0 ? 0 : usual)), most);

  const isUnique = parts.some(part => part.get('uniqueItems') === true);
  const taken = new Set<string>();
  const items: unknown[] = [];
  for (let repeats = 0; items.length < length && repeats < MAX_REPEATS; ) {
    const index = items.length;
    const extra = given ? undefined : contained[length - 1 - index];
    const inner = { ...below(spot, spot.name, given?.[index]), varies: spot.varies || repeats > 0 };
    const item = maker.make([...schemasOf(index), ...(extra ? [extra] : [])], inner);
    if (item === NONE) break;
    const print = isUnique ? fingerprint(item) : undefined;
    repeats = print !== undefined && taken.has(print) ? repeats + 1 : 0;
    if (repeats > 0) continue;
    if (print !== undefined) taken.add(print);
    items.push(item);
  }
  return items.length < fewest && !maker.isLenient ? NONE : items;
}
