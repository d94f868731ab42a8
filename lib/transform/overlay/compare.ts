import { areEqual, Element, type Member } from '../../text/edit/element.js';
import { fingerprint, isObject, type Key } from '../../text/json.js';
import { segment } from './json-path.js';

const IDENTIFYING = ['$ref', 'name', 'in', 'url', 'operationId'];

interface Step {
  target: string;
  /** Removes the target if not given. */
  update?: Element;
}

/** An overlay that turns one object into the other. It is version 1.1, where adding several items to a list is defined. */
export function deriveOverlay(before: Element, after: Element, title: string): Element {
  const overlay = Element.fromData({ overlay: '1.1.0', info: { title, version: '1.0.0' }, actions: [] });
  const steps = difference(before, after, '$');
  // An overlay must have an action, even if there is nothing to do.
  for (const { target, update } of steps.length > 0 ? steps : [{ target: '$', update: Element.fromData({}) }]) {
    const action = Element.fromData(update ? { target } : { target, remove: true });
    if (update) action.add({ key: 'update', element: update });
    overlay.at(['actions'])?.add({ element: action });
  }
  return overlay;
}

/** For two values of one kind. */
function difference(before: Element, after: Element, target: string): Step[] {
  if (before.kind === 'primitive') return areEqual(before, after) ? [] : [{ target, update: after.clone() }];
  return before.kind === 'object' ? objectDifference(before, after, target) : arrayDifference(before, after, target);
}

function edits(target: string, removed: Key[], added: readonly Member[], empty: object): Step[] {
  const update = Element.fromData(empty);
  for (const member of added) update.add({ ...member, element: member.element.clone() });
  return [
    ...(removed.length > 0 ? [{ target: target + segment(...removed) }] : []),
    ...(added.length > 0 ? [{ target, update }] : []),
  ];
}

function objectDifference(before: Element, after: Element, target: string): Step[] {
  // An update cannot change a value's kind, so such a value is removed and added.
  const lost = before.members.filter(({ key = '', element }) => after.member(key)?.element.kind !== element.kind);
  const removed = lost.map(({ key = '' }) => key);
  const added: Member[] = [];
  const inner: Step[][] = [];
  for (const member of after.members) {
    const { key = '', element } = member;
    const old = before.member(key)?.element;
    if (old?.kind === element.kind && old.kind !== 'primitive')
      inner.push(difference(old, element, target + segment(key)));
    else if (!old || !areEqual(old, element)) added.push(member);
  }
  return [...edits(target, removed, added, {}), ...inner.flat()];
}

/** An overlay can change an item, remove it, or append one. So the items that stay must become the start of the new list. */
function arrayDifference(before: Element, after: Element, target: string): Step[] {
  if (areEqual(before, after)) return [];
  const plan = (kept: number[]): Step[] => {
    const changes = kept.flatMap((from, to) =>
      difference(before.at([from]) as Element, after.at([to]) as Element, target + segment(from)),
    );
    const keeps = new Set(kept);
    const removed = [...before.members.keys()].filter(index => !keeps.has(index));
    return [...changes, ...edits(target, removed, after.members.slice(kept.length), [])];
  };
  const [byIdentity, byPosition] = [alignByIdentity(before, after), alignByPosition(before, after)];
  const plans = String(byIdentity) === String(byPosition) ? [plan(byIdentity)] : [plan(byIdentity), plan(byPosition)];
  const size = (steps: Step[]): number =>
    steps.reduce((total, step) => total + 20 + step.target.length + fingerprint(step.update?.data).length, 0);
  return plans.sort((a, b) => size(a) - size(b))[0] ?? [];
}

function identityOf({ data }: Element): string {
  const names = isObject(data) ? IDENTIFYING.map(key => data[key]) : [];
  return names.some(name => typeof name === 'string') ? `named ${fingerprint(names)}` : fingerprint(data);
}

/** For each leading item of the new list, the index of the old item that it continues. */
function alignByIdentity(before: Element, after: Element): number[] {
  const identities = before.members.map(({ element }) => identityOf(element));
  const kept: number[] = [];
  for (const { element } of after.members) {
    const index = identities.indexOf(identityOf(element), (kept.at(-1) ?? -1) + 1);
    if (index === -1) break;
    kept.push(index);
  }
  return kept;
}

function alignByPosition(before: Element, after: Element): number[] {
  const end = after.members.findIndex(({ element }, index) => before.at([index])?.kind !== element.kind);
  return [...after.members.keys()].slice(0, end === -1 ? undefined : end);
}
