// Makes small changes where values are written. Unlike an edit of elements, a change to an anchor holds for its aliases,
// a repeated key is no obstacle, and text that moves keeps its comments.
import { type Syntax, type SyntaxMember, textOf } from '../syntax.js';
import { type Changes, membersToJoin } from './change.js';
import { Draft } from './draft.js';
import { Element } from './element.js';
import { emitKey, quotedLike, type Style } from './emit.js';
import * as inBlock from './patch-block.js';
import * as inFlow from './patch-flow.js';

/** The text with all changes made, but for those of order. */
export function patchedText(root: Syntax, changes: Changes, style: Style): string {
  const draft = new Draft(root.source, style);
  // Inner values come first, so that text which moves takes its changes along.
  for (const value of [...changes.touched].sort((a, b) => b.start - a.start || a.end - b.end)) {
    if (value.kind === 'scalar') changeScalar(draft, value, changes);
    else if (value.members.length === 0) fillList(draft, value, changes);
    else changeCollection(draft, value, changes);
  }
  return draft.print();
}

function changeScalar(draft: Draft, scalar: Syntax, changes: Changes): void {
  const [change] = changes.ofValues.get(scalar) ?? [];
  const written = textOf(scalar);
  const replace = (text: string): void => draft.replace(scalar.start, scalar.end, text);
  if (change?.kind === 'quote') replace(draft.quoteMark + written + draft.quoteMark);
  if (change?.kind === 'unquote') replace(scalar.value as string);
  if (change?.kind === 'set') replace(quotedLike(change.value, written) ?? draft.flow(change.value));
  if (change?.kind === 'add') {
    const added = changes.onValue(scalar, 'add').map(({ value }) => draft.flow(value));
    replace(`[${[draft.asFlowItem(scalar), ...added].join(inFlow.separator(draft))}]`);
  }
}

/** `[]` under a key of a block becomes a block too. */
function fillList(draft: Draft, list: Syntax, changes: Changes): void {
  const { lines, text } = draft.source;
  const items = changes.onValue(list, 'add').map(({ value }) => value);
  const place = changes.places.get(list);
  if (place?.member.key === undefined || place.holder.isFlow) {
    const start = place?.member.start ?? list.start;
    draft.replace(
      list.start,
      list.end,
      draft.flow(items, lines.isFirstOnLine(start) ? lines.margin(start) : undefined),
    );
    return;
  }
  const column = lines.column(place.member.start) + (draft.style.indentsLists ? draft.style.indent.length : 0);
  const lineEnd = draft.breakBefore(lines.after(list.end));
  draft.replace(list.start - (text[list.start - 1] === ' ' ? 1 : 0), list.end);
  for (const item of items)
    draft.replace(lineEnd, lineEnd, `\n${' '.repeat(column)}${draft.block(undefined, item, column)}`);
}

function changeCollection(draft: Draft, holder: Syntax, changes: Changes): void {
  const { members } = holder;
  const layout = holder.isFlow ? inFlow : inBlock;
  const removed = new Set(members.filter(member => changes.onMember(member, 'remove')));
  for (const member of members.filter(one => changes.ofMembers.has(one) && !removed.has(one))) {
    changeKey(draft, member, holder, changes);
    const wrap = changes.onMember(member, 'wrap');
    if (wrap) layout.wrap(draft, member, wrap);
  }
  for (const { keys } of changes.onValue(holder, 'join'))
    for (const member of join(draft, holder, keys)) removed.add(member);
  if (removed.size > 0) layout.remove(draft, holder, removed, changes.places.get(holder)?.member);

  for (const { value, before } of changes.onValue(holder, 'add'))
    layout.add(draft, holder, undefined, value, members[before ?? -1]);
  const additions = changes.onValue(holder, 'add-list');
  for (const key of new Set(additions.map(addition => addition.key))) {
    const ofKey = additions.filter(addition => addition.key === key);
    const before = members.find(member => member.key === ofKey[0]?.before);
    layout.add(
      draft,
      holder,
      key,
      ofKey.map(({ value }) => value),
      before,
    );
  }
}

function changeKey(draft: Draft, member: SyntaxMember, holder: Syntax, changes: Changes): void {
  const { keyStart, keyEnd, keyText } = member;
  const { key } = changes.onMember(member, 'rename') ?? {};
  if (key !== undefined) {
    const inYaml = emitKey({ key, written: member, element: Element.fromData(null) }, holder.isFlow);
    draft.replace(keyStart, keyEnd, draft.isJson ? JSON.stringify(key) : inYaml);
  } else if (changes.onMember(member, 'quote-key'))
    draft.replace(keyStart, keyEnd, draft.quoteMark + keyText + draft.quoteMark);
}

/** Returns the members that are still to be removed. */
function join(draft: Draft, map: Syntax, keys: string[]): SyntaxMember[] {
  const [first, ...others] = membersToJoin(map, keys);
  if (!first) return [];
  const present = new Set(first.value.members.map(({ key }) => key));
  for (const other of others) {
    const fields = other.value.members;
    const kept = fields.filter(({ key }) => !present.has(key));
    for (const { key } of kept) present.add(key);
    if (first.value.isFlow) inFlow.moveInto(draft, first.value, kept);
    else {
      if (!other.value.isFlow && kept.length > 0)
        inBlock.remove(draft, other.value, new Set(fields.filter(field => !kept.includes(field))));
      inBlock.moveInto(draft, first.value, other, kept);
    }
  }
  return first.value.isFlow ? others : [];
}
