import type { RuleDefinition } from '@stoplight/spectral-core';
import { uniqueBy } from '../../lib/document/collections.js';
import { operationName } from '../../lib/http/routes.js';
import { Failure } from '../../lib/text/failure.js';
import { count, plain } from '../../lib/text/wording.js';
import { checkTraffic, type TrafficReport } from '../../lib/traffic/check.js';
import { isWarning, TRAFFIC_RULES } from '../../lib/traffic/rules.js';
import { Project } from '../../lib/transform/format/format.js';
import { isDescription, Workspace } from '../../lib/transform/format/workspace.js';
import { rule } from '../../rulesets/rule.js';
import { trustedRuleset } from '../engine.js';
import { fetchFor } from '../fetch-flags.js';
import { loadLocal, uriOf } from '../format/files.js';
import { isUrl } from '../input/read.js';
import { excerptsFor } from '../lint/excerpts.js';
import { type LintOptions, SEVERITIES } from '../lint/options.js';
import { planOutputs, writeOutputs } from '../lint/output.js';
import { checkOneStdin, editable, readInput } from '../overlay/files.js';
import { Recordings } from './recordings.js';

const MAX_OPERATIONS_LISTED = 50;

// Some report formats describe the rules.
const RULES = Object.entries(TRAFFIC_RULES).map(([name, description]): [string, RuleDefinition] => [
  name,
  rule(isWarning(name) ? 'warn' : 'error', description, () => []),
]);

export async function runCheck(
  openapi: string,
  patterns: string[],
  flags: LintOptions & { host?: string[] },
): Promise<void> {
  checkOneStdin([openapi, ...patterns]);
  const options = { ...flags, outputs: {} };
  const outputs = planOutputs(options);
  const fetch = await fetchFor(options);
  const text = editable(await readInput(openapi, fetch));
  if (!isDescription(text)) throw new Failure(`${text.name} is no OpenAPI description. Name the description first.`);
  const description = new Workspace(
    text,
    isUrl(openapi) ? openapi : uriOf(openapi),
    new Project(isUrl(openapi) ? () => undefined : loadLocal).load,
  ).describe();
  const recordings = await Recordings.read(patterns, fetch);
  const report = checkTraffic(description, recordings.all, options.host);

  const threshold = SEVERITIES.indexOf(options.failSeverity);
  const all = report.findings.map(({ rule: code, node, message }) => ({
    code,
    message,
    severity: isWarning(code) ? 1 : 0,
    source: node.file.name ?? undefined,
    path: node.path.map(String),
    range: recordings.rangeOf(node),
  }));
  const results = uniqueBy(all, ({ source, path, message }) => JSON.stringify([source, path, message]))
    .filter(({ severity }) => !options.displayOnlyFailures || severity <= threshold)
    .sort((a, b) => (a.source ?? '').localeCompare(b.source ?? '', 'en') || a.range.start.line - b.range.start.line);
  await writeOutputs(
    excerptsFor(results, recordings.documents),
    outputs,
    trustedRuleset({ rules: Object.fromEntries(RULES) }),
    options,
  );
  if (!options.quiet) console.error(summary(report));
  if (recordings.failures.length > 0) throw new Failure(recordings.failures.join('\n'));
  if (report.checked === 0 && results.length === 0) throw new Failure('The recordings hold no request to check.');
  process.exitCode = results.some(({ severity }) => severity <= threshold) ? 1 : 0;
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
