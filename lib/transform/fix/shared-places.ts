// With YAML's aliases and merge keys, what is written once stands at several paths.

import { isExtension } from '../../document/grammar.js';
import { cached, memoize } from '../../document/memo.js';
import { effectiveMembers, membersAlong, resolved, type Syntax, type SyntaxMember } from '../../text/syntax.js';

export type Place = Syntax | SyntaxMember;

const pathsByPlace = memoize((root: Syntax): Map<Place, string[][]> => {
  const paths = new Map<Place, string[][]>();
  function visit(value: Syntax, path: string[]): void {
    cached(paths, value, () => []).push(path);
    for (const [key, member] of value.kind === 'map' ? effectiveMembers(value) : value.members.entries()) {
      const inner = [...path, String(key)];
      cached(paths, member, () => []).push(inner);
      visit(resolved(member.value), inner);
    }
  }
  visit(root, []);
  return paths;
});

/** Whether the way to a value passes an anchor, an alias or a merge key. Most do not, which spares the search. */
function mayBeShared(root: Syntax, path: string[]): boolean {
  const members = root.source.hasAliases ? membersAlong(root, path) : [];
  return members.some((member, index) => {
    const { valueFrom = member.start, value } = member;
    const isOwn = (members[index - 1]?.value ?? root).members.includes(member);
    return !isOwn || value.kind === 'alias' || root.source.text.slice(valueFrom, value.start).includes('&');
  });
}

/** The paths at which the place has a meaning. A top-level extension is where people keep their anchors. */
export function usesOf(place: Place, path: string[], root: Syntax): string[][] {
  if (!mayBeShared(root, path)) return [path];
  return (pathsByPlace(root).get(place) ?? []).filter(([first = '']) => !isExtension(first));
}
