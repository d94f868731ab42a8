import fs from 'node:fs';
import path from 'node:path';
import { DOCS_URL } from '../../rulesets/documentation.js';
import { BAD, BAD_SCHEMA, COMMAND, GOOD, RULE, run, runCore, withSchema } from '../support/command.js';
import { schemas, writeFiles } from '../support/lint.js';
import { node, PROJECT } from '../support/package.js';
import { RULES, RULESETS } from '../support/rule-pages.js';

const explain = (...args) => run({}, args, { command: 'explain' });
const PATHS = 'paths: { /a: {} }\n';

describe('explain', () => {
  test("prints a rule's page as text", async () => {
    const { status, stdout } = await explain('typed-enum');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^typed-enum\n\nWarning, all versions\..*\nBad\n\n {4}openapi: 3\.1\.0\n/s);
    expect(stdout).toContain('the `spectral:oas` rule (docs/stock-rules.md)');
    expect(stdout).not.toMatch(/```|\]\(/);
  });

  test('alone, lists each rule with its default', async () => {
    const rows = [...(await explain()).stdout.matchAll(/^ {2}(\S+) +(\w+) +\S/gm)].map(
      ([, name, level]) => `${name} ${level}`,
    );
    expect(rows.sort()).toEqual(RULES.map(({ name, severity, isOff }) => `${name} ${isOff ? 'off' : severity}`).sort());
  });

  test.each([
    ['typed-enums', 'Did you mean "typed-enum"?'],
    ['nullable', 'Did you mean "nullable-effective"?'],
    ['no--siblings', `Did you mean 'no-$ref-siblings'? It needs the quotes`],
    ['../rules', '"spectral-strict explain" lists them'],
  ])('%s gets advice', async (name, advice) => {
    expect(await explain(name)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
  });
});

test.each([
  [{ CI: 'true' }, false],
  [{ FORCE_COLOR: '0' }, false],
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
])('with %j, colours in a pipe are %s', async (env, isColoured) => {
  const page = await run({}, ['typed-enum'], { command: 'explain', env });
  const report = await run({ 'api.yaml': BAD }, ['api.yaml', '-f', 'source'], { env });
  expect([page, report].map(({ stdout }) => stdout.includes('\u001b['))).toEqual([isColoured, isColoured]);
});

describe('the documentation URL', () => {
  test('of each rule is its packaged page, in this version', () => {
    const { name, version, files } = JSON.parse(fs.readFileSync(path.join(PROJECT, 'package.json'), 'utf8'));
    expect([DOCS_URL.endsWith(`/${name}@${version}/docs`), files.includes('docs')]).toEqual([true, true]);
    for (const [rule, { documentationUrl }] of Object.values(RULESETS).flatMap(({ rules }) => Object.entries(rules)))
      expect(documentationUrl).toBe(`${DOCS_URL}/rules/${rule}.md`);
  });

  test('is the helpUri in SARIF, and is shown in the source format if asked for', async () => {
    const url = `${DOCS_URL}/rules/${RULE}.md`;
    const report = async (...flags) => (await run({ 'api.yaml': BAD }, ['api.yaml', '-f', ...flags])).stdout;
    const { rules } = JSON.parse(await report('sarif')).runs[0].tool.driver;
    expect(rules.find(({ id }) => id === RULE).helpUri).toBe(url);
    expect(await report('source', '--show-documentation-url')).toContain(url);
    expect(await report('source')).not.toContain(url);
  });
});

describe('a long report', () => {
  const numbered = (count, text) => Array.from({ length: count }, (_, index) => text.replaceAll('N', index)).join('\n');
  const MANY = schemas(
    '3.1',
    `${numbered(7, 'WN: { type: string, nullable: true }')}\nE: { type: integer, example: x }`,
  );

  async function onTerminal(...flags) {
    const terminal = 'Object.assign(process.stdout, { isTTY: true, columns: 60 });';
    const folder = writeFiles({ 'api.yaml': MANY, 'terminal.cjs': terminal });
    const args = ['-r', './terminal.cjs', COMMAND, 'lint', 'api.yaml', '-r', 'spectral-strict/core', ...flags];
    return (await node(folder, args, { env: { NO_COLOR: '1' } })).stdout;
  }

  test('shows the first few findings of a rule on a terminal, and a count', async () => {
    const stdout = await onTerminal();
    expect(stdout.match(/^api\.yaml:\d+/gm)).toEqual(['api.yaml:4', 'api.yaml:5', 'api.yaml:6', 'api.yaml:11']);
    expect(stdout).toContain('… and 4 more of nullable-effective');
    expect(stdout).toContain('  "nullable" means nothing from OpenAPI 3.1. Write type:\n  [string, "null"].');
    expect(stdout).toMatch(/8 findings in 1 file\n.*7 {2}warning {2}nullable-effective\n\n4 of them are not shown/s);
    expect((await onTerminal('--show-all')).match(/^api\.yaml:\d+/gm)).toHaveLength(8);
  });

  test('is cut by --max-problems, errors last, and still fails', async () => {
    const { found, stderr } = await runCore({ 'api.yaml': MANY }, ['api.yaml', '--max-problems', '2']);
    expect(found).toEqual(['api.yaml:4 nullable-effective', `api.yaml:11 ${RULE}`]);
    expect(stderr).toContain('--max-problems shows 2 of 8 findings.');
    expect(await runCore({ 'api.yaml': MANY }, ['api.yaml', '--max-problems=0'])).toMatchObject({
      status: 1,
      found: [],
    });
  });
});

test('the source format marks the key if the finding is about that, and else the value', async () => {
  const text = withSchema('{ properties: { name: {}, age: { type: integer } }, example: { nmae: Rex, age: old } }');
  const { stdout } = await run({ 'api.yaml': text }, ['api.yaml', '-r', 'spectral-strict/core', '-f', 'source']);
  const marked = [...stdout.matchAll(/(.*)\n( +)(\^+)/g)].map(([, line, margin, marks]) =>
    line.substr(margin.length, marks.length),
  );
  expect(marked).toEqual(['nmae', 'old']);
});

test("annotations for GitHub keep a file's name and a message whole", async () => {
  const files = { 'a,b::c.yaml': withSchema(`{ type: integer, example: '1%0A2' }`) };
  const { stdout } = await run(files, ['a,b::c.yaml', '-r', 'spectral-strict/core', '-f', 'github-actions']);
  expect(stdout).toBe(
    `::error title=${RULE},file=a%2Cb%3A%3Ac.yaml,col=34,endColumn=41,line=4,endLine=4::` +
      `Example must be an integer, but is the string "1%250A2". If the example is right, change "type".%0ADocumentation: ${DOCS_URL}/rules/${RULE}.md`,
  );
});

describe('a folder', () => {
  test('gives its descriptions, and not their fragments nor other files', async () => {
    const files = {
      'apis/[v1]/a.yaml':
        withSchema(`{ allOf: [{ $ref: ../part.yaml }, { $ref: '../parts.yaml#/components/schemas/A' }] }`) + PATHS,
      'apis/b.JSON': { openapi: '3.1.0', paths: { '/b': {} }, components: { schemas: { B: { $ref: 'part.yaml' } } } },
      'apis/wide.yml': Buffer.from(`\ufeff${BAD}`, 'utf16le'),
      'apis/broken.yaml': 'openapi: 3.1.0\ninfo: [',
      'apis/part.yaml': BAD_SCHEMA,
      'apis/parts.yaml': GOOD,
      'apis/package.json': { dependencies: { swagger: '2.0.0' } },
      'apis/chart.yaml': '{{ if .Values }}: [',
      'apis/built/a.yaml': BAD,
      'apis/node_modules/a.yaml': BAD,
      'apis/.cache/a.yaml': BAD,
    };
    const { found, stderr } = await runCore(files, ['apis', '!**/built/**', '-v']);
    expect(stderr.match(/(?<=^Linted ).*/gm).sort()).toEqual([
      'apis/[v1]/a.yaml',
      'apis/b.JSON',
      'apis/broken.yaml',
      'apis/wide.yml',
    ]);
    expect(found.filter(finding => finding.includes(RULE)).sort()).toEqual([
      `apis/part.yaml:2 ${RULE}`,
      `apis/wide.yml:4 ${RULE}`,
    ]);
  });

  test('with no description is an error', async () => {
    expect(await run({ 'a.yaml': BAD_SCHEMA }, ['.'])).toMatchObject({
      status: 2,
      stderr: 'The folder . holds no OpenAPI description.\n',
    });
  });
});

test("-r spectral:oas runs Spectral's own rules", async () => {
  const { stdout } = await run({ 'api.yaml': BAD }, ['api.yaml', '-r', 'spectral:oas', '-f', 'json']);
  expect(JSON.parse(stdout).find(({ code }) => code === RULE).message).toBe('"example" property type must be integer');
});

test('long flags work in camel case, and the camel-case flags of format stay', async () => {
  const args = ['--stdinFilepath=a.yaml', '--failSeverity', 'warn', '--displayOnlyFailures'];
  expect(await runCore({}, args, { input: withSchema('{ nullable: true }') })).toMatchObject({
    status: 1,
    found: ['a.yaml:4 nullable-effective'],
  });
  const { stderr } = await run({ 'a.yaml': GOOD }, ['a.yaml', '--sortFile', 'gone.json'], { command: 'format' });
  expect(stderr).toContain('gone.json');
});

test('a function that throws is named with its cause, once', async () => {
  const files = {
    'api.yaml': schemas('3.1', 'A: {}\nB: {}'),
    'functions/snag.js': `export default function snag() { throw new Error('tangled'); }`,
    '.spectral.yaml': `functions: [snag]\nrules: { a: { given: '$.components.schemas[*]', then: { function: snag } } }`,
  };
  const { status, stderr } = await run(files, ['api.yaml']);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/api\.yaml: Function "snag" threw an exception: tangled\.\n$/),
  ]);
});
