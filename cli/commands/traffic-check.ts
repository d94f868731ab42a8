import type { RuleDefinition } from '@stoplight/spectral-core';
import type { Command } from 'commander';
import { uniqueBy } from '../../lib/document/collections.js';
import { operationName } from '../../lib/http/routes.js';
import { gapsIn, listGaps, listLosses } from '../../lib/project/gaps.js';
import { isDescription, treeOf } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import { describeFlaw, syntaxErrorIn, type TextTree } from '../../lib/text/tree.js';
import { count, plain } from '../../lib/text/wording.js';
import { checkTraffic, gapsMetBy, idleConstraints, type TrafficReport } from '../../lib/traffic/check.js';
import { isWarning, TRAFFIC_RULES } from '../../lib/traffic/rules.js';
import { rule } from '../../rulesets/rule.js';
import { trustedRuleset } from '../engine/internals.js';
import { toResult, withExcerpts } from '../engine/results.js';
import { log, warn } from '../io/log.js';
import { readRecordings } from '../io/recordings.js';
import { absolute, type LoadFlags, openSources } from '../io/sources.js';
import type { Outcome } from '../report/exit-code.js';
import type { ReportFlags } from '../report/formats.js';
import { Reporter } from '../report/reporter.js';
import { withLoadFlags, withRecordings, withReportFlags } from './flags.js';

const MAX_OPERATIONS_LISTED = 50;

// Some report formats describe the rules.
const RULES = Object.entries(TRAFFIC_RULES).map(([name, description]): [string, RuleDefinition] => [
  name,
  rule(isWarning(name) ? 'warn' : 'error', description, () => []),
]);

type Flags = LoadFlags & ReportFlags & { host?: string[] };

export function define(command: Command): void {
  command.description('validate recordings against a description').argument('<openapi>');
  withLoadFlags(withReportFlags(withRecordings(command)));
}

export async function run([openapi = '', ...patterns]: string[], flags: Flags): Promise<Outcome> {
  const reporter = new Reporter(flags);
  const sources = await openSources(flags, absolute);
  const input = await sources.named(openapi);
  const tree = treeOf(input);
  const flaw = syntaxErrorIn(tree);
  if (flaw) throw new Failure(describeFlaw(tree, flaw));
  if (!isDescription(tree)) throw new Failure(`${openapi} is no OpenAPI description. Name the description first.`);
  const project = await sources.project(input);
  const { all, trees, failures } = await readRecordings(patterns, sources);
  const report = checkTraffic(project.description, all, flags.host);

  const found = report.findings.map(finding =>
    toResult(finding, isWarning(finding.rule) ? 1 : 0, trees.get(finding.node.file) as TextTree, 'json'),
  );
  const results = uniqueBy(found, ({ source, path, message }) => JSON.stringify([source, path, message])).sort(
    (a, b) => (a.source ?? '').localeCompare(b.source ?? '', 'en') || a.range.start.line - b.range.start.line,
  );
  const ruleset = trustedRuleset({ rules: Object.fromEntries(RULES) });
  await reporter.write(reporter.needsExcerpts ? withExcerpts(results, trees.values()) : results, ruleset);
  if (!flags.quiet) log(summary(report));

  const gaps = gapsIn(project);
  const met = gapsMetBy(report, gaps, project);
  const others = gaps.filter(gap => !met.includes(gap));
  const idle = idleConstraints(project.description).map(finding => project.describe(finding));
  for (const line of [...listGaps(others, project), ...listLosses(project), ...idle]) warn(line);
  if (met.length > 0) failures.push(...listGaps(met, project), 'The traffic was not checked against what is missing.');
  if (failures.length + report.checked + results.length === 0)
    failures.push('The recordings hold no request to check.');
  return { hasFailed: results.some(reporter.fails), failures };
}

function summary({ checked, skipped, unexercised }: TrafficReport): string {
  const rest = unexercised.length - MAX_OPERATIONS_LISTED;
  return [
    `Checked ${count(checked, 'exchange')}.${skipped > 0 ? ` Skipped ${skipped}: other hosts, static assets and preflights.` : ''}`,
    unexercised.length === 0
      ? 'Every operation was exercised.'
      : `${count(unexercised.length, 'operation')} never exercised:`,
    ...unexercised.slice(0, MAX_OPERATIONS_LISTED).map(operation => `  ${plain(operationName(operation), 160)}`),
    ...(rest > 0 ? [`  and ${rest} more`] : []),
  ].join('\n');
}
