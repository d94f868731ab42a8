import fs from 'node:fs';
import path from 'node:path';
import { run } from './command.js';
import { dedent } from './lint.js';

export const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

/** A text before and after. A line that ends in ` <-` is only in the first, and one that ends in ` <+` only in the second. */
export function versionsOf(marked) {
  const lines = dedent(marked).split('\n');
  const without = (mark, other) =>
    lines
      .filter(line => !line.endsWith(mark))
      .map(line => (line.endsWith(other) ? line.slice(0, -other.length).trimEnd() : line))
      .join('\n');
  return { before: without('<+', '<-'), after: without('<-', '<+') };
}

/**
 * One test for each marked text: `lint --fix` with these flags gives exactly the second version,
 * and finds no more to do afterwards. All are fixed in one run.
 */
export function testFixes(flags, texts) {
  const cases = Object.entries(texts).map(([title, text], index) => ({
    title,
    file: `${index}.yaml`,
    ...versionsOf(text),
  }));
  const files = cases.map(({ file }) => file);
  let folder: string;
  let again: string;
  beforeAll(async () => {
    const inputs = Object.fromEntries(cases.map(({ file, before }) => [file, before]));
    ({ folder } = await run(inputs, [...files, '--fix', ...flags]));
    ({ stderr: again } = await run(folder, [...files, '--fix-dry-run', ...flags]));
  });
  test.each(cases)('$title', ({ file, after }) => expect(read(folder, file)).toBe(after));
  test('a second run has nothing to fix', () => expect(again).toMatch(/There is nothing (else )?to fix/));
}
