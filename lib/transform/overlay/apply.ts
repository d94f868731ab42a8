import { groupBy, unique } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import { areEqual, type Element } from '../../text/edit/element.js';
import { count, listOf, quote, withArticle } from '../../text/wording.js';
import type { Action, Change, Overlay } from './actions.js';
import { explainMiss, segment, select } from './json-path.js';
import type { OverlayFault, OverlayRule } from './rules.js';

const describe = ({ kind }: Element): string => (kind === 'primitive' ? 'a primitive' : withArticle(kind));

/** Runs the actions on a description, each on the result of those before. Returns what went wrong in doing so. */
export function runOverlay({ node, actions, minor }: Overlay, root: Element): OverlayFault[] {
  const run = new Application(node, root, minor === 0);
  for (const action of actions) run.perform(action);
  return run.faults;
}

class Application {
  readonly faults: OverlayFault[] = [];

  constructor(
    private readonly overlay: Node,
    private readonly root: Element,
    /** Overlay 1.0 does not say what a clash of kinds means, and tools let it pass. */
    private readonly isLenient: boolean,
  ) {}

  perform({ target, change }: Action): void {
    const targets = select(target.query, this.root);
    if (targets.length === 0) {
      this.report(
        'overlay-target-matches',
        target.field,
        `${quote(target.field.data)} matches nothing. ${explainMiss(target.query, this.root)}`,
      );
    } else if (change?.type === 'remove') this.remove(targets, change.field);
    else if (change) this.update(targets, target.field, change);
  }

  private report(rule: OverlayRule, { origin }: Element, message: string, isFatal = false): void {
    this.faults.push({ rule, node: this.overlay.at(origin.path), message, isFatal });
  }

  private remove(targets: Element[], field: Element): void {
    for (const [parent, members] of groupBy(targets, element => element.parent)) {
      if (parent) parent.remove(new Set(members), field.origin);
      else this.report('overlay-update-kind', field, 'The root of a description cannot be removed.', true);
    }
  }

  private update(targets: Element[], targetField: Element, change: Exclude<Change, { type: 'remove' }>): void {
    const kinds = unique(targets.map(describe));
    if (kinds.length > 1 && !this.isLenient) {
      this.report(
        'overlay-update-kind',
        targetField,
        `The target selects ${listOf(kinds)}, but all must be of one kind.`,
        true,
      );
      return;
    }
    const value = change.type === 'copy' ? this.sourceOf(change) : change.field;
    if (!value) return;
    const misfit = targets.find(target => target.kind !== 'array' && target.kind !== value.kind);
    if (misfit) {
      const message = `The target is ${describe(misfit)}, so "${change.type}" must be one too, but is ${describe(value)}.`;
      this.report(
        'overlay-update-kind',
        change.field,
        `${message} To replace a value, remove it first and update its parent.`,
        !this.isLenient,
      );
    }
    const clashes = new Map<Element, string>();
    for (const target of targets) {
      if (target.kind === value.kind) this.merge(target, value, '', clashes);
      else if (target.kind === 'array') target.add({ element: value.clone() }, value.origin);
    }
    for (const [element, message] of clashes) this.report('overlay-update-kind', element, message, !this.isLenient);
  }

  /** Taken before any target changes, since the source may be among the targets. */
  private sourceOf({ query, field }: Change & { type: 'copy' }): Element | undefined {
    const sources = select(query, this.root);
    if (sources.length === 1) return sources[0]?.clone(field.origin);
    const reason =
      sources.length === 0
        ? `matches nothing. ${explainMiss(query, this.root)}`
        : `must select one value, but selects ${count(sources.length, 'value')}.`;
    this.report(
      sources.length === 0 ? 'overlay-target-matches' : 'overlay-update-kind',
      field,
      `${quote(field.data)} ${reason}`,
      true,
    );
    return undefined;
  }

  private merge(target: Element, value: Element, place: string, clashes: Map<Element, string>): void {
    if (target.kind !== value.kind) {
      const outcome = this.isLenient
        ? 'which replaces it; from Overlay 1.1 that is an error'
        : 'so the two cannot be merged';
      clashes.set(
        value,
        `${quote(place.replace(/^\./, ''))} is ${describe(target)} in the description and ${describe(value)} here, ${outcome}.`,
      );
      if (this.isLenient) target.replaceWith(value.clone());
    } else if (target.kind === 'primitive') {
      if (!areEqual(target, value)) target.replaceWith(value.clone());
    } else {
      for (const member of value.members) {
        const existing = member.key === undefined ? undefined : target.member(member.key)?.element;
        if (existing) this.merge(existing, member.element, place + segment(member.key as string), clashes);
        else target.add({ ...member, element: member.element.clone() }, member.element.origin);
      }
    }
  }
}
