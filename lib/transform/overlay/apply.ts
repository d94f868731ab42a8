import { groupBy, unique } from '../../document/collections.js';
import { areEqual, type Element } from '../../text/edit/element.js';
import { isObject, isString } from '../../text/json.js';
import { listOf, quote, withArticle } from '../../text/wording.js';
import type { Change, Overlay, Selection } from './actions.js';
import { explainBeside, explainStops, idleBesideReference, type Stop, stopsOf } from './boundaries.js';
import { otherReading } from './dialects.js';
import { elementsAt, type Match, segment, trace } from './json-path.js';
import { explainMiss } from './misses.js';
import type { OverlayFault, OverlayRule } from './rules.js';

const isReference = ({ data }: Element): boolean => isObject(data) && isString(data.$ref);

const describe = ({ kind }: Element): string => (kind === 'primitive' ? 'a primitive' : withArticle(kind));

/** Runs the actions on a description, each on the result of those before. Returns what went wrong in doing so. */
export function runOverlay({ node, actions, minor, dialect }: Overlay, root: Element): OverlayFault[] {
  const faults: OverlayFault[] = [];
  // Overlay 1.0 does not say what a clash of kinds means, and tools let it pass.
  const isLenient = minor === 0;

  const selected = new Set<Element>();
  const stopped: { field: Element; stops: Stop[] }[] = [];
  const landings: { field: Element; added: Map<Element, string[]> }[] = [];
  let addedBeside = new Map<Element, string[]>();

  function report(rule: OverlayRule, { origin }: Element, message: string, isFatal = false): undefined {
    faults.push({ rule, node: node.at(origin.path), message, isFatal });
  }

  function select({ field, query }: Selection, isVital: boolean): Element[] {
    const reached = trace(query, root);
    const elements = elementsAt(reached.at(-1) as Match[], root);
    const text = String(field.data);
    const other = otherReading(text, dialect, elements, root);
    const stops = other ? [] : stopsOf(query, reached, root);
    for (const element of elements) selected.add(element);
    if (elements.length > 0) {
      const doubt = `${quote(text)} is read as RFC 9535, which "x-speakeasy-jsonpath: rfc9535" would confirm.`;
      if (other) report('overlay-target-matches', field, `${doubt} ${other}`);
      if (!isVital) stopped.push({ field, stops });
    } else {
      const [stop, ...more] = stops;
      const advice = other ?? (stop && explainStops([stop, ...more]));
      const message = [
        `${quote(text)} matches nothing.`,
        other ? [] : explainMiss(query, reached),
        advice ?? [],
      ].flat();
      report('overlay-target-matches', field, message.join(' '), isVital);
    }
    return elements;
  }

  /** At the end, since another action may see to what is behind a `$ref`, or remove it. */
  function reportBoundaries(): void {
    for (const { field, stops } of stopped) {
      const [stop, ...more] = stops.filter(({ missed }) => missed?.some(element => !selected.has(element)) ?? true);
      if (stop)
        report('overlay-ref-boundary', field, `${quote(field.data)} misses some. ${explainStops([stop, ...more])}`);
    }
    for (const { field, added } of landings) {
      const places = [...added].filter(([holder]) => holder.root === root && isReference(holder));
      const idle = places.map(([holder, keys]) => [holder, idleBesideReference(holder, keys, root)] as const);
      const [first, ...more] = idle.filter(([, keys]) => keys.length > 0);
      if (first) report('overlay-ref-boundary', field, explainBeside(...first, more.length));
    }
  }

  const reportMisfit = (field: Element, message: string, isFatal = true): undefined =>
    report('overlay-update-kind', field, message, isFatal);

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
    landings.push({ field: change.field, added: addedBeside });
    addedBeside = new Map();
    for (const [element, message] of clashes) reportMisfit(element, message, !isLenient);
  }

  /** Taken before any target changes, since the source may be among the targets. */
  function sourceOf(selection: Selection): Element | undefined {
    const { field } = selection;
    const sources = select(selection, true);
    if (sources.length === 0) return undefined;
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
      const fresh = value.members.flatMap(({ key }) => (key === undefined ? [] : [key]));
      if (isReference(target) && !fresh.includes('$ref') && fresh.length > 0) addedBeside.set(target, fresh);
      for (const member of value.members) {
        const existing = member.key === undefined ? undefined : target.member(member.key)?.element;
        if (existing) merge(existing, member.element, place + segment(member.key as string), clashes);
        else target.add({ ...member, element: member.element.clone() }, member.element.origin);
      }
    }
  }

  for (const { target, change } of actions) {
    const targets = select(target, false);
    if (targets.length === 0) continue;
    if (change?.type === 'remove') remove(targets, change.field);
    else if (change) update(targets, target.field, change);
  }
  reportBoundaries();
  return faults;
}
