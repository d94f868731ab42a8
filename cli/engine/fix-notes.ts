import { memoize } from '../../lib/document/memo.js';
import type { Fix } from '../../lib/document/node.js';
import { isLocal } from '../../lib/document/uri.js';
import type { Project } from '../../lib/project/project.js';
import { isUnquotedKey } from '../../lib/spectral/parser-findings.js';
import { obstacleToEditing } from '../../lib/text/edit/editable-text.js';
import type { Range } from '../../lib/text/ranges.js';
import type { TextTree } from '../../lib/text/tree.js';
import type { PlacedFix } from '../../lib/transform/fix/placed-fix.js';
import { placeFixes } from '../../lib/transform/fix/placing.js';
import type { Result } from './results.js';

const INSTALLED = /[\\/]node_modules[\\/]/;

/** Spectral's results have no room for a fix. Each finding has a range of its own, so its fix is kept under that. */
export class FixNotes {
  private readonly fixes = new Map<Range, () => Fix | undefined>();

  readonly noteFix = (range: Range, fix: () => Fix | undefined): void => {
    this.fixes.set(range, fix);
  };

  /** Adds each fix that can be made. `isRootAFile` is false for standard input. */
  addTo(results: Result[], project: Project, isRootAFile: boolean): Result[] {
    const root = project.treeAt();
    const isOwn = (name: string): boolean => !INSTALLED.test(name) || INSTALLED.test(root.name);
    const writable = new Map(
      [...project.trees]
        .filter(([{ uri }, tree]) => (tree === root ? isRootAFile : isLocal(uri)) && isOwn(tree.name))
        .map(([, tree]) => [tree.name, tree]),
    );
    const fixes = results.map(({ range }) => attempt(this.fixes.get(range)));
    const placed = placeFixes(fixes, project, tree => writable.has(tree.name));
    return results.map((result, index) => {
      const fix = isUnquotedKey(result) ? quotesForKey(result, writable.get(result.source ?? '')) : placed[index];
      return fix ? { ...result, fix } : result;
    });
  }
}

/** A finding is worth reporting whatever becomes of its fix. */
function attempt(fix: (() => Fix | undefined) | undefined): Fix | undefined {
  try {
    return fix?.();
  } catch {
    return undefined;
  }
}

const unquotedKeysIn = memoize(({ flaws, lines }: TextTree) => {
  const keys = flaws.filter(({ kind }) => kind === 'key-type');
  return new Map(keys.map(({ start }) => [JSON.stringify(lines.position(start)), start]));
});

function quotesForKey({ range, path }: Result, tree: TextTree | undefined): PlacedFix | undefined {
  const at = tree && unquotedKeysIn(tree).get(JSON.stringify(range.start));
  if (!tree || at === undefined || obstacleToEditing(tree)) return undefined;
  return { isSafe: true, edits: [{ file: tree.name, at, change: { kind: 'quote-key' }, scope: path.map(String) }] };
}
