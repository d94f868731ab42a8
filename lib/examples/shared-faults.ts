import { groupBy } from '../document/collections.js';
import type { Finding } from '../document/node.js';
import { count } from '../text/wording.js';
import type { Complaint } from './complaint.js';

// One or two examples with a key that nothing declares are as likely to be wrong as their schema is.
const MANY_KEYS = 3;

/** What the examples of several objects have in common is a fault of the schema that they share. It is said once. */
export function onceForEachSchemaFault(complaints: Complaint[]): Finding[] {
  const bySchema = groupBy(complaints, complaint => complaint.mendedAt?.() ?? complaint);
  const alike = [...bySchema.values()].flatMap(group => [...groupBy(group, ({ key }) => key).values()]);
  return alike.flatMap(group => {
    const [{ node, message, isUndeclared }, ...others] = group;
    const isShared =
      new Set(group.map(({ holder }) => holder)).size > 1 && (!isUndeclared || group.length >= MANY_KEYS);
    if (!isShared) return group;
    return node.finding(
      `${message} The same goes for ${count(others.length, 'other example')}, so the schema may be what to change.`,
    );
  });
}
