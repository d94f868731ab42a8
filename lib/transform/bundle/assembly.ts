import { waysTo } from '../../document/graph.js';
import { cached } from '../../document/memo.js';
import type { Finding, Node } from '../../document/node.js';
import type { Reference } from '../../document/references.js';
import type { Project } from '../../project/project.js';
import { allCommentsOf, commentsIn, mayHoldComment } from '../../text/edit/comments.js';
import { Element } from '../../text/edit/element.js';
import { Failure } from '../../text/failure.js';
import { isDefined, type Key } from '../../text/json.js';
import { MAX_DEPTH, TOO_DEEP } from '../../text/read/reading.js';
import { membersAlong, type Syntax, syntaxAt } from '../../text/syntax.js';
import { describeFlaw, type TextTree } from '../../text/tree.js';
import { listOf, quote } from '../../text/wording.js';
import type { Component, Layout } from './layout.js';
import { freeName, nameFor } from './names.js';

// What is put in place is written once for each use, which a few small files can multiply without end.
const MAX_REPEATED = 50 * 2 ** 20;
const LEAST_SIZE = 100;

/** A reference that stays one in the bundle. */
export interface Link {
  text: Element;
  /** Undefined where a `$ref` stands in for an object that has moved out. */
  reference?: Reference;
  destination: Node | undefined;
  component: Component | undefined;
}

/** Brings the parts of other files into the root, as the layout has them. It leaves the text of references as it is. */
export class Assembly {
  readonly links: Link[] = [];
  readonly warnings: Finding[] = [];
  /** The parts of other files that it has brought in. */
  readonly transplanted = new Set<Node>();
  private readonly ways: Map<Node, Node[]>;
  private readonly byText: Map<Node, Reference>;
  private readonly copies: Map<Node, Element[]>;
  private readonly homes = new Map<Component, Element>();
  private readonly toAdd = new Set<Component>();
  /** What is being put in place, outermost first. */
  private readonly open: Node[] = [];
  /** What holds itself. It is put in place once, and referred to from then on. */
  private readonly cyclic = new Set<Node>();
  private repeated = 0;

  /** `watched` are further nodes whose copies will be asked for. */
  constructor(
    private readonly project: Project,
    private readonly layout: Layout,
    private readonly root: Element,
    watched: Node[],
  ) {
    const { references } = project;
    const destinations = references.map(reference => layout.destinationOf(reference)).filter(isDefined);
    this.byText = new Map(references.map(reference => [reference.text, reference]));
    this.copies = new Map([...new Set([...destinations, ...watched])].map(node => [node, []]));
    this.ways = waysTo([...this.byText.keys(), ...this.copies.keys()]);
  }

  build(): this {
    this.filled(this.project.description.root, this.root);
    for (const component of this.toAdd) this.homes.set(component, this.transplant(component.node));
    this.addComponents();
    return this;
  }

  /** Where a target or a watched node stands in the bundle. */
  copiesOf(node: Node): Element[] {
    return (this.copies.get(node) ?? []).filter(element => element.root === this.root);
  }

  targetOf({ component, destination }: Pick<Link, 'component' | 'destination'>): Element | undefined {
    if (component) return this.homes.get(component);
    const copies = destination ? this.copiesOf(destination) : [];
    return copies.length > 1 ? copies.toSorted((a, b) => a.path.length - b.path.length)[0] : copies[0];
  }

  private link(link: Link): void {
    this.links.push(link);
    const component = link.component ?? this.layout.componentAround(link.destination);
    if (component && !component.entry && link.reference?.role !== 'operationRef') this.toAdd.add(component);
  }

  /** The element, with all that is put in place below it, or what takes its own place. */
  private filled(node: Node, element: Element): Element {
    const reference = this.layout.referenceAt(node);
    const replacement = reference && this.replacementFor(reference);
    for (const child of this.ways.get(node) ?? []) {
      if (replacement && child === reference.text) continue;
      const inner = element.child(child.key as Key) as Element;
      const component = this.layout.componentAt(child);
      const result = component ? this.standIn(component) : this.filled(child, inner);
      if (result !== inner) inner.replaceWith(result);
    }
    const named = this.byText.get(node);
    if (named) this.link({ text: element, reference: named, ...this.aimOf(named) });
    const result = replacement ? this.inPlaceOf(node, element, replacement) : element;
    this.copies.get(node)?.push(result);
    return result;
  }

  private aimOf(reference: Reference): Pick<Link, 'component' | 'destination'> {
    const destination = this.layout.destinationOf(reference);
    return {
      destination,
      component: destination && this.layout.componentAt(destination, this.layout.kindOf(reference, destination)),
    };
  }

  private standIn(component: Component): Element {
    const holder = Element.fromData({ $ref: '' });
    this.link({ text: holder.at(['$ref']) as Element, destination: component.node, component });
    return holder;
  }

