import { pathToPointer } from '@stoplight/json';
import { DepGraph } from 'dependency-graph';
import { splitReference } from '../../lib/document/uri.js';
import type { Key } from '../../lib/text/json.js';
import type { Holder, References } from './references.js';

/** The root with each `$ref` replaced by its target. Only what holds a `$ref` is copied, and each such object once. */
export function dereference(references: References, circular: ReadonlySet<Holder>): unknown {
  const copies = new Map<Holder, Record<Key, unknown>>();

  function resultOf(start: Holder): unknown {
    let holder = start;
    while (holder.link) {
      const { target } = holder.link;
      if (!target || circular.has(holder)) return holder.value;
      const next = references.holderOf(target.value);
      if (!next) return target.value;
      holder = next;
    }
    const { value } = holder;
    if (!copies.has(holder))
      copies.set(holder, (Array.isArray(value) ? [...value] : { ...value }) as Record<Key, unknown>);
    return copies.get(holder);
  }

  const { data } = references.root;
  const root = references.holderOf(data);
  const result = root ? resultOf(root) : Array.isArray(data) ? [...data] : { ...(data as object) };
  for (const [holder, copy] of copies) {
    for (const member of holder.members) copy[member.path.at(-1) as Key] = resultOf(member);
  }
  // Spectral's is frozen too. On a root that is not, its JSONPath engine takes a short cut that fails on shared objects.
  return Object.freeze(result);
}

interface GraphNode {
  /** From the pointer of each `$ref` in a file to where it leads. Spectral traces findings back along these. */
  refMap: Record<string, string>;
}

/** The graph that Spectral's own resolver leaves behind, which some stock rules read. */
export function graphOf(references: References, circular: ReadonlySet<Holder>): DepGraph<GraphNode> {
  const graph = new DepGraph<GraphNode>({ circular: true });
  const add = (name: string): string => {
    if (!graph.hasNode(name)) graph.addNode(name, { refMap: {} });
    return name;
  };
  for (const { source } of [references.root, ...references.documents.values()]) add(source ?? '');
  for (const holder of references.links) {
    const { document, path, link } = holder;
    const [from, { fragment }] = [document.source ?? '', splitReference(link.reference)];
    const { target } = link;
    const isLocal = link.file === from;
    const isInsideTarget =
      isLocal && target?.path.length && target.path.every((key, index) => String(path[index]) === key);
    if (link.file === undefined || isInsideTarget) continue;
    graph.addDependency(from, add(`${link.file}${fragment || isLocal ? `#${fragment}` : ''}`));

    const isFollowed = !circular.has(holder) || (!isLocal && !references.holderOf(target?.value)?.link);
    if (!target || !isFollowed) continue;
    const pointer = pathToPointer(target.path);
    const to =
      target.document === document ? pointer : `${target.document.source}${target.path.length > 0 ? pointer : ''}`;
    graph.getNodeData(from).refMap[pathToPointer(path)] = to;
  }
  return graph;
}
