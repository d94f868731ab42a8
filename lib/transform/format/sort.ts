import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import type { Ordering } from '../../text/edit/reorder.js';
import { effectiveMembers, resolved, type Syntax, type SyntaxMember } from '../../text/edit/syntax.js';
import { type Arrange, arrangementsOf } from '../style/order.js';
import type { SortPlan } from '../style/sort-options.js';
import type { Workspace } from './workspace.js';

// Up to this many, searching the members beats keeping an index.
const FEW_KEYS = 24;

/** The order of each collection that is out of order, in the files of these descriptions. They must be as they were read. */
export function orderingFor(workspaces: Workspace[], plan: SortPlan): Ordering {
  const ordering = new Map<Syntax, number[]>();
  for (const workspace of workspaces) {
    const large = new Map<Syntax, Map<string, SyntaxMember>>();
    const known = new Map<Node, Syntax>();
    // What an alias stands for is sorted where it is written.
    const locate = (node: Node): Syntax => {
      if (!node.parent) return workspace.textOf(node).syntax;
      const holder = cached(known, node.parent, locate);
      const { kind, members } = holder;
      const near =
        kind === 'list'
          ? members[Number(node.key)]
          : members.length > FEW_KEYS
            ? undefined
            : members.find(({ key }) => key === node.key);
      return resolved((near ?? (cached(large, holder, effectiveMembers).get(String(node.key)) as SyntaxMember)).value);
    };
    for (const [node, arrange] of arrangementsOf(workspace.describe(), plan)) {
      if (isInOrder(node, arrange) && !workspace.textOf(node).syntax.source.hasAliases) continue;
      const syntax = locate(node);
      const order = ordering.has(syntax) ? [] : orderOf(syntax, arrange);
      if (order.some((from, to) => from !== to)) ordering.set(syntax, order);
    }
  }
  return ordering;
}

/** Whether the data shows as much, which spares reading the text. It lists integer keys first, however they are written. */
function isInOrder(node: Node, arrange: Arrange): boolean {
  const keys = node.keys();
  if (Array.isArray(node.value) || /^\d/.test(keys[0] ?? '')) return false;
  return keys.length < 2 || arrange(keys).every((key, index) => key === keys[index]);
}

function orderOf({ members }: Syntax, arrange: Arrange): number[] {
  // A merge key goes first, as the base that the rest override.
  const order: number[] = [];
  const indexes = new Map<string, number>();
  for (const [index, { key = String(index), isMerge }] of members.entries())
    isMerge ? order.push(index) : indexes.set(key, index);
  for (const key of arrange([...indexes.keys()])) order.push(indexes.get(key) as number);
  return order;
}
