import { reachable } from '../../document/collections.js';
import { cached, memoize } from '../../document/memo.js';
import type { Edit, Fix, Node } from '../../document/node.js';
import type { Project } from '../../project/project.js';
import { type Change, isOfMember } from '../../text/edit/change.js';
import { obstacleToEditing } from '../../text/edit/editable-text.js';
import { isDefined } from '../../text/json.js';
import { membersAlong, resolved, type SyntaxMember } from '../../text/syntax.js';
import type { TextTree } from '../../text/tree.js';
import type { PlacedEdit, PlacedFix } from './placed-fix.js';
import { type Place, usesOf } from './shared-places.js';

interface Located {
  tree: TextTree;
  path: string[];
  place: Place;
  edit: PlacedEdit;
}

/**
 * Where the edits of each fix are written. Undefined for a fix that cannot be made there: its file is not to be
 * written, a reference leads to what it moves, or another use of the same text does not ask for it.
 */
export function placeFixes(
  fixes: readonly (Fix | undefined)[],
  project: Project,
  isWritable: (tree: TextTree) => boolean,
): (PlacedFix | undefined)[] {
  // The fixes may come from another copy of the rules, with nodes of its own.
  const roots = new Map([...project.trees.keys()].map(({ name, root }) => [name, root]));
  const located = fixes.map(fix => {
    const edits = fix?.edits.map(({ node, change }) => {
      const own = roots.get(node.file.name)?.at(node.path);
      return own && isWritable(project.treeAt(own)) ? locate({ node: own, change }, project) : undefined;
    });
    return edits?.every(isDefined) ? edits : undefined;
  });

  const asked = new Map<Place, Set<string>>();
  const request = (path: string[], change: Change): string => JSON.stringify([path, change]);
  for (const { place, path, edit } of located.flatMap(edits => edits ?? []))
    cached(asked, place, () => new Set()).add(request(path, edit.change));
  const isAgreed = ({ tree, place, path, edit: { change } }: Located): boolean =>
    change.kind === 'order' || usesOf(place, path, tree.root).every(use => asked.get(place)?.has(request(use, change)));

  return located.map((edits, index) =>
    edits?.every(isAgreed)
      ? { isSafe: fixes[index]?.isSafe === true, edits: edits.map(({ edit }) => edit) }
      : undefined,
  );
}

function locate({ node, change }: Edit, project: Project): Located | undefined {
  const tree = project.treeAt(node);
  const path = node.path.map(String);
  const members = membersAlong(tree.root, path);
  if (members.length < path.length || obstacleToEditing(tree, change.kind === 'order' ? ['repeated-key'] : undefined))
    return undefined;
  if (displacedBy({ node, change }).some(moved => referredTo(project).has(moved))) return undefined;
  const member = members.at(-1);
  if (member && change.kind === 'remove' && mayHoldComment(member)) return undefined;
  const value = resolved(member?.value ?? tree.root);
  const [place, at] = member && isOfMember(change) ? [member, member.keyStart] : [value, value.start];
  return { tree, path, place, edit: { file: tree.name, at, change, scope: scopeOf(path, change) } };
}

const mayHoldComment = ({ start, value }: SyntaxMember): boolean =>
  /\s(#|\/\/).*\r?\n/.test(value.source.text.slice(start, value.end));

/** The values whose pointers the edit changes. A list that gains an item changes its meaning for what refers to it. */
function displacedBy({ node, change }: Edit): Node[] {
  if (change.kind === 'join') return change.keys.slice(1).map(key => node.child(key));
  if (change.kind === 'add') return change.value === null ? [node] : [];
  if (change.kind === 'remove' && typeof node.key === 'number') return node.parent?.items().slice(node.key) ?? [];
  return isOfMember(change) ? [node] : [];
}

/** The targets of references, and all that holds one. */
const referredTo = memoize((project: Project) => {
  const targets = project.references.flatMap(({ target }) => target ?? []);
  return new Set(reachable(targets, ({ parent }) => (parent ? [parent] : [])));
});

function scopeOf(path: string[], change: Change): string[] {
  if (change.kind === 'rename') return [...path.slice(0, -1), change.key];
  if (change.kind === 'join') return [...path, ...change.keys.slice(0, 1)];
  return isOfMember(change) ? path.slice(0, -1) : path;
}
