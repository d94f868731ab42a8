// `--fix` and `--fix-dry-run`, from the first reports to the files or the diff.
import { uniqueBy } from '../../lib/document/collections.js';
import { count } from '../../lib/text/wording.js';
import type { State } from '../engine/fix-trial.js';
import { Fixer } from '../engine/fixer.js';
import type { Linter, Report, Target } from '../engine/linter.js';
import type { Result } from '../engine/results.js';
import { showProgress } from '../io/log.js';
import { displayName } from '../io/sources.js';
import { writeTogether } from '../io/write-together.js';
import type { Baseline } from './baseline.js';
import { diffOf } from './diff.js';
import { fixableNote, fixedNote, type Refusal } from './fix-summary.js';
import type { Reporter } from './reporter.js';

export interface FixFlags {
  fix?: boolean;
  fixDryRun?: boolean;
  unsafeFixes?: boolean;
  updateBaseline?: boolean;
  quiet?: boolean;
}

interface Run {
  linter: Linter;
  targets: Target[];
  baseline: Baseline | undefined;
  reporter: Reporter;
}

interface Fixed {
  /** Of the texts with the fixes made. */
  reports: Report[];
  /** What was done. `isReported` tells whether a report has said what else can be fixed. */
  note(left: Result[], isReported: boolean): string;
}

export async function fixAll(
  first: State,
  { linter, targets, baseline, reporter }: Run,
  flags: FixFlags,
): Promise<Fixed> {
  const { fixDryRun = false, unsafeFixes = false, updateBaseline } = flags;
  // What a baseline hides is accepted as it is.
  const choose = (results: Result[], files: string[]): Result[] =>
    (baseline && !updateBaseline ? baseline.compare(results, files).fresh : results).filter(
      ({ fix }) => fix && (fix.isSafe || unsafeFixes),
    );
  const progress = flags.quiet ? (): void => undefined : showProgress;
  const fixer = new Fixer(linter, targets, choose, size => progress(`Trying ${count(size, 'fix', 'fixes')}`));
  const { sources, reports } = await fixer.run(first);
  progress();
  const changes = sources.changes.sort((a, b) => a.input.name.localeCompare(b.input.name, 'en'));
  if (fixDryRun) {
    const stream = reporter.isForPrograms ? process.stderr : process.stdout;
    for (const { input, text } of changes) stream.write(await diffOf(displayName(input.name), input.text, text));
  } else await writeTogether(changes);

  const all = reports.flatMap(({ results }) => results);
  const refused = new Set(choose(all, []).filter(result => fixer.harmOf.has(result)));
  const distinct = (results: Iterable<Result>): Result[] =>
    uniqueBy(results, ({ code, source, range, message }) => JSON.stringify([code, source, range, message]));
  const refusals = distinct(refused).map((result): Refusal => [result, fixer.harmOf.get(result)]);
  const withoutRefused = (result: Result): Result => (refused.has(result) ? { ...result, fix: undefined } : result);
  return {
    reports: reports.map(report => ({ ...report, results: report.results.map(withoutRefused) })),
    note(left, isReported) {
      const tally = { fixed: distinct(fixer.fixed).length, files: changes.length, left, refusals };
      return [fixedNote(tally, fixDryRun), (!isReported && fixableNote(left)) || []].flat().join('\n');
    },
  };
}
