import { conjunction } from '../../schema/composition.js';
import type { Direction } from '../../schema/direction.js';
import { isObject } from '../../text/json.js';
import type { Choice } from './choice.js';
import { fits } from './task.js';

// Those that a client is likeliest to overlook come first.
const BLANKS = [null, false, ''];

/**
 * Where the branches of a `oneOf` require nothing, every object matches them all. The only valid ones have a property
 * of each rival with a value that it rejects. Undefined if there is no such object, or if a discriminator chooses.
 */
export function apartFromRivals(value: unknown, { rivals, parts }: Choice, direction: Direction): unknown {
  if (!isObject(value) || rivals.length === 0 || parts.some(part => part.has('discriminator'))) return undefined;
  let result = value;
  for (const rival of rivals) {
    if (!fits([rival], result, direction)) continue;
    const names = conjunction(rival)
      .flatMap(part => part.propertyNames)
      .filter(name => !Object.hasOwn(result, name) && !parts.some(part => part.names(name)));
    const candidates = BLANKS.flatMap(blank => names.map(name => ({ ...result, [name]: blank })));
    const next = candidates.find(candidate => !fits([rival], candidate, direction));
    if (!next) return undefined;
    result = next;
  }
  return result;
}
