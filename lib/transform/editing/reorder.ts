import { type AliasUse, withAnchorsAhead } from './anchors.js';
import { Lines } from './lines.js';
import type { Syntax, SyntaxMember } from './syntax.js';

/** The text of one member, with its comments. */
interface Span {
  start: number;
  end: number;
  value: Syntax;
}

/** Gives the indexes of a collection's members in their new order, or nothing to leave it. */
export type Ordering = (collection: Syntax) => number[] | undefined;

/** Moves members as text. Comments go with their members; commas and blank lines stay where they are. `moves` gets each order. */
export function reorder(root: Syntax, ordering: Ordering, moves: Map<Syntax, number[]>): string {
  const { text, hasAliases } = root.source;
  const lines = new Lines(text);
  const uses = hasAliases ? aliasUses(root) : [];
  const pieces: string[] = [];

  function write({ start, end, value }: Span): void {
    const spans = value.isFlow ? value.members.map(flowSpan) : blockSpans(value, lines);
    const wanted = spans.length > 1 ? ordering(value) : undefined;
    const order = wanted && withAnchorsAhead(wanted, [...value.members.map(member => member.start), value.end], uses);
    if (order) moves.set(value, order);
    let position = start;
    for (const [index, slot] of spans.entries()) {
      const moved = spans[order?.[index] ?? index] as Span;
      pieces.push(text.slice(position, slot.start));
      position = slot.end;
      // The member behind a dash has no margin of its own.
      const isBehindDash = ({ start: offset }: Span): boolean => !value.isFlow && lines.column(offset) > 0;
      if (isBehindDash(moved) && !isBehindDash(slot)) pieces.push(' '.repeat(lines.column(moved.start)));
      const skipped = isBehindDash(slot) && !isBehindDash(moved) ? lines.margin(moved.start).length : 0;
      write(skipped === 0 ? moved : { ...moved, start: moved.start + skipped });
    }
    pieces.push(text.slice(position, end));
  }

  write({ start: 0, end: text.length, value: root });
  return pieces.join('');
}

const flowSpan = ({ start, value }: SyntaxMember): Span => ({ start, end: value.end, value });

function blockSpans(collection: Syntax, lines: Lines): Span[] {
  let previousEnd: number | undefined;
  return collection.members.map(({ start: key, value }) => {
    const first = (): number => (!lines.isFirstOnLine(key) ? key : lines.startWithComments(key, 0));
    const start = previousEnd === undefined ? first() : lines.skipBlank(previousEnd);
    previousEnd = lines.afterWithComments(value.end, lines.column(key));
    return { start, end: previousEnd, value };
  });
}

function aliasUses(root: Syntax): AliasUse[] {
  const all = [root];
  for (const { members } of all) for (const { value } of members) all.push(value);
  return all.flatMap(({ start, target }) => (target ? [{ alias: start, anchor: target.start }] : []));
}
