import type { Syntax, SyntaxMember } from '../syntax.js';

/** An alias and its anchor, by their offsets in a text. */
export interface AliasUse {
  alias: number;
  anchor: number;
}

export function aliasUses(root: Syntax): AliasUse[] {
  const all = root.source.hasAliases ? [root] : [];
  for (const { members } of all) for (const { value } of members) all.push(value);
  return all.flatMap(({ start, target }) => (target ? [{ alias: start, anchor: target.start }] : []));
}

/** The wanted order of a collection's members, changed as little as it takes to keep each anchor ahead of its aliases. */
export function withAnchorsAhead(order: number[], members: SyntaxMember[], uses: readonly AliasUse[]): number[] {
  const first = members[0]?.start ?? 0;
  const end = members.at(-1)?.value.end ?? 0;
  const memberAt = (offset: number): number => members.findLastIndex(({ start }) => start <= offset);
  const needs = uses
    .filter(({ alias, anchor }) => anchor >= first && alias < end)
    .map(({ alias, anchor }) => ({ user: memberAt(alias), owner: memberAt(anchor) }))
    .filter(({ user, owner }) => owner < user);
  if (needs.length === 0) return order;
  const placed = new Set<number>();
  const place = (member: number): void => {
    if (placed.has(member)) return;
    const owners = new Set(needs.filter(({ user }) => user === member).map(({ owner }) => owner));
    for (const owner of order) if (owners.has(owner)) place(owner);
    placed.add(member);
  };
  for (const member of order) place(member);
  return [...placed];
}
