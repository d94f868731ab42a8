import { groupBy } from '../document/collections.js';
import type { Finding } from '../document/node.js';
import { fingerprint, isString, typeOf } from '../text/json.js';
import { count } from '../text/wording.js';
import type { Complaint } from './complaint.js';

// Fewer examples are as likely to be wrong as their schema is. Some faults are seldom a slip, and take only two.
const MANY = 3;
// An `enum` that lacks so many different values is out of date.
const MANY_CHOICES = 5;

/** A value that is no object where one belongs. No pair of quotes explains that, unless they are around JSON. */
const isOfOtherShape = ({ node: { value }, fault }: Complaint): boolean =>
  fault?.kind === 'type' && fault.expected?.join() === 'object' && !(isString(value) && value.startsWith('{'));

function isSeldomASlip(complaint: Complaint): boolean {
  const { node, fault, isUndeclared, isExplained } = complaint;
  if (isUndeclared) return !isExplained;
  return node.value === null || fault?.cause?.()?.key === 'oneOf' || isOfOtherShape(complaint);
}

/** Each undeclared key, and each value of a wrong type or choice, may be a slip of its own. */
function detailOf(complaint: Complaint): unknown {
  const { key, node, fault } = complaint;
  if (isOfOtherShape(complaint)) return typeOf(node.value);
  return fault?.kind === 'choice' || fault?.kind === 'type' ? fingerprint(node.value) : key;
}

function isShared(group: [Complaint, ...Complaint[]]): boolean {
  const [first] = group;
  if (group.length >= MANY && isOfOtherShape(first)) return true;
  return new Set(group.map(({ holder }) => holder)).size > 1 && (group.length >= MANY || isSeldomASlip(first));
}

function once([first, ...others]: [Complaint, ...Complaint[]]): Finding {
  const more = `The same goes for ${count(others.length, 'other example')}, so the schema may be what to change.`;
  return first.node.finding(`${first.message} ${more}`);
}

/** What the examples of several objects have in common is a fault of the schema that they share. It is said once. */
export function onceForEachSchemaFault(complaints: Complaint[]): Finding[] {
  return [...groupBy(complaints, complaint => complaint.mendedAt?.() ?? complaint).values()].flatMap(ofSchema => {
    const alike = [...groupBy(ofSchema, detailOf).values()];
    const { kind, expected = [] } = ofSchema[0].fault ?? {};
    if (kind === 'choice' && expected.length > 0 && alike.length >= MANY_CHOICES) return once(ofSchema);
    return alike.flatMap(group => (isShared(group) ? once(group) : group));
  });
}
