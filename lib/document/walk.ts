import type { Key } from '../text/json.js';
import { isObject, isString } from '../text/json.js';
import { reachable } from './collections.js';
import type { Description } from './description.js';
import type { Slot } from './fields.js';
import { cached, memoize } from './memo.js';
import type { Node } from './node.js';
import type { Kind } from './objects.js';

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
  name: Key | undefined;
}

/** An object with a `$ref`, and the kind that its place calls for. */
export interface Referrer {
  node: Node;
  kind: Kind;
}

/** Every object of a description by kind, each once. */
export class Walk {
  readonly references: Referrer[] = [];
  private readonly byKind = new Map<Kind, Visit[]>();
  // A queue of our own: chains of references run deeper than the call stack.
  private readonly queue: Visit[] = [];
  /** Of a node that is referred to as several kinds, or that an earlier walk has ranked. */
  private readonly furtherVisits = new Map<Node, Visit[]>();
  private mappingsRead = 0;

  constructor(private readonly description: Description) {
    this.add(description.root, 'Root', []);
    for (const visit of this.queue) {
      this.expand(visit);
      if (visit === this.queue.at(-1)) this.reachMapped();
    }
  }

  /** Of all kinds, nearest to the root first. */
  get objects(): readonly Visit[] {
    return this.queue;
  }

  all(kind: Kind): readonly Visit[] {
    return this.byKind.get(kind) ?? [];
  }

  find(node: Node, kind: Kind): Visit | undefined {
    const first = this.firstVisit(node);
    return !first || first.kind === kind ? first : this.furtherVisits.get(node)?.find(visit => visit.kind === kind);
  }

  kindOf(node: Node): Kind | undefined {
    return this.firstVisit(node)?.kind;
  }

  private firstVisit(node: Node): Visit | undefined {
    if (node.rank < 0) return undefined;
    const ranked = this.queue[node.rank];
    return ranked?.node === node ? ranked : this.furtherVisits.get(node)?.[0];
  }

  private expand(holder: Visit): void {
    const { description } = this;
    const { node, kind } = holder;
    if (kind !== 'Root' && node.text('$ref') !== undefined) {
      this.references.push({ node, kind });
      const target = description.step(node, kind);
      if (target) this.reach(target, kind, { holder, field: '$ref', name: undefined });
      if (kind === 'Schema' && description.versionAt(node) < 3.1) return;
    }
    for (const field of node.keys()) {
      const slot = description.grammar.slot(kind, field);
      if (slot && slot.kind !== 'Data') this.expandField(holder, field, slot);
    }
  }

  private expandField(holder: Visit, field: string, { kind, shape }: Slot): void {
    const child = holder.node.child(field);
    if (shape === 'one' || (shape === 'either' && !Array.isArray(child.value))) {
      this.reach(child, kind, { holder, field, name: undefined });
      return;
    }
    const container = this.description.field(holder.node, field);
    if (Array.isArray(container.value) === (shape === 'map')) return;
    container.forEach((member, name) => {
      this.reach(member, kind, { holder, field, name });
    });
  }

  /** The schemas that only a discriminator's mapping leads to. */
  private reachMapped(): void {
    for (const holder of this.all('Discriminator').slice(this.mappingsRead)) {
      const { node } = holder;
      this.mappingsRead++;
      for (const [name, entry] of [...node.child('mapping').entries(), ['', node.child('defaultMapping')] as const]) {
        const target = isString(entry.value) ? this.description.locateMapped(entry.value, node) : undefined;
        if (target && !this.firstVisit(target) && !this.description.positions.rulesOut(target, 'Schema'))
          this.reach(target, 'Schema', { holder, field: 'mapping', name });
      }
    }
  }

  private reach(written: Node, kind: Kind, use: Use): void {
    // Schemas and path items may have fields beside `$ref`; anything else is replaced by its target.
    const node = kind === 'Schema' || kind === 'PathItem' ? written : this.replaceReference(written, kind);
    if (!node || !isObject(node.value)) return;
    const known = this.find(node, kind);
    if (known) known.uses.push(use);
    else this.add(node, kind, [use]);
  }

  private add(node: Node, kind: Kind, uses: Use[]): void {
    const visit = { node, kind, uses };
    if (node.rank < 0) node.rank = this.queue.length;
    else cached(this.furtherVisits, node, newList<Visit>).push(visit);
    cached(this.byKind, kind, newList<Visit>).push(visit);
    this.queue.push(visit);
  }

  private replaceReference(node: Node, kind: Kind): Node | undefined {
    if (node.text('$ref') === undefined) return node;
    this.references.push({ node, kind });
    const target = this.description.step(node, kind);
    if (target?.text('$ref') === undefined) return target;
    for (const link of this.description.chain(target, kind)) {
      if (link.text('$ref') !== undefined) this.references.push({ node: link, kind });
    }
    return this.description.resolve(target, kind);
  }
}

const newList = <T>(): T[] => [];

export const walkOf = memoize((description: Description) => new Walk(description));

/** The nearest objects of the given kinds that hold this one, by any route. It counts itself. */
export function enclosing(visit: Visit, ...kinds: Kind[]): Visit[] {
  const matches = (candidate: Visit): boolean => kinds.includes(candidate.kind);
  let start = visit;
  // Most objects have one holder. A loop is entered from outside, so one of its objects has two.
  while (!matches(start) && start.uses.length === 1) start = (start.uses[0] as Use).holder;
  if (matches(start)) return [start];
  return reachable([start], inner => (matches(inner) ? [] : inner.uses.map(use => use.holder))).filter(matches);
}
