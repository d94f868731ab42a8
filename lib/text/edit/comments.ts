// Which comments of a YAML text belong to which value, so that they can go along when it is written elsewhere.
import { isBlockScalar, type Source, type Syntax } from '../syntax.js';
import type { TextTree } from '../tree.js';

export interface Comments {
  /** On lines of their own, ahead of the value's key or dash. */
  above: string[];
  /** At the end of its first or last line. */
  behind: string[];
  /** On lines of their own at its end, and indented as part of it. */
  below: string[];
  /** Whether it has comments between its brackets. */
  holdsSome?: boolean;
}

/** A value, and the column of its key or dash. */
interface Placed {
  value: Syntax;
  column: number;
  outer?: Placed;
}

const MAY_COMMENT = /(^|\s)#/;
const COMMENT = /(?<=^|\s)#[^\r\n]*/g;

/** A quick test, for most parts of a text hold none. */
export const mayHoldComment = ({ text, format }: Source, start = 0, end = text.length): boolean =>
  format === 'yaml' && MAY_COMMENT.test(text.slice(start, end));

const known = new WeakMap<Source, Map<Syntax, Comments>>();

/** By the value that they are about. */
export function commentsIn(tree: TextTree): ReadonlyMap<Syntax, Comments> {
  if (!known.has(tree)) known.set(tree, readComments(tree.root));
  return known.get(tree) as Map<Syntax, Comments>;
}

function readComments(root: Syntax): Map<Syntax, Comments> {
  const { text, lines } = root.source;
  const found = new Map<Syntax, Comments>();
  // Prose, such as Markdown, has a root without extent.
  if (root.end === 0 || !mayHoldComment(root.source)) return found;
  let position = 0;
  let last: Placed | undefined;

  function commentsOf({ value, outer }: Placed): Comments {
    if (outer?.value.isFlow) commentsOf(outer).holdsSome = true;
    const comments = found.get(value) ?? { above: [], behind: [], below: [] };
    found.set(value, comments);
    return comments;
  }

  /** A comment behind a closing bracket is about the whole collection. */
  function endedBefore(offset: number, inner: Placed): Placed {
    const { outer } = inner;
    return outer?.value.isFlow && outer.value.end <= offset ? endedBefore(offset, outer) : inner;
  }

  function indentedUnder(column: number, inner: Placed): Placed {
    const { outer } = inner;
    return outer?.outer && (inner.column > column || outer.value.isFlow) ? indentedUnder(column, outer) : inner;
  }

  /** Reads the text between the values, up to the member that comes next. */
  function readGap(end: number, next?: Placed): void {
    for (const match of text.slice(position, end).matchAll(COMMENT)) {
      const [comment, offset] = [match[0].trimEnd(), position + match.index];
      const column = lines.column(offset);
      if (last && !lines.isFirstOnLine(offset)) commentsOf(endedBefore(offset, last)).behind.push(comment);
      else if (next && (!last || last === next.outer || column <= next.column)) commentsOf(next).above.push(comment);
      else if (last) commentsOf(indentedUnder(column, last)).below.push(comment);
    }
    position = Math.max(position, end);
  }

  function visit(placed: Placed): void {
    const { value } = placed;
    for (const { start, keyEnd, value: inner } of value.members) {
      const member = { value: inner, column: value.isFlow ? Infinity : lines.column(start), outer: placed };
      readGap(start, member);
      position = Math.max(position, keyEnd);
      last = member;
      visit(member);
    }
    if (value.kind === 'map' || value.kind === 'list') return;
    readGap(value.start, placed);
    last = placed;
    if (isBlockScalar(value)) readGap(Math.min(lines.after(value.start), text.length));
    position = Math.max(position, value.end);
  }

  const top = { value: root, column: -1 };
  visit(top);
  readGap(text.length, last ? undefined : top);
  return found;
}

/** All the comments at and in a value, in written order. */
export function allCommentsOf(value: Syntax, comments: ReadonlyMap<Syntax, Comments>): string[] {
  if (comments.size === 0) return [];
  const { above = [], behind = [], below = [] } = comments.get(value) ?? {};
  return [...above, ...behind, ...value.members.flatMap(member => allCommentsOf(member.value, comments)), ...below];
}
