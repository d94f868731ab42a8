import { groupBy, uniqueBy } from '../../document/collections.js';
import { type Change, isOfMember, type Patch } from '../../text/edit/change.js';

export interface PlacedEdit extends Patch {
  file: string;
  /** The path, after the edit, of the value in which a fault may show because of it. */
  scope: string[];
}

/** A fix as offsets into the texts that were linted. Plain data. */
export interface PlacedFix {
  isSafe: boolean;
  edits: PlacedEdit[];
}

export const identityOf = ({ file, at, change }: PlacedEdit): string => JSON.stringify([file, at, change]);

/** Changes of one sort to one place exclude each other. Undefined for a change that goes with any. */
function sortOf(change: Change): string | undefined {
  if (['quote-key', 'add', 'add-list', 'join'].includes(change.kind)) return undefined;
  if (change.kind === 'order') return 'order';
  return isOfMember(change) ? 'member' : 'value';
}

/** The fixes that want one place changed in different ways, as two descriptions with a shared file may. */
export function conflicting(fixes: readonly PlacedFix[]): Set<PlacedFix> {
  const edits = fixes.flatMap(fix => fix.edits.map(edit => ({ fix, edit, sort: sortOf(edit.change) })));
  const byPlace = groupBy(
    edits.filter(({ sort }) => sort),
    ({ edit, sort }) => `${edit.at} ${sort} ${edit.file}`,
  );
  const clashes = [...byPlace.values()].filter(group => uniqueBy(group, ({ edit }) => identityOf(edit)).length > 1);
  return new Set(clashes.flat().map(({ fix }) => fix));
}
