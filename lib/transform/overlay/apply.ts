import { groupBy, unique } from '../../document/collections.js';
import { areEqual, type Element } from '../../text/edit/element.js';
import { listOf, quote, withArticle } from '../../text/wording.js';
import type { Change, Overlay, Selection } from './actions.js';
import { explainMiss, segment, select } from './json-path.js';
import type { OverlayFault } from './rules.js';

const describe = ({ kind }: Element): string => (kind === 'primitive' ? 'a primitive' : withArticle(kind));

/** Runs the actions on a description, each on the result of those before. Returns what went wrong in doing so. */
export function runOverlay({ node, actions, minor }: Overlay, root: Element): OverlayFault[] {
  const faults: OverlayFault[] = [];
  // Overlay 1.0 does not say what a clash of kinds means, and tools let it pass.
  const isLenient = minor === 0;

  function reportMiss({ field, query }: Selection, isFatal: boolean): undefined {
    const message = `${quote(field.data)} matches nothing. ${explainMiss(query, root)}`;
    faults.push({ rule: 'overlay-target-matches', node: node.at(field.origin.path), message, isFatal });
  }

  function reportMisfit({ origin }: Element, message: string, isFatal = true): undefined {
    faults.push({ rule: 'overlay-update-kind', node: node.at(origin.path), message, isFatal });
  }

  function remove(targets: Element[], field: Element): void {
    for (const [parent, members] of groupBy(targets, element => element.parent)) {
      if (parent) parent.remove(new Set(members), field.origin);
      else reportMisfit(field, 'The root of a description cannot be removed.');
    }
  }

  function update(targets: Element[], targetField: Element, change: Change): undefined {
    const kinds = unique(targets.map(describe));
    if (kinds.length > 1 && !isLenient)
      return reportMisfit(targetField, `The target selects ${listOf(kinds)}, but all must be of one kind.`);
    const value = change.type === 'copy' ? sourceOf(change) : change.field;
    if (!value) return;
    const misfit = targets.find(target => target.kind !== 'array' && target.kind !== value.kind);
    if (misfit) {
      const message = `The target is ${describe(misfit)}, so "${change.type}" must be one too, but is ${describe(value)}.`;
      reportMisfit(change.field, `${message} To replace a value, remove it first and update its parent.`, !isLenient);
    }
    const clashes = new Map<Element, string>();
    for (const target of targets) {
      if (target.kind === value.kind) merge(target, value, '', clashes);
      else if (target.kind === 'array') target.add({ element: value.clone() }, value.origin);
    }
    for (const [element, message] of clashes) reportMisfit(element, message, !isLenient);
  }

  /** Taken before any target changes, since the source may be among the targets. */
  function sourceOf({ query, field }: Selection): Element | undefined {
    const sources = select(query, root);
    if (sources.length === 0) return reportMiss({ query, field }, true);
    if (sources.length === 1) return sources[0]?.clone(field.origin);
    return reportMisfit(field, `${quote(field.data)} must select one value, but selects ${sources.length} values.`);
  }

  function merge(target: Element, value: Element, place: string, clashes: Map<Element, string>): void {
    if (target.kind !== value.kind) {
      const name = quote(place.replace(/^\./, ''));
      const outcome = isLenient
        ? 'which replaces it; from Overlay 1.1 that is an error'
        : 'so the two cannot be merged';
      clashes.set(value, `${name} is ${describe(target)} in the description and ${describe(value)} here, ${outcome}.`);
      if (isLenient) target.replaceWith(value.clone());
    } else if (target.kind === 'primitive') {
      if (!areEqual(target, value)) target.replaceWith(value.clone());
    } else {
      for (const member of value.members) {
        const existing = member.key === undefined ? undefined : target.member(member.key)?.element;
        if (existing) merge(existing, member.element, place + segment(member.key as string), clashes);
        else target.add({ ...member, element: member.element.clone() }, member.element.origin);
      }
    }
  }

  for (const { target, change } of actions) {
    const targets = select(target.query, root);
    if (targets.length === 0) reportMiss(target, false);
    else if (change?.type === 'remove') remove(targets, change.field);
    else if (change) update(targets, target.field, change);
  }
  return faults;
}
