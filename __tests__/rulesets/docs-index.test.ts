import core from '../../rulesets/core.js';
import { RULES, readDoc } from '../support/rule-pages.js';

const INDEX = readDoc('rules.md');
const ROWS = INDEX.split(/^## /m).flatMap(section =>
  (section.match(/^\| \[.*/gm) ?? []).map(row => {
    const cells = row.split('|').map(cell => cell.trim());
    return { heading: section.split('\n')[0], name: cells[1].split('`')[1], setting: cells[2], cells };
  }),
);

test('the index lists each rule once, under its ruleset and with its default', () => {
  const listed = ROWS.map(
    ({ name, heading, setting }) => `${name}, ${heading.replace('The command ', '')}, ${setting}`,
  );
  const actual = RULES.map(({ name, home, severity, isOff }) => `${name}, ${home}, ${isOff ? 'off' : severity}`);
  expect(listed.sort()).toEqual(actual.sort());
});

test('the index links each rule to its page', () => {
  expect(INDEX.match(/^\[.*\]: .*/gm).sort()).toEqual(
    RULES.map(({ name }) => `[\`${name}\`]: rules/${name}.md`).sort(),
  );
});

test('the index marks the rules of spectral-strict/core', () => {
  const marked = ROWS.filter(({ cells }) => cells[1].endsWith('(core)')).map(({ name }) => name);
  expect(marked.sort()).toEqual(Object.keys(core.rules).sort());
});

test('the cells of the index are short', () => {
  expect(ROWS.flatMap(({ cells }) => cells).filter(cell => cell.length > 70)).toEqual([]);
});

test('the page on the stock rules leads to the index', () => {
  expect(readDoc('stock-rules.md')).toContain('(rules.md#spectral-strict)');
});
