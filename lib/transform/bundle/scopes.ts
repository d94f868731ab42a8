// From OpenAPI 3.1, a reference below an `$id` starts at that `$id`, and so cannot point into the rest of the bundle.
import { groupBy } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import type { Reference } from '../../document/references.js';
import { pointerKeys, resolveUri, splitReference } from '../../document/uri.js';
import type { Project } from '../../project/project.js';
import { Element } from '../../text/edit/element.js';
import { isString } from '../../text/json.js';
import type { Assembly } from './assembly.js';
import { freeName } from './names.js';

/** A reference of the bundle, and what it must lead to. */
export interface Tie {
  text: Element;
  target: Element;
  /** Whether it is right as it is written, as long as the `$id`s around its two ends stay as they are. */
  isSettled: boolean;
  /** The `$dynamicAnchor` that it must go on naming. */
  anchor?: string | undefined;
}

const ABSOLUTE = /^[a-z][a-z\d+.-]+:/i;

/** The schemas of the bundle that have an `$id`. */
export class Scopes {
  /** Those that have lost it. */
  readonly dropped: Element[] = [];
  private readonly ids = new Map<Element, string>();
  private readonly altered = new Set<Element>();
  private readonly identified: { node: Node; element: Element }[];

  constructor(
    private readonly project: Project,
    private readonly assembly: Assembly,
    private readonly root: Element,
    nodes: Node[],
  ) {
    this.identified = nodes.flatMap(node => assembly.copiesOf(node).map(element => ({ node, element })));
    for (const { node, element } of this.identified) {
      const id = node.text('$id');
      if (id !== undefined && !id.startsWith('#') && element !== root) this.ids.set(element, id);
    }
  }

  /**
   * Most tools ignore `$id`, and a bundle must work wherever its source did. So an `$id` gives way to pointers, unless
   * the source already depends on them. Then all stay, and what they refer to gets one too.
   */
  settle(ties: Tie[], willBeRepeated: boolean): void {
    if (this.identified.length === 0) return;
    for (const [, [, ...repeats]] of groupBy(this.ids.keys(), element => this.ids.get(element)))
      for (const element of repeats) this.drop(element);
    const rivals = this.dynamicRivals();
    if (rivals.length === 0 && willBeRepeated) this.dropFromTargets(ties);
    else if (rivals.length > 0 || this.project.references.some(reference => this.dependsOnId(reference))) {
      for (const element of rivals) if (!this.ids.has(element)) this.identify(element);
      this.identifyTargets(ties);
    } else this.dropAround(ties);
    this.separateAnchors();
  }

  needsWriting({ isSettled, text, target }: Tie): boolean {
    const isAltered = (element: Element): boolean => outwardsFrom(element).some(outer => this.altered.has(outer));
    return !isSettled || (this.altered.size > 0 && (isAltered(text) || isAltered(target)));
  }

  /** What a reference must name before its `#`, and the element at which its pointer then starts. */
  originOf(tie: Tie): { address: string; start: Element } {
    const start = this.around(tie.target);
    const isOwn = start === this.around(tie.text);
    if (isOwn || (this.needsId(tie) && this.ids.has(start)))
      return { address: isOwn ? '' : (this.ids.get(start) as string).replace(/#$/, ''), start };
    return { address: '', start: this.root };
  }

  private around(element: Element): Element {
    return (this.ids.size > 0 && outwardsFrom(element).find(outer => this.ids.has(outer))) || this.root;
  }

  private needsId({ text, target, anchor }: Tie): boolean {
    const from = this.around(text);
    return from !== this.around(target) && (from !== this.root || anchor !== undefined);
  }

  private dependsOnId({ text, target, role }: Reference): boolean {
    const { description, files } = this.project;
    if (!target || role === 'mapping' || !description.resources.around(target).root.has('$id')) return false;
    const { address, fragment } = splitReference(String(text.value).trim());
    if (address !== '') return files.get(resolveUri(address, text.file.uri) ?? '') !== target.file;
    return /^(\/|$)/.test(fragment) && pointerKeys(fragment).length < target.path.length;
  }

  /** The schemas that must stay resources of their own, since others have a `$dynamicAnchor` of the same name. */
  private dynamicRivals(): Element[] {
    const { resources, root } = this.project.description;
    const anchored = this.identified.filter(({ node }) => node.text('$dynamicAnchor') !== undefined);
    return [...groupBy(anchored, ({ node }) => node.get('$dynamicAnchor')).values()].flatMap(group => {
      const owners = groupBy(group, ({ node }) => resources.around(node).root);
      return (owners.size > 1 ? [...owners] : [])
        .filter(([owner]) => owner !== root)
        .map(([owner, [{ element }]]) => this.assembly.copiesOf(owner)[0] ?? element);
    });
  }

  private identifyTargets(ties: Tie[]): void {
    for (let known = -1; known < this.altered.size; ) {
      known = this.altered.size;
      for (const tie of ties) {
        if (!this.needsWriting(tie) || !this.needsId(tie)) continue;
        const start = this.around(tie.target);
        const schema = start === this.root ? tie.target : start;
        if (schema.kind === 'object' && !ABSOLUTE.test(this.ids.get(schema) ?? '')) this.identify(schema);
      }
    }
  }

  private identify(schema: Element): void {
    const id = `urn:bundle:${schema.path.map(encodeURIComponent).join(':')}`;
    const known = schema.member('$id')?.element;
    if (known) known.replaceWith(Element.fromData(id));
    else schema.add({ key: '$id', element: Element.fromData(id) });
    this.ids.set(schema, id);
    this.altered.add(schema);
  }

  private dropAround(ties: Tie[]): void {
    for (let known = -1; known < this.altered.size; ) {
      known = this.altered.size;
      for (const { text } of ties.filter(tie => this.needsWriting(tie)))
        for (const outer of outwardsFrom(text)) if (this.ids.has(outer)) this.drop(outer);
    }
  }

  /** A name that is written out at several places would no longer name one schema. */
  private dropFromTargets(ties: Tie[]): void {
    const targets = new Set(ties.map(({ target }) => target));
    for (const tie of ties) tie.isSettled = false;
    for (const { element } of this.identified) {
      if (!outwardsFrom(element).some(outer => targets.has(outer))) continue;
      if (this.ids.has(element)) this.drop(element);
      removeKey(element, '$anchor');
    }
    this.dropAround(ties);
  }

  private drop(schema: Element): void {
    removeKey(schema, '$id');
    this.ids.delete(schema);
    this.altered.add(schema);
    this.dropped.push(schema);
  }

  /** The root's own come first, and keep their names. References to the others become pointers. */
  private separateAnchors(): void {
    const anchors = this.identified.flatMap(({ element }) => element.member('$anchor')?.element ?? []);
    for (const group of groupBy(anchors, anchor => this.around(anchor)).values()) {
      const taken = new Set<string>();
      for (const anchor of group.filter(({ data }) => isString(data))) {
        const name = freeName(anchor.data as string, candidate => taken.has(candidate));
        taken.add(name);
        if (name === anchor.data) continue;
        this.altered.add(anchor.parent as Element);
        anchor.replaceWith(Element.fromData(name));
      }
    }
  }
}

function outwardsFrom(element: Element): Element[] {
  const found: Element[] = [];
  for (let outer: Element | undefined = element; outer; outer = outer.parent) found.push(outer);
  return found;
}

function removeKey(holder: Element, key: string): void {
  const element = holder.member(key)?.element;
  if (element) holder.remove(new Set([element]));
}
