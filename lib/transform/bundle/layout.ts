import { groupBy, reachable } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isReferable } from '../../document/grammar.js';
import { meantInRoot } from '../../document/meant.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import type { Kind } from '../../document/objects.js';
import type { Reference } from '../../document/references.js';
import { isObject } from '../../text/json.js';
import { sectionsOf, V2_SECTIONS } from '../style/outline.js';

/** An object of another file that the bundle lists under a name. */
export interface Component {
  node: Node;
  kind: Kind;
  /** The `$ref` among the root's components whose place it takes. Without one, it is added. */
  entry?: Node;
}

/** Decides what becomes of each reference: where it leads in the end, and whether that is a component. */
export class Layout {
  /** The keys that lead to the components of each kind. */
  readonly sections: Map<Kind, string[]>;
  private readonly byHolder = new Map<Node, Reference>();
  /** What the root lists among its components, in whichever file that is written. */
  private readonly entries = new Map<Node, Kind>();
  private readonly kinds = new Map<Node, Map<unknown, Kind | undefined>>();
  private readonly components = new Map<Node, Component[]>();

  constructor(
    private readonly description: Description,
    references: Reference[],
  ) {
    this.sections = sectionPaths(description);
    for (const reference of references)
      if (reference.role === '$ref') this.byHolder.set(reference.text.parent as Node, reference);
    for (const [section, map] of sectionsOf(description)) {
      const kind = description.grammar.slot('Components', section)?.kind;
      if (kind) for (const [, entry] of map.entries()) this.entries.set(entry, kind);
    }
    this.listEntries();
    this.addOthers(references);
  }

  referenceAt(holder: Node): Reference | undefined {
    return this.byHolder.get(holder);
  }

  /** The target, or what that stands for if it is only a further `$ref` and will have no place of its own. */
  destinationOf(reference: Reference): Node | undefined {
    const target = this.targetOf(reference);
    if (!target || !this.byHolder.has(target)) return target;
    return reachable([target], node => {
      const onward = !this.hasOwnPlace(node) && node.keys().length === 1 && this.byHolder.get(node);
      return onward ? [this.targetOf(onward) ?? node] : [];
    }).at(-1);
  }

  kindOf(reference: Reference, destination: Node): Kind | undefined {
    const known = cached(this.kinds, destination, () => new Map());
    const { expects } = reference;
    const key = typeof expects === 'object' && expects.shape === 'one' ? expects.kind : expects;
    return cached(known, key, () => kindOf(reference, destination, this.description));
  }

  /** One file may serve as two kinds, and is then two components. */
  componentAt(node: Node, kind?: Kind): Component | undefined {
    return this.components.get(node)?.find(component => kind === undefined || component.kind === kind);
  }

  componentAround(node: Node | undefined): Component | undefined {
    return node && (this.componentAt(node) ?? this.componentAround(node.parent));
  }

  /** Whether a `$ref` gives way to what it leads to. */
  isPutInPlace(reference: Reference, destination: Node): boolean {
    const { text, expects } = reference;
    const kind = this.kindOf(reference, destination);
    const component = this.componentAt(destination, kind);
    if (destination.file === this.description.root.file) {
      const mayRefer = expects === undefined || (kind && isReferable(kind, this.description.version));
      return text.file !== destination.file && !mayRefer;
    }
    if (expects === undefined) return !isObject(destination.value) || !this.isInComponent(destination);
    if (!kind || !isReferable(kind, this.description.version)) return true;
    return component ? component.entry === text.parent : !this.isInComponent(destination);
  }

  private targetOf({ target, text, role }: Reference): Node | undefined {
    return target ?? (role === '$ref' ? meantInRoot(text.parent as Node, this.description) : undefined);
  }

  private hasOwnPlace(node: Node): boolean {
    return node.file === this.description.root.file || this.entries.has(node);
  }

  private isInComponent(node: Node | undefined): boolean {
    return (
      node !== undefined && (this.components.has(node) || this.entries.has(node) || this.isInComponent(node.parent))
    );
  }

  private add(component: Component): void {
    cached(this.components, component.node, () => []).push(component);
  }

  /** Of several names for one object, the first takes it, and the others refer to that. */
  private listEntries(): void {
    for (const [entry, kind] of this.entries) {
      const reference = entry.keys().length === 1 ? this.byHolder.get(entry) : undefined;
      const node = reference && this.destinationOf(reference);
      if (node && !this.hasOwnPlace(node) && !this.componentAt(node, kind)) this.add({ node, kind, entry });
    }
  }

  /** A part of a component stays in it, so outer objects go first. */
  private addOthers(references: Reference[]): void {
    const wanted: Component[] = [];
    for (const reference of references) {
      const node = reference.role === 'operationRef' ? undefined : this.destinationOf(reference);
      const kind = node && this.kindOf(reference, node);
      // A path item reads best under its path, where overlays and filters look for it.
      const isListed = kind && kind !== 'PathItem' && this.sections.has(kind);
      if (isListed && !this.hasOwnPlace(node) && !this.componentAt(node, kind)) wanted.push({ node, kind });
    }
    const byDepth = groupBy(wanted, ({ node }) => node.path.length);
    for (const depth of [...byDepth.keys()].sort((a, b) => a - b)) {
      for (const { node, kind } of byDepth.get(depth) ?? [])
        if (!this.componentAt(node, kind) && !this.isInComponent(node.parent)) this.add({ node, kind });
    }
  }
}

/** Undefined unless the reference stands for one object of OpenAPI. Where the target is written says most about its kind. */
export function kindOf({ expects }: Reference, target: Node, description: Description): Kind | undefined {
  if (typeof expects !== 'object' || expects.shape === 'map' || expects.shape === 'list') return undefined;
  if (!isObject(target.value))
    return expects.kind === 'Schema' && typeof target.value === 'boolean' ? 'Schema' : undefined;
  if (expects.kind === 'PathItem' || !isReferable(expects.kind, description.version)) return expects.kind;
  const written = description.positions.slotOf(target);
  return written?.shape === 'one' ? written.kind : expects.kind;
}

function sectionPaths({ grammar, version }: Description): Map<Kind, string[]> {
  const holder = version === 2 ? 'Root' : 'Components';
  const fields = version === 2 ? [...V2_SECTIONS.keys()] : [...grammar.fieldsOf(holder).keys()];
  const paths = new Map<Kind, string[]>();
  for (const field of fields) {
    const kind = grammar.slot(holder, field)?.kind;
    if (kind && isReferable(kind, version)) paths.set(kind, version === 2 ? [field] : ['components', field]);
  }
  return paths;
}
