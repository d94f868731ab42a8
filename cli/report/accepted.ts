// What the flags for exceptions do, for each command that has them.
import { Failure } from '../../lib/text/failure.js';
import { count, didYouMean, quote } from '../../lib/text/wording.js';
import type { Result } from '../engine/results.js';
import { log, warn } from '../io/log.js';
import { Baseline } from './baseline.js';

export interface ExceptionFlags {
  skipRule?: string[];
  baseline?: string;
  updateBaseline?: boolean;
  quiet?: boolean;
}

export function openBaseline({ baseline, updateBaseline, skipRule }: ExceptionFlags): Baseline | undefined {
  if (updateBaseline && baseline === undefined) throw new Failure('--update-baseline needs --baseline FILE.');
  return baseline === undefined ? undefined : new Baseline(baseline, updateBaseline, skipRule);
}

/** The results that the baseline does not hide. `files` are those that were checked. */
export async function applyBaseline(
  baseline: Baseline | undefined,
  results: Result[],
  files: string[],
  flags: ExceptionFlags,
): Promise<Result[]> {
  if (!baseline) return results;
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

/** No error, since one script may serve several rulesets. */
export function warnOfUnknownSkips({ skipRule = [], quiet }: ExceptionFlags, known: string[]): void {
  for (const name of quiet ? [] : skipRule.filter(one => !known.includes(one)))
    warn(`--skip-rule names ${quote(name)}, which is no rule here.${didYouMean(name, known)}`);
}
