import fs from 'node:fs';
import path from 'node:path';
import core from '../../rulesets/core.js';
import { STOCK_RULES } from '../../rulesets/oas-rules.js';
import { PLAIN_RULES } from '../../rulesets/plain-rules.js';
import { run } from '../support/command.js';
import { lint, lintFile, spectralWith, writeFiles } from '../support/lint.js';
import { DOCS, RULES, RULESETS, readPage } from '../support/rule-pages.js';

const SEVERITIES = ['error', 'warn', 'info'];
const SEVERITY_WORDS = { error: 'Error', warn: 'Warning', info: 'Info' };
const TERMINAL_WIDTH = 100;
// Under Spectral, the first finds nothing, and the message of the second holds an absolute path.
const ABOUT_MISSING_FILES = ['external-value-exists', 'overlay-extends-readable'];
const ENGINES = new Map(Object.entries(RULESETS).map(([home, ruleset]) => [home, spectralWith(ruleset)]));

const asShown = findings => findings.map(({ line, message }) => `line ${line}: ${message}\n`).join('');

async function throughEngine({ name, home, severity, isOff }, files, main) {
  const spectral = isOff ? spectralWith({ extends: [RULESETS[home]], rules: { [name]: severity } }) : ENGINES.get(home);
  const findings = await lintFile(writeFiles(files), main, spectral);
  // These have the severity of the rule's definition.
  return findings.map(finding => ({ ...finding, severity }));
}

async function throughCommand({ home }, files, main) {
  const [command, ...args] = {
    'traffic check': ['traffic', 'check', ...Object.keys(files)],
    'spectral-strict/overlay': ['overlay', 'validate', main],
  }[home] ?? ['lint', main];
  const { folder, status, stdout, stderr } = await run(files, [...args, '-f', 'json'], { command });
  if (status > 1) throw new Error(stderr);
  return JSON.parse(stdout).map(({ code, source, range, message, severity }) => ({
    rule: code,
    file: path.relative(folder, source),
    line: range.start.line + 1,
    message,
    severity: SEVERITIES[severity],
  }));
}

async function findingsOf(rule, files, main) {
  const needsCommand = !ENGINES.has(rule.home) || ABOUT_MISSING_FILES.includes(rule.name);
  const findings = await (needsCommand ? throughCommand : throughEngine)(rule, files, main);
  return findings.filter(finding => finding.rule === rule.name);
}

test('the pages under docs/rules are those of the rules', () => {
  expect(fs.readdirSync(path.join(DOCS, 'rules')).sort()).toEqual(RULES.map(({ name }) => `${name}.md`).sort());
});

describe.each(RULES.map(rule => [rule.name, rule]))('the page of %s', (name, rule) => {
  test('opens with the severity, and says how to get the rule', () => {
    const { title, opening } = readPage(name);
    expect(title).toBe(`# ${name}`);
    expect(opening.split(',')[0]).toBe(SEVERITY_WORDS[rule.severity]);
    expect(opening.includes('off by default')).toBe(rule.isOff);
    if (rule.isOff) expect(opening).toContain(`\`${name}: ${rule.severity}\``);
    if (name in STOCK_RULES || name in PLAIN_RULES) expect(opening).toContain('(../stock-rules.md)');
    else if (rule.home !== 'spectral-strict') expect(opening.toLowerCase()).toContain(rule.home.toLowerCase());
  });

  test('shows the findings of its bad example, and its good example has none', async () => {
    const { main, bad, good, output } = readPage(name);
    const [inBad, inGood] = await Promise.all([bad, good].map(files => findingsOf(rule, files, main)));
    expect(asShown(inBad)).toBe(output);
    expect(new Set(inBad.map(({ file, severity }) => `${file} ${severity}`))).toEqual(
      new Set([`${main} ${rule.severity}`]),
    );
    expect(inGood).toEqual([]);
  });

  test('has tables and examples that fit a terminal, and links to files that exist', () => {
    const { text, bad, good } = readPage(name);
    const lines = [...(text.match(/^\|.*/gm) ?? []), ...[bad, good].flatMap(Object.values).join('').split('\n')];
    expect(lines.filter(line => line.length > TERMINAL_WIDTH)).toEqual([]);
    const linked = [...text.matchAll(/\]\(([^):#]+)[)#]/g)].map(([, file]) => file);
    expect(linked.filter(file => !fs.existsSync(path.join(DOCS, 'rules', file)))).toEqual([]);
  });
});

describe.each(Object.keys(core.rules))('the core rule %s', name => {
  test('is well named and recommended', () => {
    expect(name).toMatch(/^[a-z0-9]+(-[a-z0-9]+)+$/);
    expect(core.rules[name]).toMatchObject({ recommended: true, description: expect.stringMatching(/\.$/) });
  });

  test('has examples in which no other core rule finds anything', async () => {
    const { main, bad, good } = readPage(name);
    expect(new Set((await lint(bad[main])).map(({ rule }) => rule))).toEqual(new Set([name]));
    expect(await lint(good[main])).toEqual([]);
  });
});