  private replacementFor(reference: Reference): Element | undefined {
    const { destination, component } = this.aimOf(reference);
    const isRoot = reference.text.parent === this.project.description.root;
    if (!destination || isRoot || !this.layout.isPutInPlace(reference, destination)) return undefined;
    const turn = this.open.indexOf(destination);
    if (turn !== -1) for (const node of this.open.slice(turn)) this.cyclic.add(node);
    const isHome = component !== undefined && component.entry === reference.text.parent;
    if (this.cyclic.has(destination) && !isHome) return undefined;
    const element = this.transplant(destination);
    if (isHome) this.homes.set(component, element);
    return element;
  }

  private transplant(node: Node): Element {
    const tree = this.project.treeAt(node);
    const { path } = node;
    const syntax = syntaxAt(tree.root, path);
    this.checkCopy(node, syntax, tree);
    const element = Element.fromSyntax(syntax, path);
    const { above = [], behind = [], below = [] } = commentsIn(tree).get(syntax) ?? {};
    addRemarks(element, [...above, ...behind, ...below]);
    this.open.push(node);
    const result = this.filled(node, element);
    this.open.pop();
    return result;
  }

  private checkCopy(node: Node, { start, end, value }: Syntax, tree: TextTree): void {
    const flaw = tree.flaws.find(
      one => /^(repeated|complex)-key$/.test(one.kind) && one.start >= start && one.start < end,
    );
    if (flaw) throw new Failure(describeFlaw(tree, flaw));
    if (this.transplanted.has(node))
      this.repeated += LEAST_SIZE + (typeof value === 'string' ? value.length : end - start);
    this.transplanted.add(node);
    const tooLarge = this.repeated > MAX_REPEATED && `it repeats more than ${MAX_REPEATED / 2 ** 20} MB`;
    const reason = this.open.length >= MAX_DEPTH ? TOO_DEEP : tooLarge;
    if (reason) throw new Failure(this.project.describe(node.finding(`With this put in place, ${reason}.`)));
  }

  /** What is written beside the `$ref` wins, as it does in other bundlers. */
  private inPlaceOf(node: Node, holder: Element, replacement: Element): Element {
    const siblings = node.keys().length > 1 ? holder.members.filter(({ key }) => key !== '$ref') : [];
    addRemarks(replacement, [...(holder.remarks ?? []), ...commentsOnReference(node, this.project.treeAt(node))]);
    if (replacement.kind !== 'object' && siblings.length > 0) {
      const keys = listOf(siblings.map(({ key }) => quote(key)));
      this.warnings.push(node.finding(`The $ref leads to no object, so the bundle leaves out ${keys} beside it.`));
      return replacement;
    }
    for (const member of siblings) {
      const known = replacement.member(member.key as string)?.element;
      if (known && known.kind !== 'primitive')
        this.warnings.push(node.finding(`${quote(member.key)} beside the $ref replaces the one in its target.`));
      if (known) known.replaceWith(member.element);
      else replacement.add(member);
    }
    return replacement;
  }

  /** Each gets its own name before any gets a number, which might be the name of another. */
  private addComponents(): void {
    const sections = new Map<Element, { element: Element; wish: string }[]>();
    for (const component of this.toAdd) {
      const section = this.objectAt(this.layout.sections.get(component.kind) as string[]);
      const element = this.homes.get(component) as Element;
      cached(sections, section, () => []).push({ element, wish: nameFor(component.node) });
    }
    for (const [section, added] of sections) {
      const wishes = new Set(added.map(({ wish }) => wish));
      for (const { element, wish } of added) {
        const key = freeName(wish, name => section.member(name) !== undefined || (name !== wish && wishes.has(name)));
        section.add({ key, element });
      }
    }
  }

  private objectAt(path: string[]): Element {
    return path.reduce((holder, key) => {
      const known = holder.member(key)?.element;
      if (known?.kind === 'object') return known;
      if (known && known.data !== null)
        throw new Failure(`${known.origin.file}: ${quote(key)} must be an object, for the bundle to add to it.`);
      const element = Element.fromData({});
      if (known) known.replaceWith(element);
      else holder.add({ key, element });
      return element;
    }, this.root);
  }
}

function commentsOnReference({ path }: Node, tree: TextTree): string[] {
  if (tree.format !== 'yaml') return [];
  const [reference, holder] = membersAlong(tree.root, [...path, '$ref']).reverse();
  const end = tree.lines.after(reference?.value.end ?? 0);
  const mayHaveSome = tree.hasAliases || mayHoldComment(tree, holder?.start, holder && end);
  return reference && mayHaveSome ? allCommentsOf(reference.value, commentsIn(tree)) : [];
}

function addRemarks(element: Element, comments: string[]): void {
  if (comments.length > 0) element.remarks = [...comments, ...(element.remarks ?? [])];
}
