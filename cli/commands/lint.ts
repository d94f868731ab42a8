import v8 from 'node:v8';
import { type Command, Option } from 'commander';
import { unique, uniqueBy } from '../../lib/document/collections.js';
import { Failure } from '../../lib/text/failure.js';
import { count } from '../../lib/text/wording.js';
import type { LinterOptions, Target } from '../engine/linter.js';
import { lintAll } from '../engine/pool.js';
import type { Result } from '../engine/results.js';
import { loadRuleset } from '../engine/rulesets.js';
import { log, warn } from '../io/log.js';
import { expandPatterns } from '../io/patterns.js';
import { readStream } from '../io/read.js';
import { absolute, displayName, openSources, STDIN } from '../io/sources.js';
import { Baseline } from '../report/baseline.js';
import type { Outcome } from '../report/exit-code.js';
import type { ReportFlags } from '../report/formats.js';
import { Reporter } from '../report/reporter.js';
import { positive, repeatable, withLoadFlags, withReportFlags } from './flags.js';

const CLEAR_LINE = '\r\u001b[K';

interface Flags extends LinterOptions, ReportFlags {
  stdinFilepath?: string;
  failOnUnmatchedGlobs?: boolean;
  baseline?: string;
  updateBaseline?: boolean;
}

export function define(command: Command): void {
  command
    .description('lint OpenAPI descriptions with a Spectral ruleset')
    .argument('[documents...]', 'files, globs or URLs; standard input if none, or "-"')
    .option('-r, --ruleset <name>', 'a file, URL or package entry (default: .spectral.yaml or kin, else ours)')
    .option('-v, --verbose', 'name each document, and show the stack of an unexpected error')
    .option('--stdin-filepath <file>', 'the name to give standard input')
    .option('--ignore-unknown-format', 'do not warn of a document that no rule is for')
    .option('--fail-on-unmatched-globs', 'exit with 2 if a glob matches nothing')
    .option('-j, --jobs <count>', 'documents to lint at once (default: by the cores and the work)', positive)
    .option('--overlay <file>', 'lint each document with this overlay applied; repeatable', repeatable);
  withReportFlags(command)
    .option('--show-documentation-url', "add each rule's documentation URL")
    .optionsGroup('Baseline:')
    .option('--baseline <file>', 'leave out the findings that this file records')
    .option('--update-baseline', 'record the current findings in the baseline file');
  const resolver = new Option('--resolver <file>', 'a json-ref-resolver instance to use instead of ours');
  withLoadFlags(command).addOption(resolver.conflicts(['base', 'root', 'remote']));
}

export async function run(patterns: string[], flags: Flags): Promise<Outcome> {
  const reporter = new Reporter(flags);
  if (flags.updateBaseline && flags.baseline === undefined)
    throw new Failure('--update-baseline needs --baseline FILE.');
  const baseline = flags.baseline === undefined ? undefined : new Baseline(flags.baseline, flags.updateBaseline);
  const sources = await openSources(flags, absolute);
  const targets = await findTargets(patterns, flags);
  const ruleset = await loadRuleset(flags.ruleset, sources.fetch);
  // A run is too short to repay the compiler for inlining: without it, large descriptions take a fifth less time.
  v8.setFlagsFromString('--no-turbo-inlining');
  const options = { ...flags, needsExcerpts: reporter.needsExcerpts };
  const reports = await lintAll(targets, ruleset, options, sources, progress(targets, flags));

  if (!flags.quiet) for (const warning of unique(reports.flatMap(report => report.warnings))) warn(warning);
  const failures = reports.flatMap(({ failure }) => failure ?? []);
  // As in Spectral, a file that several documents share has its syntax reported once.
  const all = uniqueBy(
    reports.flatMap(report => report.results),
    result => (result.code === 'parser' ? JSON.stringify([result.source, result.range, result.message]) : result),
  );
  const files = reports.flatMap(report => report.files);
  const results = baseline ? await applyBaseline(baseline, all, files, flags) : all;
  const shown = await reporter.write(results, ruleset);
  if (shown === 0 && failures.length === 0 && !flags.quiet) {
    const level = `'${flags.failSeverity}'${flags.failSeverity === 'error' ? '' : ' or higher'}`;
    const say = reporter.isForPrograms ? log : console.log;
    say(`No results with a severity of ${level} found!`);
  }
  return { hasFailed: results.some(reporter.fails), failures };
}

async function findTargets(patterns: string[], flags: Flags): Promise<Target[]> {
  const { failOnUnmatchedGlobs, stdinFilepath, quiet } = flags;
  if (patterns.length === 0 && process.stdin.isTTY)
    throw new Failure('No documents given. Name a file, or pipe one in.');
  const note = (problem: string): unknown => quiet || log(problem);
  const names = await expandPatterns(patterns.length > 0 ? patterns : ['-'], failOnUnmatchedGlobs ? undefined : note);
  if (names.length === 0) throw new Failure('No files to lint.');
  const stdin = names.includes('-') && { name: stdinFilepath ?? STDIN, bytes: await readStream(process.stdin) };
  return names.map(name => (name === '-' && stdin ? stdin : { name }));
}

function progress(targets: Target[], { quiet, verbose }: Flags): (target: Target) => void {
  let done = 0;
  return ({ name }) => {
    done++;
    if (verbose) log(`Linted ${displayName(name)}`);
    else if (!quiet && process.stderr.isTTY && targets.length > 1)
      process.stderr.write(done === targets.length ? CLEAR_LINE : `${CLEAR_LINE}Linted ${done} of ${targets.length}`);
  };
}

async function applyBaseline(baseline: Baseline, results: Result[], files: string[], flags: Flags): Promise<Result[]> {
  if (flags.updateBaseline) {
    const total = await baseline.update(results, files);
    if (!flags.quiet) log(`${flags.baseline} now records ${count(total, 'finding')}.`);
    return [];
  }
  const { fresh, fixed } = baseline.compare(results, files);
  const stale = ` ${count(fixed, 'recorded finding is', 'recorded findings are')} gone; run with --update-baseline to keep it so.`;
  if (!flags.quiet)
    log(`The baseline hides ${count(results.length - fresh.length, 'finding')}.${fixed > 0 ? stale : ''}`);
  return fresh;
}
