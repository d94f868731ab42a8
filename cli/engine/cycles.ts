import { cycleGroups, search, waysTo } from '../../lib/document/graph.js';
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
  const targets = new Map<Node, Node>();
  for (const { role, text, target } of references)
    if (role === '$ref' && target && text.parent) targets.set(text.parent, target);
  const graph: ReferenceGraph = { targets, members: waysTo(targets.keys()), circular: new Set() };
  markLocalCycles(graph);
  if (trees.size > 1) markCyclesAcrossFiles(graph, description.root);
  return graph;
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

function markLocalCycles({ targets, members, circular }: ReferenceGraph): void {
  const local = [...targets].filter(([node, target]) => target.file === node.file && members.has(target));
  const groups = cycleGroups(
    local.map(([node]) => node),
    node => {
      const target = targets.get(node);
      if (!target) return members.get(node) ?? [];
      return target.file === node.file ? [target] : [];
    },
  );
  for (const [node, target] of local) if (groups.get(node) === groups.get(target)) circular.add(node);
}
