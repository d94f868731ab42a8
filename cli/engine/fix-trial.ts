// A fix is tried before it is made: on texts in memory, which are then linted.
import { groupBy, uniqueBy } from '../../lib/document/collections.js';
import { treeOf } from '../../lib/project/project.js';
import { EditableText } from '../../lib/text/edit/editable-text.js';
import { Failure } from '../../lib/text/failure.js';
import { firstSentence } from '../../lib/text/wording.js';
import { identityOf, type PlacedFix } from '../../lib/transform/fix/placed-fix.js';
import { realPath } from '../io/read.js';
import type { Sources } from '../io/sources.js';
import type { Linter, Report, Target } from './linter.js';
import type { Result } from './results.js';

/** The files with some fixes made, and the report for each target. */
export interface State {
  sources: Sources;
  reports: Report[];
}

/** Undefined if a text cannot take the edits. */
export async function withFixes(
  { sources, reports }: State,
  fixes: PlacedFix[],
  linter: Linter,
  targets: Target[],
): Promise<State | undefined> {
  const texts = new Map<string, string>();
  const all = fixes.flatMap(({ edits }) => edits);
  for (const [file, edits] of groupBy(all, edit => edit.file)) {
    try {
      const text = new EditableText(treeOf(sources.file(file)));
      texts.set(file, text.printPatched(uniqueBy(edits, identityOf)));
    } catch (error) {
      if (error instanceof Failure) return undefined;
      throw error;
    }
  }
  const changed = sources.withTexts(texts);
  const next: Report[] = [];
  for (const [index, report] of reports.entries()) {
    const isAffected = report.files.some(file => texts.has(realPath(file)));
    next.push(isAffected ? await linter.lint(targets[index] as Target, changed) : report);
  }
  return { sources: changed, reports: next };
}

/** Without its place, which a fix may move. */
const faultOf = ({ source, code, severity, message }: Result): string =>
  JSON.stringify([source, code, severity, firstSentence(message).replace(/\bline \d+/g, '')]);

const placeOf = ({ source, code, path }: Result): string => JSON.stringify([source, code, path]);

/**
 * The results of `after` that are none of those which `before` had and that were not fixed. A fix may reword another
 * finding, as a new type does, or move it, but hardly both.
 */
export function surplus(before: State, after: State, fixed: ReadonlySet<Result>): Result[] {
  return after.reports.flatMap(({ results }, index) => {
    let unmatched = (before.reports[index] as Report).results.filter(result => !fixed.has(result));
    let added = results;
    for (const keyOf of [(result: Result) => placeOf(result) + faultOf(result), faultOf, placeOf]) {
      const known: Map<string, Result[]> = groupBy(unmatched, keyOf);
      added = added.filter(result => !known.get(keyOf(result))?.pop());
      unmatched = [...known.values()].flat();
    }
    return added;
  });
}

/** Those of the results that say what one of the others did. */
export function repeating(results: Result[], others: Iterable<Result>): Result[] {
  const faults = new Set([...others].map(faultOf));
  return results.filter(result => faults.has(faultOf(result)));
}
