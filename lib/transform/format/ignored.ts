import type { Orderings } from '../../text/edit/reorder.js';
import type { Source, Syntax } from '../../text/syntax.js';
import type { TextTree } from '../../text/tree.js';

const IGNORE = /(?<=^|[\s,[{])(?:(?:#|\/\/)[ \t]*prettier-ignore[ \t]*(?=\r?\n|$)|\/\*\s*prettier-ignore\s*\*\/)/g;

interface Ignored {
  value: Syntax;
  /** The collection around it, if sorting that would part it from its comment. */
  pinned?: Syntax | undefined;
}

/** Without the collections in a node that a `prettier-ignore` comment stands before. */
export const withoutIgnored = (orderings: Orderings): Orderings =>
  new Map(
    [...orderings].map(([source, ordering]) => {
      const ignored = ignoredIn(source);
      const stays = (syntax: Syntax): boolean =>
        ignored.some(
          ({ value, pinned }) => syntax === pinned || (syntax.start >= value.start && syntax.end <= value.end),
        );
      return [source, ignored.length > 0 ? new Map([...ordering].filter(([syntax]) => !stays(syntax))) : ordering];
    }),
  );

const ignoredIn = (source: Source): Ignored[] =>
  [...source.text.matchAll(IGNORE)].flatMap(({ index }) => ignoredAt(index, (source as TextTree).root, true) ?? []);

/** Undefined if the offset is in a string, and so in no comment. */
function ignoredAt(offset: number, holder: Syntax, isRoot = false): Ignored | undefined {
  const member = holder.members.find(({ value }) => value.end > offset);
  if (!member) return undefined;
  const { value } = member;
  if (member.start <= offset) return value.isFlow && value.start > offset ? { value } : ignoredAt(offset, value);
  const leavesComment = holder.isFlow || (isRoot && member === holder.members[0]);
  return { value, pinned: leavesComment ? holder : undefined };
}
