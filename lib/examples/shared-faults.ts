import { groupBy } from '../document/collections.js';
import type { Finding } from '../document/node.js';
import { fingerprint } from '../text/json.js';
import { count } from '../text/wording.js';
import type { Complaint } from './complaint.js';

// Fewer examples are as likely to be wrong as their schema is. Null, and branches that overlap, are seldom a slip.
const MANY = 3;

const isSeldomASlip = ({ node, fault }: Complaint): boolean => node.value === null || fault?.cause?.()?.key === 'oneOf';

/** Each undeclared key, and each value of a wrong type or choice, may be a slip of its own. */
const detailOf = ({ key, node, fault }: Complaint): unknown =>
  fault?.kind === 'choice' || fault?.kind === 'type' ? fingerprint(node.value) : key;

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
