// Where a finding is shown. The ranges are Spectral's, so that the command and the editor underline the same text.
import type { Key } from './json.js';
import { isBlockScalar, membersAlong, type Syntax, type SyntaxMember, type TextFormat } from './syntax.js';

export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

/** The range of the value at a path, or of the nearest that has one. `style` is that of one of Spectral's two parsers. */
export function rangeAt(root: Syntax, path: readonly Key[], style: TextFormat): Range {
  const { text, lines } = root.source;
  const isEmptyItem = ({ key, value }: SyntaxMember): boolean => key === undefined && value.start === value.end;
  const member = membersAlong(root, path).findLast(candidate => !isEmptyItem(candidate));
  const value = member?.value ?? root;
  if (style === 'json') return { start: lines.position(value.start), end: lines.position(value.end) };
  // In YAML's style, a collection runs from its key to the end of its last value.
  let start = member?.key !== undefined && value.kind !== 'scalar' ? member.keyEnd + 1 : value.start;
  if (!member && start === text.indexOf('\n') + 1) start = 0;
  let last = value;
  while (last.members.length > 0) last = (last.members.at(-1) as SyntaxMember).value;
  const end = isBlockScalar(last) ? lines.skipBlank(lines.after(last.end)) - 1 : last.end;
  return { start: lines.position(start), end: lines.position(end) };
}

/** The path at which a value is written: below a YAML alias or merge key, that is below the anchor. */
export function writtenPath(root: Syntax, path: Key[]): Key[] {
  const members = root.source.hasAliases ? membersAlong(root, path) : [];
  const wanted = members.at(-1);
  if (!wanted) return path;
  const written: Key[] = [];
  for (let outer: Pick<SyntaxMember, 'value' | 'isMerge'> = { value: root }; ; ) {
    const index = outer.value.members.findLastIndex(({ start }) => start <= wanted.start);
    const member = outer.value.members[index];
    if (!member) return path;
    const isSourceOfMerge = member.key === undefined ? outer.isMerge : member.isMerge;
    if (!isSourceOfMerge) written.push(member.key ?? index);
    if (member.key === wanted.key && member.value.start === wanted.value.start)
      return [...written, ...path.slice(members.length)];
    outer = member;
  }
}
