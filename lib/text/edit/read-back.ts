import { Failure } from '../failure.js';
import { firstDifference, type Key } from '../json.js';
import { readBlock } from '../read/scalars.js';
import { isBlockScalar, memberOf, positionAt, resolved, type Syntax, type SyntaxMember, textOf } from '../syntax.js';
import { readTree, syntaxErrorIn, type TextTree } from '../tree.js';

const BLANK_OR_COMMENT = /^[ \t]*(#|\r?$)/;

/** Reads edited YAML, which has more corners than any editor knows. Better no result than one that says something else. */
export function readBack(text: string, expected: unknown, original: TextTree): TextTree {
  let tree = readTree(original.name, text);
  let wrong = faultIn(tree, expected);
  if (wrong) {
    tree = readTree(original.name, withBlocksEnded(tree, expected));
    wrong = faultIn(tree, expected);
  }
  if (!wrong) return tree;
  throw new Failure(`${positionAt(original.root, wrong)}: the changes cannot be written without altering this value.`);
}

const faultIn = ({ data, flaws }: TextTree, expected: unknown): Key[] | undefined =>
  firstDifference(expected, data) ?? (syntaxErrorIn({ flaws }) ? [] : undefined);

/** A blank line or a comment that comes to stand below a block of text may become part of it. This sets them apart again. */
function withBlocksEnded({ text, root }: TextTree, data: unknown): string {
  const wrong = new Map<Syntax, string>();
  function visit(holder: Syntax, expected: unknown): void {
    for (const [key, value] of typeof expected === 'object' ? Object.entries(expected ?? {}) : []) {
      const member = memberOf(holder, key);
      if (member && isBlockScalar(member.value) && member.value.value !== value)
        wrong.set(member.value, endedBlock(member, value));
      else if (member) visit(resolved(member.value), value);
    }
  }
  visit(root, data);
  let result = '';
  let position = 0;
  for (const [{ start, end }, block] of [...wrong].sort(([a], [b]) => a.start - b.start)) {
    result += text.slice(position, start) + block;
    position = end;
  }
  return result + text.slice(position);
}

function endedBlock({ start, value: block }: SyntaxMember, expected: unknown): string {
  const column = block.source.lines.column(start);
  const lineEnd = /\r?\n/.exec(block.source.text)?.[0] ?? '\n';
  const own = textOf(block).split(lineEnd);
  const takenIn: string[] = [];
  const isRight = (): boolean => readBlock([...own, ''].join('\n'), 0, column)?.text === expected;
  while (BLANK_OR_COMMENT.test(own.at(-1) as string) && !isRight()) takenIn.unshift((own.pop() as string).trimStart());
  // With `+`, even an empty line is part of the text.
  while (/^.\d?\+/.test(own[0] as string) && takenIn[0] === '') takenIn.shift();
  return [...own, ...takenIn.map(line => line && ' '.repeat(column) + line)].join(lineEnd);
}
