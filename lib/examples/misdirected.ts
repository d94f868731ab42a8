import type { Finding, Node } from '../document/node.js';
import { conjunction } from '../schema/composition.js';
import { markedNames, UNSENT_IN } from '../schema/direction.js';
import type { Outcome } from '../schema/validation/outcome.js';
import { isString } from '../text/json.js';
import { quote } from '../text/wording.js';
import type { JudgedValue } from './sites.js';

/** The properties of an example that are not sent in its direction. `outcomes` are those of its objects and arrays. */
export function findMisdirected({ direction, schema }: JudgedValue, outcomes: Outcome[]): Finding[] {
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
  const outermost = [...marked].filter(node => !isInsideMarked(node));
  return outermost.map(node => node.finding(`Example property ${quote(node.key)} ${problem}`));
}
