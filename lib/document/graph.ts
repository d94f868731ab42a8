export interface Visitor<T> {
  next(item: T): readonly T[];
  /** False if the item was entered before. */
  enter(item: T, from?: T): boolean;
  leave(item: T, from?: T): void;
}

/** A depth-first search with a stack of its own: chains of references run deeper than the call stack. */
export function search<T>(start: T, visitor: Visitor<T>): void {
  if (!visitor.enter(start)) return;
  const stack = [{ item: start, rest: visitor.next(start).values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const item: T | undefined = top.rest.next().value;
    if (item === undefined) {
      stack.pop();
      visitor.leave(top.item, stack.at(-1)?.item);
    } else if (visitor.enter(item, top.item)) stack.push({ item, rest: visitor.next(item).values() });
  }
}

/**
 * Gives two items the same value if each leads to the other, by Tarjan's algorithm. An item is listed after all that it
 * leads to and that does not lead back.
 */
export function cycleGroups<T>(starts: Iterable<T>, next: (item: T) => readonly T[]): Map<T, T> {
  const marks = new Map<T, { index: number; lowest: number }>();
  const groups = new Map<T, T>();
  const open: T[] = [];
  const lower = (item: T | undefined, index: number): void => {
    const mark = item && marks.get(item);
    if (mark) mark.lowest = Math.min(mark.lowest, index);
  };
  const visitor: Visitor<T> = {
    next,
    enter(item, from) {
      const mark = marks.get(item);
      if (mark && !groups.has(item)) lower(from, mark.index);
      if (mark) return false;
      marks.set(item, { index: marks.size, lowest: marks.size });
      open.push(item);
      return true;
    },
    leave(item, from) {
      const { index, lowest } = marks.get(item) as { index: number; lowest: number };
      lower(from, lowest);
      if (lowest === index) for (const member of open.splice(open.lastIndexOf(item))) groups.set(member, item);
    },
  };
  for (const start of starts) search(start, visitor);
  return groups;
}

/** For each of these nodes, and each collection around one, its members that are or hold one. */
export function waysTo<T extends { parent?: T | undefined }>(nodes: Iterable<T>): Map<T, T[]> {
  const ways = new Map<T, T[]>();
  function add(node: T): T[] {
    const known = ways.get(node);
    if (known) return known;
    if (node.parent) add(node.parent).push(node);
    const members: T[] = [];
    ways.set(node, members);
    return members;
  }
  for (const node of nodes) add(node);
  return ways;
}
