import { countUpTo, type Lines } from '../lines.js';
import type { Source, Syntax, SyntaxMember } from '../syntax.js';
import { effectiveMembers, resolved } from '../syntax.js';
import { aliasUses, withAnchorsAhead } from './anchors.js';

/** The text of one member, with its comments. */
interface Span {
  start: number;
  end: number;
  value: Syntax;
  /** Between brackets: the rest of its line behind the comma, where its comment is. */
  tail?: [start: number, end: number];
}

/** The indexes of each collection's members in their new order, for the collections of one text. */
export type Ordering = ReadonlyMap<Syntax, number[]>;

export type Orderings = ReadonlyMap<Source, Ordering>;

export interface Reordered {
  text: string;
  /** The orders that were used, which anchors may have changed. */
  moves: Ordering;
}

/** The indexes of a collection's members, in the order in which `arrange` puts their keys. */
export function orderOf({ members }: Syntax, arrange: (keys: string[]) => string[]): number[] {
  // A merge key goes first, as the base that the rest override.
  const order: number[] = [];
  const indexes = new Map<string, number>();
  for (const [index, { key = String(index), isMerge }] of members.entries()) {
    if (isMerge) order.push(index);
    else indexes.set(key, index);
  }
  for (const key of arrange([...indexes.keys()])) order.push(indexes.get(key) as number);
  return order;
}

/** Moves members as text. Comments go with their members; commas and blank lines stay where they are. */
export function reorder(root: Syntax, ordering: Ordering): Reordered {
  const { text, lines, hasAliases } = root.source;
  const uses = aliasUses(root);
  const starts = [...ordering.keys()].map(({ start }) => start).sort((a, b) => a - b);
  let result = '';
  const moves = new Map<Syntax, number[]>();

  function write({ start, end, value }: Span): void {
    if (value.kind === 'scalar' || countUpTo(starts, value.end) === countUpTo(starts, value.start - 1)) {
      result += text.slice(start, end);
      return;
    }
    const spans = value.isFlow ? flowSpans(value) : blockSpans(value, lines);
    let order = ordering.get(value);
    if (order && hasAliases) order = withAnchorsAhead(order, value.members, uses);
    if (order?.some((from, to) => from !== to)) moves.set(value, order);
    // The member behind a dash has no margin of its own.
    const isBehindDash = (span: Span): boolean => !value.isFlow && lines.column(span.start) > 0;
    let position = start;
    for (const [index, slot] of spans.entries()) {
      const moved = spans[order?.[index] ?? index] as Span;
      result += text.slice(position, slot.start);
      position = slot.end;
      if (isBehindDash(moved) && !isBehindDash(slot)) result += ' '.repeat(lines.column(moved.start));
      const skipped = isBehindDash(slot) && !isBehindDash(moved) ? lines.margin(moved.start).length : 0;
      write(skipped === 0 ? moved : { ...moved, start: moved.start + skipped });
      if (slot.tail && moved.tail) {
        result += text.slice(position, slot.tail[0]) + text.slice(...moved.tail);
        position = slot.tail[1];
      }
    }
    result += text.slice(position, end);
  }

  write({ start: 0, end: text.length, value: root });
  return { text: result, moves };
}

const TAIL = /([ \t]*,?)([ \t]*(?:(?:#|\/\/).*)?)(?=\r?\n)/y;

/** Comments can go with their members only if each member ends a line. */
function flowSpans({ members, source: { text, lines } }: Syntax): Span[] {
  const bare = members.map(({ start, value }) => ({ start, end: value.end, value }));
  const spans: Span[] = [];
  for (const { start, end, value } of bare) {
    TAIL.lastIndex = end;
    const [, comma = '', comment] = TAIL.exec(text) ?? [];
    if (comment === undefined || !lines.isFirstOnLine(start)) return bare;
    const top = lines.startWithComments(start, spans.at(-1)?.end ?? 0);
    const from = end + (comma.endsWith(',') ? comma.length : 0);
    spans.push({ start: top + lines.margin(top).length, end, value, tail: [from, TAIL.lastIndex] });
  }
  return spans;
}

function blockSpans(collection: Syntax, lines: Lines): Span[] {
  let previousEnd: number | undefined;
  return collection.members.map(({ start: key, value }) => {
    const first = (): number => (!lines.isFirstOnLine(key) ? key : lines.startWithComments(key, 0));
    const start = previousEnd === undefined ? first() : lines.skipBlank(previousEnd);
    previousEnd = lines.afterWithComments(value.end, lines.column(key));
    return { start, end: previousEnd, value };
  });
}

/** The data that a text has once these lists are reordered. */
export function reorderedData(written: Syntax, moves: Ordering): unknown {
  const syntax = resolved(written);
  if (syntax.kind === 'scalar') return syntax.value;
  const dataOf = ({ value }: SyntaxMember): unknown => reorderedData(value, moves);
  if (syntax.kind === 'map')
    return Object.fromEntries([...effectiveMembers(syntax)].map(([key, member]) => [key, dataOf(member)]));
  const items = syntax.members.map(dataOf);
  return moves.get(syntax)?.map(index => items[index]) ?? items;
}
