import { groupBy } from '../document/collections.js';
import { labelOf } from '../document/labels.js';
import type { Finding, Node } from '../document/node.js';
import type { SchemaFault } from '../schema/validation/outcome.js';
import type { Syntax } from '../text/syntax.js';
import type { Complaint } from './complaint.js';
import { isMeantNull } from './defaults.js';
import { judge } from './judge.js';
import { Mender } from './mends.js';
import { oneForEachMistake } from './mistakes.js';
import { withoutRepeats } from './repeats.js';
import { onceForEachSchemaFault } from './shared-faults.js';
import type { ExampleSite } from './sites.js';

export interface Reporting {
  invalid: boolean;
  undeclared: boolean;
  /** Regular expressions for keys that need no declaration. */
  allowedKeys?: readonly string[] | undefined;
  /** Whether another rule runs. What it reports of the same mistake is not said again. */
  isOn(rule: string): boolean;
  isExcepted(node: Node): boolean;
  syntaxOf(node: Node): Syntax | undefined;
}

const RULE_FOR: Record<SchemaFault, string> = {
  slip: 'required-fields-defined',
  contradiction: 'schema-contradictions',
  conflict: 'allof-conflicts',
  mistyped: 'typed-enum',
};

export function reportExamples(sites: readonly ExampleSite[], reporting: Reporting): Finding[] {
  const allowed = (reporting.allowedKeys ?? []).map(source => new RegExp(source));
  const isOurs = ({ isUndeclared }: Complaint): boolean => (isUndeclared ? reporting.undeclared : reporting.invalid);
  const mender = new Mender(reporting.syntaxOf);
  const complaints = reportOnSites(sites, site => {
    const { invalid, undeclared } = judge(site);
    if (!invalid.some(isOurs) && !undeclared.some(isOurs)) return [];
    // Both example rules merge the same complaints, and each reports its share of what is left.
    const all = withoutAllowed(complaintsInRun(site, reporting), allowed, site).map(complaint => ({
      ...complaint,
      holder: site.holder.node,
      fix: () => mender.fixFor(complaint.node, site),
    }));
    const ours = oneForEachMistake(all, site).filter(one => isOurs(one) && !reporting.isExcepted(one.node));
    return withoutRepeats(ours, site.value);
  });
  return onceForEachSchemaFault(complaints);
}

/** What this rule and its twin have to say of an example, but for what follows from a fault that another reports. */
function complaintsInRun(site: ExampleSite, { invalid, undeclared, isOn }: Reporting): Complaint[] {
  if (isMeantNull(site) && isOn('nullable-effective')) return [];
  const verdict = judge(site);
  const rule = `oas${Math.floor(site.schema.description.version)}-valid-${site.type}-example`;
  const complaints = [
    ...(invalid || isOn(rule) ? verdict.invalid : []),
    ...(undeclared || isOn(`${rule}-strict`) ? verdict.undeclared : []),
  ];
  return complaints.filter(({ fault }) => {
    const origin = fault?.follows?.();
    return !origin || !isOn(RULE_FOR[origin]);
  });
}

/** A slip for a required name stays: the twin rule does not know that the key is allowed, and leaves it to this one. */
function withoutAllowed(complaints: Complaint[], allowed: RegExp[], site: ExampleSite): Complaint[] {
  if (allowed.length === 0) return complaints;
  const slips = oneForEachMistake(complaints, site).filter(({ standsFor }) => standsFor !== undefined);
  const isAllowed = ({ node, key = '' }: Complaint): boolean =>
    allowed.some(pattern => pattern.test(key)) && !slips.some(slip => slip.node === node);
  return complaints.filter(complaint => !complaint.isUndeclared || !isAllowed(complaint));
}

/** A shared example gets each finding once. If the finding does not hold for all its uses, it names one where it does. */
export function reportOnSites<T extends Finding>(
  sites: readonly ExampleSite[],
  check: (site: ExampleSite) => T[],
): T[] {
  const found: { site: ExampleSite; finding: T }[] = [];
  for (const site of sites) for (const finding of check(site)) found.push({ site, finding });
  if (found.length === 0) return [];
  const faulty = new Set(found.map(({ site }) => site.value));
  const uses = groupBy(
    sites.filter(({ value }) => faulty.has(value)),
    site => site.value,
  );
  const countHolders = (list: readonly ExampleSite[]): number => new Set(list.map(site => site.holder)).size;
  const byNode = [...groupBy(found, ({ finding }) => finding.node).values()];
  const alike = byNode.flatMap(group => [...groupBy(group, ({ finding }) => gist(finding.message)).values()]);
  return alike.map(group => {
    const [{ site, finding: first }] = group;
    // What else is missing is said only if the uses agree on it.
    const isAgreed = new Set(group.map(item => ALSO_MISSING.exec(item.finding.message)?.[0])).size === 1;
    const finding = isAgreed ? first : { ...first, message: first.message.replace(ALSO_MISSING, '') };
    const isEverywhere = countHolders(group.map(item => item.site)) >= countHolders(uses.get(site.value) ?? []);
    const label = isEverywhere ? undefined : labelOf(site.holder);
    const isMostlyRight = countHolders(uses.get(site.value) ?? []) > 2 * group.length + 1;
    const doubt = isMostlyRight
      ? ' The example fits most of its uses, so check the schema there.'
      : ' If another use needs it so, give this one an example of its own.';
    return label ? { ...finding, message: `${finding.message} (As used in ${label}.)${doubt}` } : finding;
  });
}

const ALSO_MISSING = / It also lacks .*?(?:"|more)\./;

// The advice differs from schema to schema; the fault is the same.
const gist = (message: string): string =>
  message.replace(ALSO_MISSING, '').replace(/(is not declared in the schema\.| Make the branches).*/s, '$1');
