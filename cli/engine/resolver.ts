// Hands Spectral's engine a project, in the form that its own resolver would have left.
import { createRequire } from 'node:module';
import path from 'node:path';
import { encodePointerUriFragment } from '@stoplight/json';
import type { Document, Spectral } from '@stoplight/spectral-core';
import { DepGraph } from 'dependency-graph';
import { cached, memoize } from '../../lib/document/memo.js';
import type { Node } from '../../lib/document/node.js';
import { splitReference } from '../../lib/document/uri.js';
import type { Project } from '../../lib/project/project.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { inOrder, type JsonObject, type Key, setKey } from '../../lib/text/json.js';
import { graphOf } from './cycles.js';
import { type GraphNode, referencedDocumentsOf } from './internals.js';

export type Resolver = NonNullable<NonNullable<ConstructorParameters<typeof Spectral>[0]>['resolver']>;

const referenceGraphOf = memoize(graphOf);

/** A resolver for one run. It dereferences only if a rule needs that. */
export function resolverFor(project: Project, documents: Document[], isNeeded: boolean): Resolver {
  const resolver = {
    uriCache: {},
    resolve: async (data: unknown) => ({
      result: isNeeded ? dereference(project) : data,
      // Built when a rule first reads it.
      graph: new Proxy({}, { get: (_, key) => Reflect.get(dependenciesIn(project), key) }),
      errors: [],
    }),
  };
  const referenced = referencedDocumentsOf(resolver);
  for (const document of documents) referenced[document.source as string] = document;
  return resolver as unknown as Resolver;
}

/** For an overlay, whose `$ref`s are for the description that it is applied to. */
export const NO_RESOLVER = {
  uriCache: {},
  resolve: async (result: unknown) => ({ result, graph: null, errors: [] }),
} as unknown as Resolver;

/** The user's own, from `--resolver`. */
export function loadResolver(file: string): Resolver {
  try {
    const loaded = createRequire(import.meta.url)(path.resolve(file));
    const resolver = loaded?.default ?? loaded;
    if (typeof resolver?.resolve !== 'function') throw new Failure('it exports no resolver');
    return resolver;
  } catch (error) {
    throw new Failure(`Cannot load the resolver ${file}: ${causeOf(error).split('\n')[0]}.`);
  }
}

/** The root with each `$ref` replaced by its target. Only what holds a `$ref` is copied, and each such object once. */
function dereference(project: Project): unknown {
  const { targets, members, circular } = referenceGraphOf(project);
  const copies = new Map<Node, JsonObject>();
  const shallowCopy = (node: Node): JsonObject =>
    Array.isArray(node.value) ? ([...node.value] as never) : inOrder({ ...(node.value as JsonObject) }, node.keys());

  function resultOf(start: Node): unknown {
    let node = start;
    while (targets.has(node) && !circular.has(node)) node = targets.get(node) as Node;
    return members.has(node) && !targets.has(node) ? cached(copies, node, shallowCopy) : node.value;
  }

  const { root } = project.description;
  const result = resultOf(root);
  for (const [node, copy] of copies)
    for (const member of members.get(node) ?? []) setKey(copy, member.key as Key, resultOf(member));
  // Spectral's is frozen too. On a root that is not, its JSONPath engine takes a short cut that fails on shared objects.
  return Object.freeze(result === root.value ? shallowCopy(root) : result);
}

/** The graph that some stock rules read, and that Spectral traces findings back along. */
const dependenciesIn = memoize((project: Project): DepGraph<GraphNode> => {
  const { targets, circular } = referenceGraphOf(project);
  const graph = new DepGraph<GraphNode>({ circular: true });
  const add = (name: string): string => {
    if (!graph.hasNode(name)) graph.addNode(name, { refMap: {} });
    return name;
  };
  const pointerTo: (node: Node) => string = memoize(({ parent, key }) =>
    parent ? `${pointerTo(parent)}/${encodePointerUriFragment(key as Key)}` : '#',
  );
  for (const { name } of project.trees.values()) add(name);
  for (const [node, target] of targets) {
    const from = node.file.name as string;
    const isLocal = target.file === node.file;
    if (isLocal && target.parent && isWithin(node, target)) continue;
    const to = `${target.file.name}${target.parent ? pointerTo(target) : ''}`;
    graph.addDependency(from, add(to));
    // A pointer that passes through a `$ref` into another file also uses what it names on its way.
    const { address, fragment } = splitReference(node.text('$ref') as string);
    const named = fragment.startsWith('/') ? project.description.fileFor(address, node) : undefined;
    if (named && named !== target.file) graph.addDependency(from, add(`${named.name}#${fragment}`));
    const isFollowed = !circular.has(node) || (!isLocal && !targets.has(target));
    if (isFollowed) graph.getNodeData(from).refMap[pointerTo(node)] = isLocal ? pointerTo(target) : to;
  }
  return graph;
});

const isWithin = (node: Node | undefined, outer: Node): boolean =>
  node !== undefined && (node === outer || isWithin(node.parent, outer));
