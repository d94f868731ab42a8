import fs from 'node:fs';
import { unique, uniqueBy } from '../../lib/document/collections.js';
import { Failure } from '../../lib/text/failure.js';
import { count, plain } from '../../lib/text/wording.js';
import { fetchFor } from '../fetch-flags.js';
import { isUrl } from '../input/read.js';
import { Baseline } from './baseline.js';
import { Linter, type Report, type Result } from './linter.js';
import { type LintOptions, SEVERITIES } from './options.js';
import { planOutputs, writeOutputs } from './output.js';
import { lintAll } from './pool.js';
import { loadRuleset } from './rulesets.js';
import { displayName } from './source-format.js';
import { findTargets, type Target } from './targets.js';

const CLEAR_LINE = '\r\u001b[K';

/** Runs `lint`. Returns the exit code: 0 if clean, 1 on findings, 2 if a document could not be linted. */
export async function runLint(patterns: string[], flags: LintOptions): Promise<number> {
  const outputs = planOutputs(flags);
  const options = { ...flags, format: outputs.map(([format]) => format) };
  const note = (text: string): void => {
    if (!options.quiet) console.error(text);
  };
  checkOptions(options);

  const baseline =
    options.baseline === undefined ? undefined : new Baseline(options.baseline, options.updateBaseline ?? false);
  const fetch = await fetchFor(options);
  const targets = await findTargets(patterns, options, note);
  const ruleset = await loadRuleset(options.ruleset, fetch);
  const reports = await lintAll(
    targets,
    options,
    new Linter(ruleset, options, fetch),
    fetch,
    progress(targets, options),
  );

  for (const warning of unique(reports.flatMap(report => report.warnings ?? []))) note(`Warning: ${warning}`);
  const failures = reports.flatMap(({ failure }) => failure ?? []);
  for (const failure of failures)
    console.error(
      failure
        .split('\n')
        .map(line => plain(line, Infinity))
        .join('\n'),
    );
  const all = resultsOf(reports, options);
  const results = baseline ? await applyBaseline(baseline, all, reports, options, note) : all;
  const failing = results.filter(({ severity }) => severity <= SEVERITIES.indexOf(options.failSeverity));
  const shown = options.displayOnlyFailures ? failing : results;
  await writeOutputs(shown, outputs, ruleset, options);

  if (shown.length === 0 && failures.length === 0 && !options.quiet) {
    // On standard output, the sentence would spoil a report that a program reads.
    const isForPeople = outputs.every(
      ([format, file]) => file !== undefined || ['source', 'stylish', 'pretty', 'text'].includes(format),
    );
    const higher = options.failSeverity === 'error' ? '' : 'or higher ';
    (isForPeople ? console.log : console.error)(
      `No results with a severity of '${options.failSeverity}' ${higher}found!`,
    );
  }
  return failures.length > 0 ? 2 : failing.length > 0 ? 1 : 0;
}

function checkOptions({ updateBaseline, baseline, base, root }: LintOptions): void {
  if (updateBaseline && baseline === undefined) throw new Failure('--update-baseline needs --baseline FILE.');
  for (const [flag, folder] of [
    ['--base', base && isUrl(base) ? undefined : base],
    ['--root', root],
  ]) {
    if (folder !== undefined && !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new Failure(`${flag} ${folder} is not a folder.`);
  }
}

function progress(targets: Target[], { quiet, verbose }: LintOptions): (target: Target) => void {
  let done = 0;
  return ({ name }) => {
    done++;
    if (verbose) console.error(`Linted ${displayName(name)}`);
    else if (!quiet && process.stderr.isTTY && targets.length > 1) {
      process.stderr.write(done === targets.length ? CLEAR_LINE : `${CLEAR_LINE}Linted ${done} of ${targets.length}`);
    }
  };
}

function resultsOf(reports: Report[], { showDocumentationUrl }: LintOptions): Result[] {
  // As in Spectral, a file that several documents share has its syntax reported once.
  const results = uniqueBy(
    reports.flatMap(report => report.results),
    result => (result.code === 'parser' ? JSON.stringify([result.source, result.range, result.message]) : result),
  );
  return showDocumentationUrl ? results : results.map(result => ({ ...result, documentationUrl: undefined }));
}

async function applyBaseline(
  baseline: Baseline,
  results: Result[],
  reports: Report[],
  options: LintOptions,
  note: (text: string) => void,
): Promise<Result[]> {
  const files = reports.flatMap(report => report.files);
  if (options.updateBaseline) {
    note(`${options.baseline} now records ${count(await baseline.update(results, files), 'finding')}.`);
    return [];
  }
  const { fresh, fixed } = baseline.compare(results, files);
  const stale =
    fixed > 0
      ? ` ${count(fixed, 'recorded finding is', 'recorded findings are')} gone; run with --update-baseline to keep it so.`
      : '';
  note(`The baseline hides ${count(results.length - fresh.length, 'finding')}.${stale}`);
  return fresh;
}
