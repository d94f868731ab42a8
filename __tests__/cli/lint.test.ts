import fs from 'node:fs';
import path from 'node:path';
import { FORMATS } from '../../cli/report/formats.js';
import { BAD, BAD_SCHEMA, GOOD, RULE, run, runCore, withSchema } from '../support/command.js';
import { writeFiles } from '../support/lint.js';

const CORE = ['-r', 'spectral-strict/core'];
const WARNING = withSchema('{ properties: { a: {} }, required: [b] }');
const OWN_RULE = 'rules: { own: { given: $, then: { field: absent, function: truthy } } }';
const codes = ({ stdout }) => JSON.parse(stdout).map(({ code }) => code);

describe('rulesets', () => {
  test('with no configuration, the default ruleset runs', async () => {
    expect(codes(await run({ 'a.yaml': BAD }, ['-f', 'json', 'a.yaml']))).toEqual(
      expect.arrayContaining([RULE, 'oas3-api-servers']),
    );
  });

  test.each([
    ['.spectral.yaml', OWN_RULE, []],
    ['spectral.json', '{"rules": {"own": {"given": "$", "then": {"field": "absent", "function": "truthy"}}}}', []],
    [
      '.spectral.mjs',
      "import { truthy } from '@stoplight/spectral-functions';\nexport default { rules: { own: { given: '$', then: { field: 'absent', function: truthy } } } };",
      [],
    ],
    ['rules/own.yml', OWN_RULE, ['-r', 'rules/own.yml']],
    ['node_modules/house-rules/ruleset.yaml', OWN_RULE, ['-r', 'house-rules/ruleset.yaml']],
  ])('%s is found', async (name, ruleset, args) => {
    expect(codes(await run({ 'a.yaml': BAD, [name]: ruleset }, ['-f', 'json', ...args, 'a.yaml']))).toEqual(['own']);
  });

  test('a ruleset extends ours where the project has no copy, and its overrides apply', async () => {
    const ruleset = `extends: [spectral-strict/core]\noverrides: [{ files: [old.yaml], rules: { ${RULE}: off } }]`;
    expect(
      codes(
        await run({ 'a.yaml': BAD, 'old.yaml': BAD, '.spectral.yaml': ruleset }, ['-f', 'json', '*a.yaml', 'old.yaml']),
      ),
    ).toEqual([RULE]);
  });

  test.each([
    ['absent.yaml', undefined, 'there is no such file'],
    ['broken.yaml', 'rules: {\n  a: "', 'quote at line 2'],
    ['invalid.yaml', 'rules: { a: { given: $ } }', '"then"'],
    ['empty.mjs', 'export const a = 1;', 'Cannot load'],
  ])('%s is refused by name, with the cause', async (name, text, cause) => {
    const { status, stderr } = await run({ 'a.yaml': GOOD, ...(text && { [name]: text }) }, ['-r', name, 'a.yaml']);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`Cannot load the ruleset ${name}: `)]);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('exit codes and severities', () => {
  test.each([
    [GOOD, [], 0, 0],
    [BAD, [], 1, 1],
    [WARNING, [], 0, 1],
    [WARNING, ['-F', 'warn'], 1, 1],
    [WARNING, ['-D'], 0, 0],
    ['a: 1', ['-F', 'warn'], 1, 1],
    ['a: 1', ['-F', 'warn', '--ignore-unknown-format'], 0, 0],
  ])('case %#', async (document, args, status, count) => {
    const result = await runCore({ 'a.yaml': document }, [...args, 'a.yaml']);
    expect([result.status, result.found.length]).toEqual([status, count]);
  });

  test.each([
    [['--nonsense'], 'unknown option'],
    [['-f', 'pdf'], 'Choose from'],
    [['-f', 'json', '-f', 'text'], 'Each format needs an output of its own'],
    [['--update-baseline'], 'needs --baseline'],
    [['--root', 'absent'], '--root absent is not a folder'],
    [['--cert-file', 'a.yaml'], 'must be given together'],
    [['--ca-file', 'a.yaml'], 'Cannot read a.yaml: it is not in PEM format'],
    [['--fail-on-unmatched-globs', '*.json'], 'No file matches *.json'],
    [['-o', 'a.yaml/report'], 'Cannot write a.yaml/report'],
  ])('%j cannot run', async (args, message) => {
    expect(await run({ 'a.yaml': GOOD }, [...CORE, ...args, 'a.yaml'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test('a clean run says so, but not inside a report for programs', async () => {
    const sentence = "No results with a severity of 'error' found!\n";
    expect(await run({ 'a.yaml': GOOD }, [...CORE, 'a.yaml'])).toMatchObject({ stdout: sentence });
    expect(await runCore({ 'a.yaml': GOOD }, ['a.yaml'])).toMatchObject({ stdout: '[]', stderr: sentence });
    expect(await run({ 'a.yaml': GOOD }, [...CORE, '-q', 'a.yaml'])).toMatchObject({ stdout: '', stderr: '' });
  });
});

describe('documents', () => {
  test('globs, and names that only look like one', async () => {
    const files = { 'x/b.yaml': BAD, 'x/y/a.yaml': BAD, 'x/skip.yaml': BAD, 'v[1].yaml': BAD };
    const { found } = await runCore(files, ['x/**/*.yaml', '!**/skip.yaml', 'v[1].yaml', 'x/b.yaml']);
    expect(found).toEqual(['v[1].yaml', 'x/b.yaml', 'x/y/a.yaml'].map(file => `${file}:4 ${RULE}`));
  });

  test('standard input, with references from its pretended place', async () => {
    expect((await runCore({}, [], { input: BAD })).found).toEqual([`<STDIN>:4 ${RULE}`]);
    const { found } = await runCore({ 'api/s.yaml': BAD_SCHEMA }, ['--stdin-filepath', 'api/a.yaml'], {
      input: withSchema('{ $ref: s.yaml }'),
    });
    expect(found).toEqual([`api/s.yaml:2 ${RULE}`]);
  });

  test('several threads report as one does', async () => {
    const files = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`${n}.yaml`, n === 150 ? '' : BAD]));
    const folder = writeFiles(files);
    const [one, three] = [await runCore(folder, ['-j', '1', '*.yaml']), await runCore(folder, ['-j', '3', '*.yaml'])];
    expect(one.found).toHaveLength(299);
    expect(three).toEqual(one);
  });

  test('a custom resolver replaces ours', async () => {
    const resolver = `const { Resolver } = require(${JSON.stringify(require.resolve('@stoplight/spectral-ref-resolver'))});
      module.exports = new Resolver({ resolvers: { store: { resolve: async () => ${JSON.stringify(BAD_SCHEMA)} } } });`;
    const { found } = await runCore({ 'a.yaml': withSchema("{ $ref: 'store://shelf/s' }"), 'resolver.cjs': resolver }, [
      '--resolver',
      'resolver.cjs',
      'a.yaml',
    ]);
    expect(found).toEqual([`store://shelf/s:2 ${RULE}`]);
  });
});

describe('reports', () => {
  test('every format goes to its own file', async () => {
    const args = FORMATS.flatMap(format => ['-f', format, `-o.${format}`, `out/${format}`]);
    const { folder, status } = await run({ 'a.yaml': BAD }, [...CORE, ...args, 'a.yaml']);
    expect(status).toBe(1);
    for (const format of FORMATS)
      expect(fs.readFileSync(path.join(folder, 'out', format), 'utf8')).toContain('an integer');
  });

  test('the source format shows each line, and counts by rule', async () => {
    const document = withSchema(`\n      enum: [a]\n      description: "\\e[2J"\n      examples: [b, "\u009b"]`);
    const { stdout } = await run({ 'a.yaml': document }, [...CORE, '-f', 'source', 'a.yaml'], {
      env: { NO_COLOR: '1' },
    });
    expect(stdout).toContain(`a.yaml:7:18 error ${RULE}
  Example must be "a", but is "b". If the example is right, change "enum".
  7 | examples: [b, "\\u009b"]
                 ^
`);
    expect(stdout).toMatch(new RegExp(`in 1 file\n +2  error +${RULE}\n`));
    expect(stdout).not.toContain('\u009b');
  });
});
