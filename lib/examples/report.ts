import { groupBy } from '../document/collections.js';
import { labelOf } from '../document/labels.js';
import type { Finding, Node } from '../document/node.js';
import type { SchemaFault } from '../schema/validation/outcome.js';
import { isUnquotedTemplate, structureRuleOf } from '../structure/slips.js';
import { isDefined } from '../text/json.js';
import type { Syntax } from '../text/syntax.js';
import { type Complaint, withCure } from './complaint.js';
import { isMeantNull } from './defaults.js';
import { judge } from './judge.js';
import { Mender } from './mends.js';
import { oneForEachMistake } from './mistakes.js';
import { withoutRepeats } from './repeats.js';
import { onceForEachSchemaFault, withBlanksOnce } from './shared-faults.js';
import type { ExampleSite } from './sites.js';

export interface Reporting {
  invalid: boolean;
  undeclared: boolean;
  /** Regular expressions for keys that need no declaration. */
  allowedKeys?: readonly string[] | undefined;
  /** Whether another rule runs. What it reports of the same mistake is not said again. */
  isOn(rule: string): boolean;
  isExcepted(node: Node, rule?: string): boolean;
  syntaxOf(node: Node): Syntax | undefined;
}

const RULE_FOR: Record<Exclude<SchemaFault, 'structure'>, string> = {
  slip: 'required-fields-defined',
  contradiction: 'schema-contradictions',
  conflict: 'allof-conflicts',
  mistyped: 'typed-enum',
  idle: 'schema-keyword-applies',
};

const ruleOf = ({ schema, type }: ExampleSite, isStrict: boolean): string =>
  `oas${Math.floor(schema.description.version)}-valid-${type}-example${isStrict ? '-strict' : ''}`;

/** `others` are the examples of a sister rule. A fault of a schema that both meet is reported by one of the two. */
export function reportExamples(
  sites: readonly ExampleSite[],
  reporting: Reporting,
  others: readonly ExampleSite[] = [],
): Finding[] {
  const own = withBlanksOnce(complaintsOn(sites, reporting));
  const causes = new Set(own.map(({ mendedAt }) => mendedAt?.()).filter(isDefined));
  const sharesCause = (site: ExampleSite): boolean =>
    judge(site)[reporting.invalid ? 'invalid' : 'undeclared'].some(({ mendedAt }) => causes.has(mendedAt?.() as Node));
  const [other] = others;
  const sister = other && ruleOf(other, !reporting.invalid);
  const isShared =
    causes.size > 0 && sister !== undefined && reporting.isOn(sister) && reporting.invalid !== reporting.undeclared;
  const theirs = isShared
    ? complaintsOn(others.filter(sharesCause), { ...reporting, isExcepted: node => reporting.isExcepted(node, sister) })
    : [];
  // A schema's own examples are nearest to it, so they get the finding.
  const all = other?.type === 'schema' ? [...theirs, ...own] : [...own, ...theirs];
  const foreign = new Set(theirs.map(({ site }) => site));
  return onceForEachSchemaFault(all)
    .filter(({ site }) => !foreign.has(site))
    .map(complaint => complaint.node.finding(withCure(complaint), complaint.fix));
}

function complaintsOn(sites: readonly ExampleSite[], reporting: Reporting): Complaint[] {
  const allowed = (reporting.allowedKeys ?? []).map(source => new RegExp(source));
  const isOurs = ({ isUndeclared }: Complaint): boolean => (isUndeclared ? reporting.undeclared : reporting.invalid);
  const mender = new Mender(reporting.syntaxOf);
  return reportOnSites(sites, site => {
    const { invalid, undeclared } = judge(site);
    if (!invalid.some(isOurs) && !undeclared.some(isOurs)) return [];
    // Both example rules merge the same complaints, and each reports its share of what is left.
    const all = withoutAllowed(complaintsInRun(site, reporting), allowed, site).map(complaint => ({
      ...complaint,
      site,
      fix: () => mender.fixFor(complaint.node, site),
    }));
    const ours = oneForEachMistake(all, site).filter(one => isOurs(one) && !reporting.isExcepted(one.node));
    return withoutRepeats(ours, site.value);
  });
}

/** What this rule and its twin have to say of an example, but for what follows from a fault that another reports. */
function complaintsInRun(site: ExampleSite, { invalid, undeclared, isOn, syntaxOf }: Reporting): Complaint[] {
  if (isMeantNull(site) && isOn('nullable-effective')) return [];
  // A `value` beside `externalValue` is a placeholder, and must go.
  const isPlaceholder = site.value.key === 'value' && site.value.parent?.has('externalValue');
  if (isPlaceholder && isOn('oas3-examples-value-or-externalValue')) return [];
  const verdict = judge(site);
  const complaints = [
    ...(invalid || isOn(ruleOf(site, false)) ? verdict.invalid : []),
    ...(undeclared || isOn(ruleOf(site, true)) ? verdict.undeclared : []),
  ];
  return complaints.filter(({ node, follows }) => {
    if (isUnquotedTemplate(node, syntaxOf)) return false;
    const origin = follows?.();
    return !origin || !isOn(origin === 'structure' ? structureRuleOf(site.schema.description) : RULE_FOR[origin]);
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
  message.replace(ALSO_MISSING, '').replace(/(is not declared in the schema\.).*/s, '$1');
