import { groupBy } from '../document/collections.js';
import { jointFix } from '../document/fixes.js';
import type { Finding } from '../document/node.js';
import { fingerprint, isObject, isString, typeOf } from '../text/json.js';
import { count } from '../text/wording.js';
import type { Complaint } from './complaint.js';

// Fewer examples are as likely to be wrong as their schema is. Some faults are seldom a slip, and take only two.
const MANY = 3;
// An `enum` that lacks so many different values is out of date.
const MANY_CHOICES = 5;
// No person leaves so many examples null.
const MANY_BLANKS = 50;

/** An object for something else, or the reverse. No pair of quotes explains that, unless they are around JSON. */
function isOfOtherShape({ node: { value }, fault }: Complaint): boolean {
  if (fault?.kind !== 'type') return false;
  if (isObject(value)) return !('$ref' in value) && !fault.expected?.includes('array');
  return fault.expected?.join() === 'object' && !(isString(value) && value.startsWith('{'));
}

function isSeldomASlip(complaint: Complaint): boolean {
  const { node, fault } = complaint;
  if (!fault) return false;
  return node.value === null || fault.cause?.()?.key === 'oneOf' || isOfOtherShape(complaint);
}

/** Each undeclared key, and each value of a wrong type, choice or size, may be a slip of its own. */
function detailOf(complaint: Complaint): unknown {
  const { key, node, fault } = complaint;
  if (isOfOtherShape(complaint)) return typeOf(node.value);
  return fault && ['choice', 'type', 'bound'].includes(fault.kind) ? fingerprint(node.value) : key;
}

/** The invalid examples of one object each keep their own finding. */
const hasSeveralHolders = (group: Complaint[]): boolean => new Set(group.map(({ holder }) => holder)).size > 1;

function isShared(group: [Complaint, ...Complaint[]]): boolean {
  const [first] = group;
  if (first.isUndeclared && !first.isExplained) return group.length > 1;
  return hasSeveralHolders(group) && (group.length >= MANY || isSeldomASlip(first));
}

function once([first, ...others]: [Complaint, ...Complaint[]]): Finding {
  const more = `The same goes for ${count(others.length, 'other example')}, so the schema may be what to change.`;
  // So many examples that agree on a key may well spell it better than the schema does.
  const fix = first.key === undefined ? jointFix([first, ...others]) : undefined;
  return first.node.finding(`${first.message} ${more}`, fix);
}

const isBlank = ({ node, holder }: Complaint): boolean =>
  node.value === null && node.key === 'example' && node.parent === holder;

/** One finding for a file in which a generator has written `example: null` wherever it had none. */
function withBlanksOnce(complaints: Complaint[]): Complaint[] {
  return [...groupBy(complaints, complaint => (isBlank(complaint) ? complaint.node.file : complaint)).values()].flatMap(
    group => {
      if (group.length < MANY_BLANKS) return group;
      const [{ node, message }, ...others] = group;
      const advice = `This file has ${others.length} more such. Remove each "example: null", or stop the tool that writes them.`;
      return node.finding(`${message.replace(/ (To allow null|If the example was left blank).*/s, '')} ${advice}`);
    },
  );
}

/** What the examples of several objects have in common is a fault of the schema that they share. It is said once. */
export function onceForEachSchemaFault(complaints: Complaint[]): Finding[] {
  return [...groupBy(withBlanksOnce(complaints), complaint => complaint.mendedAt?.() ?? complaint).values()].flatMap(
    ofSchema => {
      const alike = [...groupBy(ofSchema, detailOf).values()];
      const isOutgrown = ofSchema[0].fault?.kind === 'choice' && alike.length >= MANY_CHOICES;
      if (isOutgrown && hasSeveralHolders(ofSchema)) return once(ofSchema);
      return alike.flatMap(group => (isShared(group) ? once(group) : group));
    },
  );
}
