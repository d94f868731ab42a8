// Changes to the members of a YAML block. No comment is lost.
import type { Syntax, SyntaxMember } from '../syntax.js';
import type { Of } from './change.js';
import type { Draft } from './draft.js';
import { pad } from './emit.js';

const spaces = (count: number): string => ' '.repeat(count);

/** What stands between the offset and the end of its line. */
const restOfLine = ({ source }: Draft, offset: number): string => source.text.slice(offset, source.lines.after(offset));

/** `owner` is the member whose value the block is. */
export function remove(draft: Draft, block: Syntax, removed: ReadonlySet<SyntaxMember>, owner?: SyntaxMember): void {
  const { lines, text } = draft.source;
  const lastKept = block.members.findLast(member => !removed.has(member));
  const commentOf = ({ value }: SyntaxMember): string => restOfLine(draft, value.end).trim();
  const keptComments = new Set(block.members.filter(member => !removed.has(member)).map(commentOf));
  let isBehindDash = !lines.isFirstOnLine(block.start);
  for (const member of block.members) {
    const { start, value } = member;
    // A comment that a member which stays has too goes with this one.
    const comment = keptComments.has(commentOf(member)) ? -1 : restOfLine(draft, value.end).indexOf('#');
    const next = lines.skipBlank(lines.after(value.end));
    if (!lastKept && member === block.members.at(-1)) leaveEmpty(draft, block, member, owner);
    else if (!removed.has(member)) isBehindDash = false;
    else if (comment !== -1) draft.cut(start, value.end + comment);
    else if (isBehindDash) draft.cut(start, next + lines.margin(next).length);
    // The last line break stays, since what is added to the block or put around it ends there.
    else if (lastKept && lastKept.start < start)
      draft.cut(draft.breakBefore(lines.start(start)), draft.breakBefore(lines.after(value.end)));
    else draft.cut(lines.start(start), lines.after(value.end));
    isBehindDash &&= comment === -1 && text[next + lines.margin(next).length] !== '#';
  }
}

/** Brackets take the place of the last member. They move up to the key if nothing stands between. */
function leaveEmpty(draft: Draft, { kind }: Syntax, { start, value }: SyntaxMember, owner?: SyntaxMember): void {
  const { lines, text } = draft.source;
  const from = owner?.valueFrom ?? start;
  const brackets = kind === 'map' ? '{}' : '[]';
  const isFlush = owner !== undefined && lines.column(owner.start) === lines.column(start);
  draft.cut(start, value.end);
  if (from < start && text.slice(from, start).trim() === '') draft.replace(from, start, ` ${brackets}`);
  else draft.replace(start, start, (isFlush ? draft.style.indent : '') + brackets);
}

export function add(draft: Draft, block: Syntax, key: string | undefined, value: unknown, before?: SyntaxMember): void {
  const { lines, text } = draft.source;
  const column = lines.column((block.members[0] as SyntaxMember).start);
  const member = spaces(column) + draft.block(key, value, column);
  if (!before) {
    append(draft, block, member, column);
    return;
  }
  const at = lines.startWithComments(before.start, 0);
  const isSetApart = /\n\r?\n$/.test(text.slice(Math.max(at - 3, 0), at));
  draft.replace(at, at, `${member}\n${isSetApart ? '\n' : ''}`);
}

/** Behind the comments that are indented beyond the column. */
function append(draft: Draft, { end }: Syntax, text: string, column: number): void {
  const { lines } = draft.source;
  const at = draft.breakBefore(lines.afterWithComments(end, column));
  draft.replace(at, at, `\n${text}`);
}

export function wrap(draft: Draft, { start, value }: SyntaxMember, { key, others }: Of<'wrap'>): void {
  const { lines } = draft.source;
  const step = draft.style.indentsLists ? draft.style.indent.length : 0;
  const column = lines.column(start) + step;
  const inner = draft.cut(start, draft.breakBefore(lines.after(value.end)));
  const items = [
    `- ${inner.replace(/\n(?=[^\r\n])/g, `\n${spaces(step + 2)}`)}`,
    ...others.map(other => draft.block(undefined, other, column)),
  ];
  draft.replace(start, start, [`${key}:`, ...items].join(`\n${spaces(column)}`));
}

/** Moves the fields of one map to the end of another, with the comments at its key. `kept` are those to move. */
export function moveInto(draft: Draft, target: Syntax, from: SyntaxMember, kept: SyntaxMember[]): void {
  const { lines, text } = draft.source;
  const { start, value, valueFrom = start } = from;
  const margin = spaces(lines.column(target.start));
  const top = lines.startWithComments(start, 0);
  const head = text.slice(top, start) + restOfLine(draft, value.isFlow ? value.end : valueFrom);
  const moved = head.match(/#.*/g)?.map(comment => margin + comment) ?? [];
  const end = lines.afterWithComments(value.end, lines.column(start));
  if (value.isFlow) {
    for (const field of kept) moved.push(margin + pad(draft.cut(field.start, field.value.end), margin));
  } else if (kept.length > 0) {
    const own = new RegExp(`^ {0,${lines.column(value.start)}}(?=.)`, 'gm');
    const fields = draft.cut(lines.after(valueFrom), end);
    moved.push(fields.replace(own, margin).replace(/\r?\n$/, ''));
  }
  // A blank line that set the two apart now sets their fields apart.
  const gap = /\n\r?\n$/.test(text.slice(Math.max(top - 3, 0), top)) ? lines.start(top - 1) : top;
  draft.cut(gap, end);
  if (moved.length > 0) append(draft, target, [...(gap < top ? [''] : []), ...moved].join('\n'), lines.column(start));
}
