import { cached } from '../../lib/document/memo.js';
import type { Node } from '../../lib/document/node.js';
import type { Project } from '../../lib/project/project.js';

/** The `$ref`s of a description as a graph. */
export interface ReferenceGraph {
  /** Where each `$ref` leads, by the object that has it. */
  targets: Map<Node, Node>;
  /** For each such object, and each collection around one, its members that are or hold one. */
  members: Map<Node, Node[]>;
  /**
   * The `$ref`s to leave as they are, so that the dereferenced document is finite. As in Spectral, that is each one
   * on a cycle within a file, and the one that closes a cycle across files.
   */
  circular: Set<Node>;
}

export function graphOf({ references, description, trees }: Project): ReferenceGraph {
  const graph: ReferenceGraph = { targets: new Map(), members: new Map(), circular: new Set() };
  const add = (node: Node): Node[] =>
    cached(graph.members, node, () => {
      if (node.parent) add(node.parent).push(node);
      return [];
    });
  for (const { role, text, target } of references) {
    if (role !== '$ref' || !target || !text.parent) continue;
    graph.targets.set(text.parent, target);
    add(text.parent);
  }
  markLocalCycles(graph);
  if (trees.size > 1) markCyclesAcrossFiles(graph, description.root);
  return graph;
}

interface Visitor {
  next(node: Node): readonly Node[];
  /** False if the node was entered before. */
  enter(node: Node, from?: Node): boolean;
  leave(node: Node, from?: Node): void;
}

/** A depth-first search with a stack of its own: chains of references run deeper than the call stack. */
function search(start: Node, visitor: Visitor): void {
  if (!visitor.enter(start)) return;
  const stack = [{ node: start, rest: visitor.next(start).values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const node: Node | undefined = top.rest.next().value;
    if (!node) {
      stack.pop();
      visitor.leave(top.node, stack.at(-1)?.node);
    } else if (visitor.enter(node, top.node)) stack.push({ node, rest: visitor.next(node).values() });
  }
}

function markCyclesAcrossFiles({ targets, members, circular }: ReferenceGraph, root: Node): void {
  // For each node, how many that the search is in the middle of are inside it or are it.
  const openInside = new Map<Node, number>();
  const count = (node: Node, change: number): void => {
    for (let outer: Node | undefined = node; outer; outer = outer.parent)
      openInside.set(outer, (openInside.get(outer) ?? 0) + change);
  };
  const entered = new Set<Node>();
  search(root, {
    next(node) {
      const target = targets.get(node);
      if (!target) return members.get(node) ?? [];
      if (openInside.get(target)) circular.add(node);
      return circular.has(node) ? [] : [target];
    },
    enter(node) {
      if (entered.has(node)) return false;
      entered.add(node);
      count(node, 1);
      return true;
    },
    leave: node => count(node, -1),
  });
}

/** By Tarjan's algorithm: a `$ref` is on a cycle if it shares a strongly connected component with its target. */
function markLocalCycles({ targets, members, circular }: ReferenceGraph): void {
  const marks = new Map<Node, { index: number; lowest: number }>();
  const components = new Map<Node, Node>();
  const open: Node[] = [];
  const lower = (node: Node | undefined, index: number): void => {
    const mark = node && marks.get(node);
    if (mark) mark.lowest = Math.min(mark.lowest, index);
  };
  const visitor: Visitor = {
    next(node) {
      const target = targets.get(node);
      if (!target) return members.get(node) ?? [];
      return target.file === node.file ? [target] : [];
    },
    enter(node, from) {
      const mark = marks.get(node);
      if (mark && !components.has(node)) lower(from, mark.index);
      if (mark) return false;
      marks.set(node, { index: marks.size, lowest: marks.size });
      open.push(node);
      return true;
    },
    leave(node, from) {
      const { index, lowest } = marks.get(node) as { index: number; lowest: number };
      lower(from, lowest);
      if (lowest === index) for (const member of open.splice(open.lastIndexOf(node))) components.set(member, node);
    },
  };
  for (const [node, target] of targets) {
    if (target.file !== node.file || !members.has(target)) continue;
    search(node, visitor);
    if (components.get(node) === components.get(target)) circular.add(node);
  }
}
