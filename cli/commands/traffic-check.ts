import type { Command } from 'commander';
import { uniqueBy } from '../../lib/document/collections.js';
import { operationName } from '../../lib/http/routes.js';
import { gapsIn, listGaps, listLosses } from '../../lib/project/gaps.js';
import { isDescription, treeOf } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import { describeFlaw, syntaxErrorIn } from '../../lib/text/tree.js';
import { count, plain } from '../../lib/text/wording.js';
import { checkTraffic, gapsMetBy, idleConstraints, type TrafficReport } from '../../lib/traffic/check.js';
import { isWarning, TRAFFIC_RULES } from '../../lib/traffic/rules.js';
import { TRAFFIC_SWITCHES } from '../../rulesets/traffic-rules.js';
import { Exceptions, idleIgnores } from '../engine/exceptions.js';
import { RuleScope } from '../engine/overrides.js';
import { recordedResult } from '../engine/results.js';
import { toRules } from '../engine/rules.js';
import { loadTrafficRules } from '../engine/traffic-ruleset.js';
import { log, warn } from '../io/log.js';
import { type RecordingFlags, Recordings } from '../io/recordings.js';
import { absolute, type LoadFlags, openSources } from '../io/sources.js';
import { applyBaseline, type ExceptionFlags, openBaseline, warnOfUnknownSkips } from '../report/accepted.js';
import type { Outcome } from '../report/exit-code.js';
import type { ReportFlags } from '../report/formats.js';
import { Reporter } from '../report/reporter.js';
import { withExceptionFlags, withLoadFlags, withRecordings, withReportFlags } from './flags.js';

const MAX_OPERATIONS_LISTED = 50;

type Flags = LoadFlags & ReportFlags & ExceptionFlags & RecordingFlags & { ruleset?: string };

export function define(command: Command): void {
  command.description('validate recordings against a description').argument('<openapi>');
  withRecordings(command).option(
    '-r, --ruleset <name>',
    'a ruleset that switches the traffic rules (default: .spectral.yaml or kin)',
  );
  withLoadFlags(withExceptionFlags(withReportFlags(command)));
}

export async function run([openapi = '', ...patterns]: string[], flags: Flags): Promise<Outcome> {
  const reporter = new Reporter(flags);
  const sources = await openSources(flags, absolute);
  const baseline = openBaseline(flags);
  const ruleset = await loadTrafficRules(flags.ruleset, sources.fetch);
  warnOfUnknownSkips(flags, Object.keys(TRAFFIC_RULES));
  const input = await sources.named(openapi);
  const tree = treeOf(input);
  const flaw = syntaxErrorIn(tree);
  if (flaw) throw new Failure(describeFlaw(tree, flaw));
  if (!isDescription(tree)) throw new Failure(`${openapi} is no OpenAPI description. Name the description first.`);
  const project = await sources.project(input);
  const recordings = await Recordings.read(patterns, flags, sources);
  const { all, failures } = recordings;
  const report = checkTraffic(project.description, all, flags.host);

  const found = report.findings.map(finding =>
    recordedResult(finding, isWarning(finding.rule) ? 1 : 0, recordings.locate(finding.node)),
  );
  const exceptions = new Exceptions(new RuleScope(ruleset, tree.name), flags.skipRule ?? [], new Map());
  const sorted = uniqueBy(exceptions.apply(found), ({ source, path, message }) =>
    JSON.stringify([source, path, message]),
  ).sort((a, b) => (a.source ?? '').localeCompare(b.source ?? '', 'en') || a.range.start.line - b.range.start.line);
  const results = await applyBaseline(baseline, sorted, recordings.names, flags);
  await reporter.write(results, {
    rules: toRules(TRAFFIC_SWITCHES),
  });
  if (!flags.quiet) log(summary(report));

  const gaps = gapsIn(project);
  const met = gapsMetBy(report, gaps, project);
  const others = gaps.filter(gap => !met.includes(gap));
  const idle = idleConstraints(project.description).map(finding => project.describe(finding));
  for (const line of [
    ...listGaps(others, project),
    ...listLosses(project),
    ...idle,
    ...idleIgnores(project, Object.keys(TRAFFIC_RULES)),
  ])
    warn(line);
  if (met.length > 0) failures.push(...listGaps(met, project), 'The traffic was not checked against what is missing.');
  if (failures.length + report.checked + found.length === 0) failures.push('The recordings hold no request to check.');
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
