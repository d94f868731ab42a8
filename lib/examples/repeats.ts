import { groupBy, unique } from '../document/collections.js';
import { jointFix } from '../document/fixes.js';
import type { Node } from '../document/node.js';
import { toPointer } from '../document/uri.js';
import { listOf, plain, quote } from '../text/wording.js';
import type { Complaint } from './complaint.js';

const PLACES_SHOWN = 3;

/** Says once what is wrong alike in several items of a list, or by one keyword. The first place gets the finding. */
export function withoutRepeats(complaints: Complaint[], example: Node): Complaint[] {
  if (complaints.length < 2) return complaints;
  const byCause = [...groupBy(complaints, ({ fault }) => fault?.cause?.()).values()];
  const groups = byCause.flatMap(group => [...groupBy(group, likeness).values()]);
  return groups.map(group => {
    const [first] = group;
    const others = unique(group.map(({ node }) => node)).slice(1);
    return { ...first, message: first.message + alsoAt(others, example), fix: jointFix(group) };
  });
}

/** A sentence to append that points at more places in the example, or nothing. */
export function alsoAt(others: Node[], example: Node): string {
  if (others.length === 0) return '';
  const depth = example.path.length;
  const places = others.map(node => plain(toPointer(node.path.slice(depth))));
  return ` The same holds at ${listOf(places, 'and', PLACES_SHOWN)}.`;
}

/** Equal for complaints that one change would mend, or one change repeated. */
function likeness({ node, message, fault, rival }: Complaint): string {
  // Keys of an alternative that the example fails to match all wait for that to be mended.
  if (rival !== undefined) return rival;
  // One declaration would mend an undeclared key wherever the message is the same.
  if (!fault) return message;
  const place = fault.cause?.() ? [] : node.path.map(key => (typeof key === 'number' ? null : key));
  // All but the subject, which names the item.
  const explanation = fault.explain();
  const problem = message.slice(message.indexOf(explanation));
  // Two values may be of the wrong type or form in one way, but each wrong choice is a mistake of its own.
  const isOfForm = fault.kind === 'type' || fault.kind === 'format';
  return JSON.stringify([place, isOfForm ? problem.replace(` ${quote(node.value)}.`, '') : problem]);
}
