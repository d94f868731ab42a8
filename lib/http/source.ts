import { memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import type { Located, SourceLocation } from './model.js';

// The model stays plain data; rules get back to the nodes through this.
const nodes = new WeakMap<SourceLocation, Node>();

export const sourceOf = memoize((node: Node): SourceLocation => {
  const source = { file: node.file.name, path: node.path };
  nodes.set(source, node);
  return source;
});

export function nodeAt(source: SourceLocation): Node {
  const node = nodes.get(source);
  if (!node) throw new Error(`No node is known at ${source.path.join('/')}`);
  return node;
}

/** Where a part of the model is put to use: its `$ref` if it has one, else its definition. */
export const entryOf = ({ source, via }: Located): Node => nodeAt(via ?? source);

/** `qualifier` tells apart several parts of the model that come from one place. */
export function locate(definition: Node, entry: Node = definition, qualifier?: string): Located {
  const { file, path } = sourceOf(entry);
  const pointer = path.map(key => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
  const id = `${file ?? ''}#${pointer}${qualifier === undefined ? '' : ` ${qualifier}`}`;
  const source = sourceOf(definition);
  return entry === definition ? { id, source } : { id, source, via: sourceOf(entry) };
}
