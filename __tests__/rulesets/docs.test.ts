import fs from 'node:fs';
import path from 'node:path';
import core from '../../rulesets/core.js';
import { ADDED_RULES, STOCK_RULES } from '../../rulesets/oas-rules.js';
import { PLAIN_RULES } from '../../rulesets/plain-rules.js';
import { run } from '../support/command.js';
import { lint } from '../support/lint.js';
import { PROJECT } from '../support/package.js';

const read = file => fs.readFileSync(path.join(PROJECT, file), 'utf8');
const NAMES = Object.keys(core.rules);
const ADDED = Object.keys(ADDED_RULES);

test('the pages under docs/rules are those of the rules', () => {
  expect(fs.readdirSync(path.join(PROJECT, 'docs/rules')).sort()).toEqual(
    [...NAMES, ...ADDED].map(name => `${name}.md`).sort(),
  );
});

function blocksOf(name, heading) {
  const section = read(`docs/rules/${name}.md`)
    .split(/^## /m)
    .find(text => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/```\w+\n(.*?)```/gs)].map(([, text]) => text);
}

test('the page on the stock rules lists each with its setting', () => {
  const rows = read('docs/stock-rules.md').split('\n');
  const settingOf = name =>
    rows
      .find(row => row.split('|')[1]?.includes(`\`${name}\``))
      ?.split('|')[2]
      .trim();
  for (const [name, { recommended, severity }] of Object.entries({ ...STOCK_RULES, ...PLAIN_RULES }))
    expect([name, settingOf(name)]).toEqual([name, recommended === false ? 'off' : severity]);
});

// Through the command, which can look for files.
test.each(ADDED)('the page of %s shows what the rule does', async name => {
  const [[bad, output], [good]] = [blocksOf(name, 'Bad'), blocksOf(name, 'Good')];
  const reportOn = async document => {
    const { stdout } = await run({ 'api.yaml': document, 'examples/owl.json': '{}' }, ['api.yaml', '-f', 'json']);
    const findings = JSON.parse(stdout).filter(({ code }) => code === name);
    return findings.map(({ range, message }) => `line ${range.start.line + 1}: ${message}\n`).join('');
  };
  expect([await reportOn(bad), await reportOn(good)]).toEqual([output, '']);
  expect(read('README.md')).toContain(`docs/rules/${name}.md`);
});

describe.each(NAMES)('%s', name => {
  test('is well named, recommended and listed in the README', () => {
    expect(name).toMatch(/^[a-z0-9]+(-[a-z0-9]+)+$/);
    expect(core.rules[name]).toMatchObject({ recommended: true, description: expect.stringMatching(/\.$/) });
    expect(read('README.md')).toContain(`docs/rules/${name}.md`);
  });

  test('its bad example gets the findings that the page shows, and no others', async () => {
    const [document, output] = blocksOf(name, 'Bad');
    const findings = await lint(document);
    expect(findings.map(({ line, message }) => `line ${line}: ${message}\n`).join('')).toBe(output);
    expect(new Set(findings.map(({ rule }) => rule))).toEqual(new Set([name]));
  });

  test('its good example is clean', async () => {
    expect(await lint(blocksOf(name, 'Good')[0])).toEqual([]);
  });
});
