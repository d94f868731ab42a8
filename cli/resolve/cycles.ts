import type { Holder, References } from './references.js';

/** A depth-first search with a stack of its own: chains of references run deeper than the call stack. */
function search(
  start: Holder,
  visitor: {
    next(holder: Holder): readonly Holder[];
    enter(holder: Holder, from?: Holder): boolean;
    leave(holder: Holder, from?: Holder): void;
  },
): void {
  if (!visitor.enter(start)) return;
  const stack = [{ holder: start, rest: visitor.next(start).values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const holder: Holder | undefined = top.rest.next().value;
    if (!holder) visitor.leave(top.holder, stack[--stack.length - 1]?.holder);
    else if (visitor.enter(holder, top.holder)) stack.push({ holder, rest: visitor.next(holder).values() });
  }
}

/**
 * The `$ref`s to leave as they are, so that the dereferenced document is finite. As in Spectral, that is each one
 * on a cycle within a file, and the one that closes a cycle across files.
 */
export function findCircular(references: References): Set<Holder> {
  const targetOf = ({ link }: Holder): Holder | undefined => references.holderOf(link?.target?.value);
  const circular = onLocalCycles(references, targetOf);
  const root = references.holderOf(references.root.data);
  if (!root || references.documents.size === 0) return circular;

  const parents = new Map<Holder, Holder>();
  const noteParents = (holder: Holder): void => {
    for (const member of holder.members) {
      if (parents.has(member)) continue;
      parents.set(member, holder);
      noteParents(member);
    }
  };
  for (const holder of [root, ...references.links.map(targetOf)]) if (holder) noteParents(holder);

  // For each holder, how many that the search is in the middle of are inside it or are it.
  const openInside = new Map<Holder, number>();
  const count = (holder: Holder, change: number): void => {
    for (let outer: Holder | undefined = holder; outer; outer = parents.get(outer))
      openInside.set(outer, (openInside.get(outer) ?? 0) + change);
  };
  const entered = new Set<Holder>();
  search(root, {
    next(holder) {
      const target = targetOf(holder);
      if (target && openInside.get(target)) circular.add(holder);
      return target && !circular.has(holder) ? [target] : holder.members;
    },
    enter(holder) {
      if (entered.has(holder)) return false;
      entered.add(holder);
      count(holder, 1);
      return true;
    },
    leave: holder => count(holder, -1),
  });
  return circular;
}

/** By Tarjan's algorithm: a `$ref` is on a cycle if it shares a strongly connected component with its target. */
function onLocalCycles({ links }: References, targetOf: (holder: Holder) => Holder | undefined): Set<Holder> {
  const localTarget = (holder: Holder): Holder | undefined => {
    const target = targetOf(holder);
    return target?.document === holder.document ? target : undefined;
  };
  const marks = new Map<Holder, { index: number; lowest: number; component?: Holder }>();
  const open: Holder[] = [];
  const lower = (holder: Holder | undefined, index: number): void => {
    const mark = holder && marks.get(holder);
    if (mark) mark.lowest = Math.min(mark.lowest, index);
  };
  const visitor: Parameters<typeof search>[1] = {
    next(holder) {
      const target = localTarget(holder);
      return target ? [target] : holder.members;
    },
    enter(holder, from) {
      const mark = marks.get(holder);
      if (mark && !mark.component) lower(from, mark.index);
      if (mark) return false;
      marks.set(holder, { index: marks.size, lowest: marks.size });
      open.push(holder);
      return true;
    },
    leave(holder, from) {
      const { index, lowest } = marks.get(holder) as { index: number; lowest: number };
      lower(from, lowest);
      if (lowest < index) return;
      for (const member of open.splice(open.lastIndexOf(holder)))
        Object.assign(marks.get(member) ?? {}, { component: holder });
    },
  };
  for (const link of links) search(link, visitor);
  return new Set(
    links.filter(link => {
      const target = localTarget(link);
      return target && marks.get(target)?.component === marks.get(link)?.component;
    }),
  );
}
