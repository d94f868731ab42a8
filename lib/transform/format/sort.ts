import type { Node } from '../../document/node.js';
import type { Ordering } from '../editing/reorder.js';
import { effectiveMembers, resolved, type Syntax } from '../editing/syntax.js';
import { type Arrange, arrangementsOf } from '../style/order.js';
import type { SortPlan } from '../style/sort-options.js';
import type { Workspace } from './workspace.js';

/** The order of each collection in the files of these descriptions, which must be as they were read. */
export function orderingFor(workspaces: Workspace[], plan: SortPlan): Ordering {
  const bySyntax = new Map<Syntax, Arrange>();
  for (const workspace of workspaces) {
    const children = new Map<Node, Map<string, Syntax>>();
    const syntaxOf = (node: Node): Syntax => {
      const { parent } = node;
      if (!parent) return workspace.textOf(node).syntax;
      if (!children.has(parent)) {
        const holder = syntaxOf(parent);
        const members = holder.kind === 'map' ? [...effectiveMembers(holder)] : [...holder.members.entries()];
        children.set(parent, new Map(members.map(([key, { value }]) => [String(key), resolved(value)])));
      }
      return children.get(parent)?.get(String(node.key)) as Syntax;
    };
    for (const [node, arrange] of arrangementsOf(workspace.describe(), plan)) {
      // What an alias stands for is sorted where it is written.
      const syntax = syntaxOf(node);
      if (!bySyntax.has(syntax)) bySyntax.set(syntax, arrange);
    }
  }
  return collection => {
    const arrange = bySyntax.get(collection);
    if (!arrange) return undefined;
    const { members } = collection;
    const indexes = new Map(
      members.flatMap(({ key, isMerge }, index) => (isMerge ? [] : [[key ?? String(index), index] as const])),
    );
    // A merge key goes first, as the base that the rest override.
    return [
      ...[...members.keys()].filter(index => members[index]?.isMerge),
      ...arrange([...indexes.keys()]).map(key => indexes.get(key) as number),
    ];
  };
}
