import { groupBy, reachable } from '../../document/collections.js';
import { memoize } from '../../document/memo.js';
import type { Edit, Fix, Node } from '../../document/node.js';
import type { Project } from '../../project/project.js';
import { type Change, isOfMember } from '../../text/edit/change.js';
import { obstacleToEditing } from '../../text/edit/editable-text.js';
import { isDefined } from '../../text/json.js';
import { memberOf, membersAlong, mergeSources, resolved, type Syntax, type SyntaxMember } from '../../text/syntax.js';
import type { TextTree } from '../../text/tree.js';
import type { PlacedEdit, PlacedFix } from './placed-fix.js';
import { type Place, usesOf } from './shared-places.js';

interface Located {
  path: string[];
  place: Place;
  /** The paths that must all want the change. */
  uses: string[][];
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

  const placed = new Map<Located[], PlacedFix>();
  const isSafe = new Map(located.map((edits, index) => [edits, fixes[index]?.isSafe === true]));
  for (const group of entangled(located.filter(isDefined))) {
    const edits = group.flat();
    const fix = { isSafe: group.every(one => isSafe.get(one)), edits: edits.map(({ edit }) => edit) };
    for (const one of areAgreed(edits) ? group : []) placed.set(one, fix);
  }
  return located.map(edits => edits && placed.get(edits));
}

/** Fixes that edit one shared place are made together, or not at all. */
function entangled(fixes: Located[][]): Located[][][] {
  const shared = fixes.flatMap(fix => fix.filter(({ uses }) => uses.length > 1).map(({ place }) => ({ fix, place })));
  const byPlace = groupBy(shared, ({ place }) => place);
  const partnersOf = (fix: Located[]): Located[][] =>
    fix.flatMap(({ place }) => byPlace.get(place)?.map(other => other.fix) ?? []);
  const left = new Set(fixes);
  const groups: Located[][][] = [];
  for (const fix of left) {
    const group = reachable([fix], partnersOf);
    for (const member of group) left.delete(member);
    groups.push(group);
  }
  return groups;
}

/** Whether every use of each place asks for its change. */
function areAgreed(edits: Located[]): boolean {
  const request = (path: string[], { file, change }: PlacedEdit): string => JSON.stringify([file, path, change]);
  const asked = new Set(edits.map(({ path, edit }) => request(path, edit)));
  return edits.every(({ uses, edit }) => uses.every(use => asked.has(request(use, edit))));
}

function locate({ node, change }: Edit, project: Project): Located | undefined {
  const tree = project.treeAt(node);
  const path = node.path.map(String);
  const members = membersAlong(tree.root, path);
  if (members.length < path.length || obstacleToEditing(tree, change.kind === 'order' ? ['repeated-key'] : undefined))
    return undefined;
  if (displacedBy({ node, change }).some(moved => referredTo(project).has(moved))) return undefined;
  const member = members.at(-1);
  if (member && !suits(change, member, resolved(members.at(-2)?.value ?? tree.root))) return undefined;
  const value = resolved(member?.value ?? tree.root);
  const [place, at] = member && isOfMember(change) ? [member, member.keyStart] : [value, value.start];
  const uses = change.kind === 'order' ? [path] : usesOf(place, path, tree.root);
  return { path, place, uses, edit: { file: tree.name, at, change, scope: scopeOf(path, change) } };
}

/** Whether the way in which a member is written lets the change do what it means to. */
function suits(change: Change, member: SyntaxMember, holder: Syntax): boolean {
  const { key = '', start, valueFrom = start, value } = member;
  const { text } = value.source;
  // A tag gives the type, whatever the quotes say.
  if (change.kind === 'quote' || change.kind === 'unquote') return !text.slice(valueFrom, value.start).includes('!');
  // A comment inside the member would go with it.
  if (change.kind === 'remove' && /\s(#|\/\/).*\r?\n/.test(text.slice(start, value.end))) return false;
  // Without this key, the one that it overrides would count.
  const inherited = holder.members
    .filter(({ isMerge }) => isMerge)
    .flatMap(mergeSources)
    .map(source => memberOf(source, key));
  return !isOfMember(change) || inherited.every(other => other === undefined || other === member);
}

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
