import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { decode, splitReference } from '../../document/uri.js';
import { type Schema, schemaAt } from '../schema.js';
import type { Outcome } from './outcome.js';

const NO_ANCHORS: ReadonlyMap<string, Node> = new Map();

/** The `$dynamicAnchor`s of the resources entered so far. An outcome holds only within the scope it was reached in. */
export class DynamicScope {
  readonly outcomes = new Map<Node, Map<Schema, Outcome>>();
  private inner: Map<Node, DynamicScope> | undefined;

  constructor(private readonly anchors = NO_ANCHORS) {}

  enter({ node, description: { resources } }: Schema): DynamicScope {
    this.inner ??= new Map();
    return cached(this.inner, resources.around(node).root, root => {
      // The outermost resource that defines an anchor keeps it.
      const anchors = new Map([...resources.dynamicAnchors(root), ...this.anchors]);
      return anchors.size === this.anchors.size ? this : new DynamicScope(anchors);
    });
  }

  /** Where the schema's `$dynamicRef` leads. It is a plain `$ref` unless it first lands on a matching dynamic anchor. */
  targetOf(schema: Schema): Schema | undefined {
    const initial = schema.dynamicTarget;
    if (!initial) return undefined;
    const name = decode(splitReference(String(schema.get('$dynamicRef'))).fragment);
    const claimed = initial.get('$dynamicAnchor') === name ? this.anchors.get(name) : undefined;
    return claimed ? schemaAt(claimed, schema.description) : initial;
  }
}
