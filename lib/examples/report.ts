import { groupBy } from '../document/collections.js';
import { labelOf } from '../document/labels.js';
import type { Finding } from '../document/node.js';
import type { Complaint } from './complaint.js';
import { isMeantNull } from './defaults.js';
import { judge } from './judge.js';
import { oneForEachMistake } from './mistakes.js';
import { withoutRepeats } from './repeats.js';
import type { ExampleSite } from './sites.js';

export interface Reporting {
  invalid: boolean;
  undeclared: boolean;
  /** Regular expressions for keys that need no declaration. */
  allowedKeys?: readonly string[] | undefined;
  /** Whether another rule runs. What it reports of the same mistake is not said again. */
  isOn(rule: string): boolean;
}

export function reportExamples(sites: readonly ExampleSite[], reporting: Reporting): Finding[] {
  const allowed = (reporting.allowedKeys ?? []).map(source => new RegExp(source));
  const isAllowed = ({ isUndeclared, key = '' }: Complaint): boolean =>
    isUndeclared === true && allowed.some(pattern => pattern.test(key));
  const isOurs = ({ isUndeclared }: Complaint): boolean => (isUndeclared ? reporting.undeclared : reporting.invalid);
  return reportOnSites(sites, site => {
    const { invalid, undeclared } = judge(site);
    if (!invalid.some(isOurs) && !undeclared.some(isOurs)) return [];
    if (isMeantNull(site) && reporting.isOn('nullable-effective')) return [];
    const rule = `oas${Math.floor(site.schema.description.version)}-valid-${site.type}-example`;
    const ofExample = reporting.isOn('required-fields-defined')
      ? invalid.filter(({ fault }) => !fault?.isSlipInSchema?.())
      : invalid;
    const reported = [
      ...(reporting.invalid || reporting.isOn(rule) ? ofExample : []),
      ...(reporting.undeclared || reporting.isOn(`${rule}-strict`) ? undeclared : []),
    ];
    // The other rule does not know which keys are allowed here, and leaves a slip for a required name to this one.
    const slips =
      allowed.length > 0 ? oneForEachMistake(reported).filter(({ standsFor }) => standsFor !== undefined) : [];
    const due = reported.filter(
      complaint => !isAllowed(complaint) || slips.some(({ node }) => node === complaint.node),
    );
    return withoutRepeats(oneForEachMistake(due).filter(isOurs), site.value);
  });
}

/** A shared example gets each finding once. If the finding does not hold for all its uses, it names one where it does. */
export function reportOnSites(sites: readonly ExampleSite[], check: (site: ExampleSite) => Finding[]): Finding[] {
  const found: { site: ExampleSite; finding: Finding }[] = [];
  for (const site of sites) for (const finding of check(site)) found.push({ site, finding });
  if (found.length === 0) return [];
  const uses = groupBy(sites, site => site.value);
  const countHolders = (list: readonly ExampleSite[]): number => new Set(list.map(site => site.holder)).size;
  const byNode = [...groupBy(found, ({ finding }) => finding.node).values()];
  const alike = byNode.flatMap(group => [...groupBy(group, ({ finding }) => gist(finding.message)).values()]);
  return alike.map(group => {
    const [{ site, finding }] = group;
    const isEverywhere = countHolders(group.map(item => item.site)) >= countHolders(uses.get(site.value) ?? []);
    const label = isEverywhere ? undefined : labelOf(site.holder);
    return finding.node.finding(label ? `${finding.message} (As used in ${label}.)` : finding.message);
  });
}

// The advice on an undeclared key differs from schema to schema; the fault is the same.
const gist = (message: string): string => message.replace(/(is not declared in the schema\.).*/s, '$1');
