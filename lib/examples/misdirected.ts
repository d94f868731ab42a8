import type { Finding, Node } from '../document/node.js';
import { conjunction } from '../schema/composition.js';
import { markedNames, UNSENT_IN } from '../schema/direction.js';
import type { Outcome } from '../schema/validation/outcome.js';
import { isString } from '../text/json.js';
import { quote } from '../text/wording.js';
import { alsoAt } from './repeats.js';
import type { JudgedValue } from './sites.js';

/** The properties of an example that are not sent in its direction. `outcomes` are those of its objects and arrays. */
export function findMisdirected({ direction, schema, value }: JudgedValue, outcomes: Outcome[]): Finding[] {
  const names = markedNames(schema.description);
  if (!direction || names.size === 0) return [];
  const mark = UNSENT_IN[direction];
  const marked = new Set<Node>();
  for (const { at: object, parts } of outcomes) {
    for (const { at, schema: property } of parts) {
      if (at === object || !isString(at.key) || !names.has(at.key)) continue;
      if (conjunction(property).some(part => part.get(mark) === true)) marked.add(at);
    }
  }
  // Removing a property removes those inside it.
  const isInsideMarked = ({ parent }: Node): boolean =>
    parent !== undefined && (marked.has(parent) || isInsideMarked(parent));
  const problem = `is ${mark}, so a ${direction} does not carry it. Remove it from this example.`;
  const [first, ...others] = [...marked].filter(node => !isInsideMarked(node));
  if (!first) return [];
  // An example that is copied from the other direction has many such properties, and is one mistake.
  return [first.finding(`Example property ${quote(first.key)} ${problem}${alsoAt(others, value)}`)];
}
