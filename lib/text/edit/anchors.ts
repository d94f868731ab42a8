/** An alias and its anchor, by their offsets in a text. */
export interface AliasUse {
  alias: number;
  anchor: number;
}

/**
 * The wanted order of a collection's members, changed as little as it takes to keep each anchor ahead of its aliases.
 * `starts` holds the offset of each member, and then that of the collection's end.
 */
export function withAnchorsAhead(order: number[], starts: number[], uses: readonly AliasUse[]): number[] {
  const [first = 0, end = 0] = [starts[0], starts.at(-1)];
  const memberAt = (offset: number): number => starts.findLastIndex(start => start <= offset);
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
