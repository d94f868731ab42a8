// Changes to the members of a collection between brackets, in JSON or YAML. No comment is lost.
import { type Syntax, type SyntaxMember, textOf } from '../syntax.js';
import type { Of } from './change.js';
import type { Draft } from './draft.js';
import { pad } from './emit.js';

const UP_TO_COMMA = /(?:\s|#.*|\/\/.*|\/\*[\s\S]*?\*\/)*,/y;

/** The margin of a member that has a line of its own. */
function marginOf({ source: { lines } }: Draft, { start }: SyntaxMember): string | undefined {
  return lines.isFirstOnLine(start) ? lines.margin(start) : undefined;
}

/** What follows a comma on one line. */
const spaceIn = ({ isJson, style }: Draft): string => (isJson && !style.indent ? '' : ' ');

export const separator = (draft: Draft, margin?: string): string =>
  margin === undefined ? `,${spaceIn(draft)}` : `,\n${margin}`;

const keyText = (draft: Draft, key: string): string => draft.flow(key) + draft.colon;

export function remove(draft: Draft, { members }: Syntax, removed: ReadonlySet<SyntaxMember>): void {
  const { text } = draft.source;
  const lastKept = members.findLastIndex(member => !removed.has(member));
  for (const [index, member] of members.entries()) {
    if (!removed.has(member)) continue;
    draft.cut(member.start, member.value.end);
    // Each takes the comma behind it along, and those at the end the one before.
    const [left, right] = index < lastKept ? [member, members[index + 1]] : [members[index - 1], member];
    if (!left || !right) continue;
    UP_TO_COMMA.lastIndex = left.value.end;
    const comma = left.value.end + (UP_TO_COMMA.exec(text)?.[0].length ?? 0);
    if (text.slice(left.value.end, right.start).trim() === ',') draft.replace(left.value.end, right.start);
    else draft.replace(comma - 1, comma);
  }
}

export function add(
  draft: Draft,
  holder: Syntax,
  key: string | undefined,
  value: unknown,
  before?: SyntaxMember,
): void {
  const neighbour = (before ?? holder.members.at(-1)) as SyntaxMember;
  const margin = marginOf(draft, neighbour);
  const member =
    (key === undefined ? '' : keyText(draft, key)) + draft.flow(value, spreadMargin(draft, neighbour, key));
  if (before) draft.replace(before.start, before.start, member + separator(draft, margin));
  else append(draft, holder, member);
}

/** A new member is spread over lines if its neighbour is, or if it has a key on a line of its own. */
function spreadMargin(draft: Draft, neighbour: SyntaxMember, key: string | undefined): string | undefined {
  if (textOf(neighbour.value).includes('\n')) return draft.source.lines.margin(neighbour.start);
  return key === undefined ? undefined : marginOf(draft, neighbour);
}

function append(draft: Draft, { members }: Syntax, text: string): void {
  const last = members.at(-1) as SyntaxMember;
  draft.replace(last.value.end, last.value.end, separator(draft, marginOf(draft, last)) + text);
}

export function wrap(draft: Draft, member: SyntaxMember, { key, others }: Of<'wrap'>): void {
  const { start, value } = member;
  const margin = draft.isJson ? marginOf(draft, member) : undefined;
  const inner = draft.cut(start, value.end);
  if (margin === undefined) {
    const items = [draft.braced(inner), ...others.map(other => draft.flow(other))];
    draft.replace(start, start, `${keyText(draft, key)}[${items.join(separator(draft))}]`);
    return;
  }
  const { indent } = draft.style;
  const itemMargin = margin + indent;
  const first = `{\n${itemMargin}${indent}${pad(inner, indent.repeat(2))}\n${itemMargin}}`;
  const items = [first, ...others.map(other => draft.flow(other, itemMargin))].join(separator(draft, itemMargin));
  draft.replace(start, start, `${keyText(draft, key)}[\n${itemMargin}${items}\n${margin}]`);
}

/** Moves fields to the end of a map. */
export function moveInto(draft: Draft, target: Syntax, fields: SyntaxMember[]): void {
  for (const { start, value } of fields) append(draft, target, draft.cut(start, value.end));
}
