import { groupBy } from '../document/collections.js';
import { labelOf } from '../document/labels.js';
import type { Finding } from '../document/node.js';
import { judge } from './judge.js';
import type { ExampleSite } from './sites.js';

export interface Reporting {
  invalid: boolean;
  undeclared: boolean;
  /** Regular expressions for keys that need no declaration. */
  allowedKeys?: readonly string[] | undefined;
}

export function reportExamples(sites: readonly ExampleSite[], reporting: Reporting): Finding[] {
  const allowed = (reporting.allowedKeys ?? []).map(source => new RegExp(source));
  const isAllowed = (key: string): boolean => allowed.some(pattern => pattern.test(key));
  return reportOnSites(sites, site => {
    const { invalid, undeclared } = judge(site);
    const strays = reporting.undeclared ? undeclared.filter(({ key }) => !isAllowed(key)) : [];
    return reporting.invalid ? [...invalid, ...strays] : strays;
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
