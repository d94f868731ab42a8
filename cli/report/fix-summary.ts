import { count, firstSentence, plain } from '../../lib/text/wording.js';
import { conflicting } from '../../lib/transform/fix/placed-fix.js';
import type { Result } from '../engine/results.js';
import { displayName } from '../io/sources.js';

const REFUSALS_SHOWN = 10;
const WHICH_HAVE_FIXES = 'Only some findings of our own rules have a fix, and none in a fetched file.';

/** Without the fixes on which two descriptions disagree. */
export function withAgreedFixes(results: Result[]): Result[] {
  const clashing = conflicting(results.flatMap(({ fix }) => fix ?? []));
  return results.map(result => (result.fix && clashing.has(result.fix) ? { ...result, fix: undefined } : result));
}

/** How many of the findings can be fixed, and how. Undefined if none can. */
export function fixableNote(results: Result[]): string | undefined {
  const safe = results.filter(({ fix }) => fix?.isSafe).length;
  const unsafe = results.filter(({ fix }) => fix?.isSafe === false).length;
  if (safe === 0) return unsafe > 0 ? `${count(unsafe, 'finding')} can be fixed with --fix --unsafe-fixes.` : undefined;
  const more = unsafe > 0 ? `, and ${unsafe} more with --fix --unsafe-fixes` : '';
  return `${count(safe, 'finding')} can be fixed with --fix${more}.`;
}

/** A finding whose fix was not made, and one that it would have caused. */
export type Refusal = [finding: Result, harm: Result | undefined];

interface Tally {
  fixed: number;
  files: number;
  left: Result[];
  refusals: Refusal[];
}

export function fixedNote({ fixed, files, left, refusals }: Tally, isDryRun: boolean): string {
  const done = `${isDryRun ? 'Would fix' : 'Fixed'} ${count(fixed, 'finding')} in ${count(files, 'file')}`;
  const hasNone = refusals.length === 0 && left.length > 0 && !left.some(({ fix }) => fix);
  const summary =
    fixed > 0
      ? `${done}, which leaves ${left.length}.${isDryRun ? ' Nothing was written.' : ''}`
      : `There is nothing to fix.${hasNone ? ` ${WHICH_HAVE_FIXES}` : ''}`;
  if (refusals.length === 0) return summary;
  const more = refusals.length - REFUSALS_SHOWN;
  return [
    `${count(refusals.length, 'fix was', 'fixes were')} not made:`,
    ...refusals.slice(0, REFUSALS_SHOWN).map(reasonFor),
    ...(more > 0 ? [`  and ${more} more`] : []),
    fixed > 0 ? summary : 'There is nothing else to fix.',
  ].join('\n');
}

function reasonFor([{ source = '', range, code }, harm]: Refusal): string {
  const reason = harm
    ? `It would bring this finding: ${firstSentence(harm.message)}`
    : 'The text cannot be edited there.';
  return plain(`  ${displayName(source)}:${range.start.line + 1} ${code}. ${reason}`, Infinity);
}
