import v8 from 'node:v8';
import { type Command, Option } from 'commander';
import { unique, uniqueBy } from '../../lib/document/collections.js';
import { Failure } from '../../lib/text/failure.js';
import { LOADING_CODES } from '../engine/exceptions.js';
import { Linter, type LinterOptions, type Report, type Target } from '../engine/linter.js';
import { lintAll } from '../engine/pool.js';
import type { Result } from '../engine/results.js';
import { loadRuleset } from '../engine/rulesets.js';
import { findTargets, type TargetFlags } from '../engine/targets.js';
import { isFolder } from '../io/folders.js';
import { log, showProgress, warn } from '../io/log.js';
import { absolute, displayName, openSources } from '../io/sources.js';
import { applyBaseline, type ExceptionFlags, openBaseline, warnOfUnknownSkips } from '../report/accepted.js';
import type { Outcome } from '../report/exit-code.js';
import { withAgreedFixes } from '../report/fix-summary.js';
import type { FixFlags } from '../report/fixing.js';
import type { ReportFlags } from '../report/formats.js';
import { Reporter } from '../report/reporter.js';
import { BUNDLE, positive, repeatable, withExceptionFlags, withLoadFlags, withReportFlags } from './flags.js';

type Flags = LinterOptions & ReportFlags & TargetFlags & ExceptionFlags & FixFlags;

export function define(command: Command): void {
  const fixing = (flag: string, text: string, ...conflicts: string[]): Option =>
    new Option(flag, text).conflicts(['overlay', 'bundle', 'resolver', ...conflicts]);
  command
    .description('lint OpenAPI descriptions with a Spectral ruleset')
    .argument('[documents...]', 'files, folders, globs or URLs; standard input if none, or "-"')
    .option('-r, --ruleset <name>', 'a file, URL, package or spectral:oas (default: .spectral.yaml or kin, else ours)')
    .option('-v, --verbose', 'name each document, and show the stack of an unexpected error')
    .option('--stdin-filepath <file>', 'the name to give standard input')
    .option('--ignore-unknown-format', 'do not warn of a document that no rule is for')
    .option('--fail-on-unmatched-globs', 'exit with 2 if a glob matches nothing')
    .option('-j, --jobs <count>', 'documents to lint at once (default: by the cores and the work)', positive)
    .option('--overlay <file>', 'lint each document with this overlay applied; repeatable', repeatable)
    .addOption(new Option(...BUNDLE).conflicts('resolver'))
    .optionsGroup('Fixing:')
    .addOption(fixing('--fix', "make the fixes that leave the API's contract as it is"))
    .addOption(fixing('--fix-dry-run', 'print those fixes as a diff, and write nothing', 'updateBaseline'))
    .option('--unsafe-fixes', 'also make the fixes that change the contract to what was plainly meant');
  const resolver = new Option('--resolver <file>', 'a json-ref-resolver instance to use instead of ours');
  withLoadFlags(withExceptionFlags(withReportFlags(command))).addOption(resolver.conflicts(['base', 'root', 'remote']));
}

export async function run(patterns: string[], flags: Flags): Promise<Outcome> {
  const reporter = new Reporter(flags);
  const isFixing = flags.fix || flags.fixDryRun;
  if (flags.unsafeFixes && !isFixing) throw new Failure('--unsafe-fixes needs --fix or --fix-dry-run.');
  if (isFixing && (patterns.length === 0 || patterns.includes('-')))
    throw new Failure('Fixes are made in files. Name one, in place of standard input.');
  const baseline = openBaseline(flags);
  const sources = await openSources(flags, absolute);
  const targets = await findTargets(patterns, flags, sources);
  const ruleset = await loadRuleset(flags.ruleset, sources.fetch);
  const overridden = ruleset.overrides?.entries.flatMap(({ rules = {} }) => Object.keys(rules)) ?? [];
  warnOfUnknownSkips(flags, [...Object.keys(ruleset.rules), ...overridden, ...LOADING_CODES]);
  // A run is too short to repay the compiler for inlining: without it, large descriptions take a fifth less time.
  v8.setFlagsFromString('--no-turbo-inlining');
  const { needsExcerpts } = reporter;
  const options = { ...flags, needsExcerpts, needsFixes: isFixing || needsExcerpts || !flags.quiet };
  const linter = await new Linter(ruleset, options).ready();
  const first = await lintAll(targets, linter, options, sources, progress(targets, flags));

  const fixing = isFixing ? await import('../report/fixing.js') : undefined;
  const fixed = await fixing?.fixAll({ sources, reports: first }, { linter, targets, baseline, reporter }, flags);
  const reports = fixed?.reports ?? first;
  if (!flags.quiet) for (const warning of unique(reports.flatMap(report => report.warnings))) warn(warning);
  const failures = reports.flatMap(({ failure }) => failure ?? []);
  const files = reports.flatMap(report => report.files);
  const results = await applyBaseline(baseline, resultsOf(reports, patterns.some(isFolder)), files, flags);
  // The lines of what a dry run leaves are not those of the files, so that report must be asked for.
  const isReported = !flags.fixDryRun || flags.format !== undefined || flags.output !== undefined;
  if (isReported && (await reporter.write(results, ruleset)) === 0 && failures.length === 0 && !flags.quiet) {
    const level = `'${flags.failSeverity}'${flags.failSeverity === 'error' ? '' : ' or higher'}`;
    const say = reporter.isForPrograms ? log : console.log;
    say(`No results with a severity of ${level} found!`);
  }
  if (fixed && !flags.quiet) log(fixed.note(results, isReported));
  return { hasFailed: results.some(reporter.fails), failures };
}

/** As in Spectral, a file that several documents share has its syntax reported once. In a folder, so is all else. */
function resultsOf(reports: Report[], isOfFolder: boolean): Result[] {
  const identityOf = (result: Result): unknown => {
    const { code, source, range, message } = result;
    return isOfFolder || code === 'parser' ? JSON.stringify([code, source, range, message]) : result;
  };
  const all = withAgreedFixes(reports.flatMap(report => report.results));
  return uniqueBy(all, identityOf);
}

function progress(targets: Target[], { quiet, verbose }: Flags): (target: Target) => void {
  let done = 0;
  return ({ name }) => {
    done++;
    if (verbose) log(`Linted ${displayName(name)}`);
    else if (!quiet && targets.length > 1)
      showProgress(done < targets.length ? `Linted ${done} of ${targets.length}` : '');
  };
}
