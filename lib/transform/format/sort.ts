import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { type Orderings, orderOf } from '../../text/edit/reorder.js';
import type { Key } from '../../text/json.js';
import { type Source, type Syntax, syntaxAt } from '../../text/syntax.js';
import { type Arrange, arrangementsOf } from '../style/order.js';
import type { SortPlan } from '../style/sort-options.js';
import type { Workspace } from './workspace.js';

/** The order of each collection that is out of order, in the files of these descriptions. They must be as they were read. */
export function orderingFor(workspaces: Workspace[], plan: SortPlan): Orderings {
  const orderings = new Map<Source, Map<Syntax, number[]>>();
  for (const workspace of workspaces) {
    const known = new Map<Node, Syntax>();
    // What an alias stands for is sorted where it is written.
    const locate = (node: Node): Syntax =>
      node.parent ? syntaxAt(cached(known, node.parent, locate), [node.key as Key]) : workspace.textOf(node).tree.root;
    for (const [node, arrange] of arrangementsOf(workspace.describe(), plan)) {
      if (isInOrder(node, arrange) && !workspace.textOf(node).tree.hasAliases) continue;
      const syntax = locate(node);
      const ordering = cached(orderings, syntax.source, () => new Map());
      const order = ordering.has(syntax) ? [] : orderOf(syntax, arrange);
      if (order.some((from, to) => from !== to)) ordering.set(syntax, order);
    }
  }
  return orderings;
}

/** Whether the data shows as much, which spares reading the text. */
function isInOrder(node: Node, arrange: Arrange): boolean {
  const keys = node.keys();
  if (Array.isArray(node.value)) return false;
  return keys.length < 2 || arrange(keys).every((key, index) => key === keys[index]);
}
