import { reachable } from './collections.js';
import type { Description } from './description.js';
import type { Kind, Slot } from './grammar.js';
import { isObject } from './json.js';
import { cached, memoize } from './memo.js';
import type { Key, Node } from './node.js';

/** An OpenAPI object, with every place that holds it. */
export interface Visit {
  node: Node;
  kind: Kind;
  uses: Use[];
}

/** `holder[field]`, or `holder[field][name]` in a map or list. The field is `$ref` where a schema or path item refers. */
export interface Use {
  holder: Visit;
  field: string;
  name?: Key;
}

/** An object with a `$ref`, and the kind that its place calls for. */
export interface Reference {
  node: Node;
  kind: Kind;
}

interface Step {
  node: Node;
  kind: Kind;
  use?: Use;
}

/** Every object of a description by kind, each once, in the order first reached. */
export class Walk {
  readonly references: Reference[] = [];
  private readonly visits = new Map<Kind, Map<Node, Visit>>();

  constructor(private readonly description: Description) {
    // A stack of our own: chains of references run deeper than the call stack.
    const pending: Step[] = [{ node: description.root, kind: 'Root' }];
    for (let step = pending.pop(); step; step = pending.pop()) {
      for (const next of this.enter(step).reverse()) pending.push(next);
    }
  }

  all(kind: Kind): Visit[] {
    return [...(this.visits.get(kind)?.values() ?? [])];
  }

  find(node: Node, kind: Kind): Visit | undefined {
    return this.visits.get(kind)?.get(node);
  }

  private enter({ node: written, kind, use }: Step): Step[] {
    // Schemas and path items may have fields beside `$ref`; anything else is replaced by its target.
    const node = kind === 'Schema' || kind === 'PathItem' ? written : this.replaceReference(written, kind);
    if (!node || !isObject(node.value)) return [];
    const visits = cached(this.visits, kind, () => new Map<Node, Visit>());
    const known = visits.get(node);
    const visit = known ?? { node, kind, uses: [] };
    if (use) visit.uses.push(use);
    if (known) return [];
    visits.set(node, visit);
    return this.stepsFrom(visit);
  }

  private replaceReference(node: Node, kind: Kind): Node | undefined {
    if (node.text('$ref') === undefined || kind === 'Root') return node;
    for (const link of this.description.chain(node, kind)) {
      if (link.text('$ref') !== undefined) this.references.push({ node: link, kind });
    }
    return this.description.resolve(node, kind);
  }

  private stepsFrom(holder: Visit): Step[] {
    const { description } = this;
    const { node, kind } = holder;
    const steps: Step[] = [];
    if (kind !== 'Root' && node.text('$ref') !== undefined) {
      this.references.push({ node, kind });
      const target = description.step(node, kind);
      if (target) steps.push({ node: target, kind, use: { holder, field: '$ref' } });
      if (kind === 'Schema' && description.version < 3.1) return steps;
    }
    for (const field of node.keys()) {
      const slot = description.grammar.slot(kind, field);
      if (slot === undefined || slot.kind === 'Data') continue;
      for (const [name, child] of this.contents(node, field, slot)) {
        steps.push({ node: child, kind: slot.kind, use: { holder, field, name } });
      }
    }
    return steps;
  }

  private contents(node: Node, field: string, { shape }: Slot): Iterable<[Key | undefined, Node]> {
    if (shape === 'map') return this.description.field(node, field).entries();
    const isList = shape === 'list' || (shape === 'either' && Array.isArray(node.get(field)));
    return isList ? this.description.field(node, field).items().entries() : [[undefined, node.child(field)]];
  }
}

export const walkOf = memoize((description: Description) => new Walk(description));

/** The nearest objects of the given kinds that hold this one, by any route. It counts itself. */
export function enclosing(visit: Visit, ...kinds: Kind[]): Visit[] {
  const matches = (candidate: Visit): boolean => kinds.includes(candidate.kind);
  return reachable([visit], inner => (matches(inner) ? [] : inner.uses.map(use => use.holder))).filter(matches);
}
