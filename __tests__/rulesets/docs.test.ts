import fs from 'node:fs';
import path from 'node:path';
import core from '../../rulesets/core.js';
import { lint } from '../support/lint.js';
import { PROJECT } from '../support/package.js';

const read = file => fs.readFileSync(path.join(PROJECT, file), 'utf8');
const NAMES = Object.keys(core.rules);

test('the pages under docs/rules are those of the rules', () => {
  expect(fs.readdirSync(path.join(PROJECT, 'docs/rules')).sort()).toEqual(NAMES.map(name => `${name}.md`).sort());
});

describe.each(NAMES)('%s', name => {
  const blocks = heading => {
    const section = read(`docs/rules/${name}.md`)
      .split(/^## /m)
      .find(text => text.startsWith(`${heading}\n`));
    return [...section.matchAll(/```\w+\n(.*?)```/gs)].map(([, text]) => text);
  };

  test('is well named, recommended and listed in the README', () => {
    expect(name).toMatch(/^[a-z0-9]+(-[a-z0-9]+)+$/);
    expect(core.rules[name]).toMatchObject({ recommended: true, description: expect.stringMatching(/\.$/) });
    expect(read('README.md')).toContain(`docs/rules/${name}.md`);
  });

  test('its bad example gets the findings that the page shows, and no others', async () => {
    const [document, output] = blocks('Bad');
    const findings = await lint(document);
    expect(findings.map(({ line, message }) => `line ${line}: ${message}\n`).join('')).toBe(output);
    expect(new Set(findings.map(({ rule }) => rule))).toEqual(new Set([name]));
  });

  test('its good example is clean', async () => {
    expect(await lint(blocks('Good')[0])).toEqual([]);
  });
});
