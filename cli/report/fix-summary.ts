import { count } from '../../lib/text/wording.js';
import { conflicting } from '../../lib/transform/fix/placed-fix.js';
import type { Result } from '../engine/results.js';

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

interface Tally {
  fixed: number;
  files: number;
  left: number;
  /** Of those that are left, how many had a fix that did not hold. */
  refused: number;
}

export function fixedNote({ fixed, files, left, refused }: Tally, isDryRun: boolean): string {
  const done = `${isDryRun ? 'Would fix' : 'Fixed'} ${count(fixed, 'finding')} in ${count(files, 'file')}`;
  const reason = `${count(refused, 'fix was', 'fixes were')} not made, since the result would have a new fault.`;
  return [
    fixed > 0 ? `${done}, which leaves ${left}.` : 'No finding was fixed.',
    ...(refused > 0 ? [reason] : []),
    ...(isDryRun && fixed > 0 ? ['Nothing was written.'] : []),
  ].join(' ');
}
