import { groupBy } from '../document/collections.js';
import type { Finding } from '../document/node.js';
import { fingerprint, isString } from '../text/json.js';
import { count } from '../text/wording.js';
import type { Complaint } from './complaint.js';

// Fewer examples are as likely to be wrong as their schema is. Some faults are seldom a slip, and take only two.
const MANY = 3;

function isSeldomASlip(complaint: Complaint): boolean {
  const { node, fault, isUndeclared, isExplained } = complaint;
  if (isUndeclared) return !isExplained;
  return node.value === null || fault?.cause?.()?.key === 'oneOf' || isTextForObject(complaint);
}

const isTextForObject = ({ node, fault }: Complaint): boolean =>
  fault?.kind === 'type' && isString(node.value) && !node.value.startsWith('{') && fault.expected?.join() === 'object';

/** Each undeclared key, and each value of a wrong type or choice, may be a slip of its own. */
function detailOf(complaint: Complaint): unknown {
  const { key, node, fault } = complaint;
  const isOfValue = fault?.kind === 'choice' || (fault?.kind === 'type' && !isTextForObject(complaint));
  return isOfValue ? fingerprint(node.value) : key;
}

/** What the examples of several objects have in common is a fault of the schema that they share. It is said once. */
export function onceForEachSchemaFault(complaints: Complaint[]): Finding[] {
  const bySchema = groupBy(complaints, complaint => complaint.mendedAt?.() ?? complaint);
  const alike = [...bySchema.values()].flatMap(group => [...groupBy(group, detailOf).values()]);
  return alike.flatMap(group => {
    const [first, ...others] = group;
    const isShared =
      new Set(group.map(({ holder }) => holder)).size > 1 && (group.length >= MANY || isSeldomASlip(first));
    if (!isShared) return group;
    const more = `The same goes for ${count(others.length, 'other example')}, so the schema may be what to change.`;
    return first.node.finding(`${first.message} ${more}`);
  });
}
