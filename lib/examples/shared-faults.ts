import { groupBy, unique } from '../document/collections.js';
import { jointFix } from '../document/fixes.js';
import { labelOf } from '../document/labels.js';
import { fingerprint, isObject, isString, typeOf } from '../text/json.js';
import { count, firstSentence, isSameName, listOf } from '../text/wording.js';
import type { Complaint } from './complaint.js';

// Fewer examples are as likely to be wrong as their schema is. Some faults are seldom a slip, and take only two.
const MANY = 3;
// An `enum` that lacks so many different values is out of date.
const MANY_CHOICES = 5;
// No person leaves so many examples null.
const MANY_BLANKS = 50;
const PLACES_SHOWN = 2;

type Group = [Complaint, ...Complaint[]];

/** An object for something else, or the reverse. No pair of quotes explains that, unless they are around JSON. */
function isOfOtherShape({ node: { value }, fault }: Complaint): boolean {
  if (fault?.kind !== 'type') return false;
  if (isObject(value)) return !('$ref' in value);
  return fault.expected?.join() === 'object' && !(isString(value) && value.startsWith('{'));
}

/** Equal for texts that are written in one format, such as `10:00` and `20:30`. */
const formOf = ({ node }: Complaint): string =>
  String(node.value).replace(/[\da-f]+/gi, run => (/\d/.test(run) ? '0' : run));

function isSeldomASlip(group: Group): boolean {
  const [first] = group;
  const { node, fault } = first;
  // Two examples that agree on a way to write names are likely to be what the API sends.
  if (!fault) return first.declaredNames?.().some(name => isSameName(name, first.key ?? '')) ?? false;
  if (fault.keyword === 'format' || fault.keyword === 'pattern')
    return fault.cure?.() !== undefined || (/\d/.test(formOf(first)) && unique(group.map(formOf)).length === 1);
  return node.value === null || fault.keyword === 'oneOf' || isOfOtherShape(first);
}

/** Each undeclared key, each missing name, and each value of a wrong type, choice or size, may be a slip of its own. */
function detailOf(complaint: Complaint): unknown {
  const { key, node, fault } = complaint;
  if (isOfOtherShape(complaint)) return typeOf(node.value);
  if (fault?.kind === 'missing') return (complaint.lacks ?? fault.expected)?.join();
  return fault && ['choice', 'type', 'bound'].includes(fault.kind) ? fingerprint(node.value) : key;
}

/** The invalid examples of one object each keep their own finding. */
const hasSeveralHolders = (group: Complaint[]): boolean => new Set(group.map(({ site }) => site?.holder)).size > 1;

function isShared(group: Group): boolean {
  const [first] = group;
  if (first.isUndeclared && !first.isExplained) return group.length > 1;
  if (group.length > 1 && group.some(({ site }) => site?.isDefault)) return true;
  return hasSeveralHolders(group) && (group.length >= MANY || isSeldomASlip(group));
}

function once([first, ...others]: Group): Complaint {
  const [own, ...further] = [first, ...others].map(({ site }) => site && labelOf(site.holder));
  const labels = unique(further.filter(isString)).filter(label => label !== own);
  const places = labels.length > 0 ? `, in ${listOf(labels, 'and', PLACES_SHOWN)}` : '';
  const noun = others.every(({ site }) => site?.isDefault)
    ? 'default'
    : `${first.site?.isDefault ? '' : 'other '}example`;
  const more = `The same goes for ${count(others.length, noun)}${places}.`;
  // So many examples that agree on a key may well spell it better than the schema does.
  const fix = first.key === undefined ? jointFix([first, ...others]) : undefined;
  return { ...first, message: `${first.message} ${more}`, fix };
}

const isBlank = ({ node, site }: Complaint): boolean =>
  node.value === null && node.key === 'example' && node.parent === site?.holder.node;

/** One finding for a file in which a generator has written `example: null` wherever it had none. */
export function withBlanksOnce(complaints: Complaint[]): Complaint[] {
  return [...groupBy(complaints, complaint => (isBlank(complaint) ? complaint.node.file : complaint)).values()].flatMap(
    group => {
      if (group.length < MANY_BLANKS) return group;
      const [{ node, message, site }, ...others] = group;
      const advice = `This file has ${others.length} more such. Remove each "example: null", or stop the tool that writes them.`;
      return { node, site, message: `${firstSentence(message)} ${advice}` };
    },
  );
}

/** What the examples of several objects have in common is a fault of the schema that they share. It is said once. */
export function onceForEachSchemaFault(complaints: Complaint[]): Complaint[] {
  return [...groupBy(complaints, complaint => complaint.mendedAt?.() ?? complaint).values()].flatMap(ofSchema => {
    const alike = [...groupBy(ofSchema, detailOf).values()];
    const isOutgrown = ofSchema[0].fault?.kind === 'choice' && alike.length >= MANY_CHOICES;
    if (isOutgrown && hasSeveralHolders(ofSchema)) return once(ofSchema);
    return alike.flatMap(group => (isShared(group) ? once(group) : group));
  });
}
