import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { run, runCore, withSchema, withServer } from '../support/command.js';
import { read } from '../support/fix.js';
import { schemas, writeFiles } from '../support/lint.js';

const QUOTED = `type: integer\nexample: '3'\n`;
const MENDED = 'type: integer\nexample: 3\n';
const MIXED = schemas(
  '3.1',
  `
  A: { type: integer, example: '3' }
  B: { type: string, nullable: true }
  C: { type: integer, example: three }`,
);
const refersTo = file => withSchema(`{ $ref: '${file}' }`);

describe('the report', () => {
  test('says how many findings can be fixed, and marks them', async () => {
    const note = '1 finding can be fixed with --fix, and 1 more with --fix --unsafe-fixes.';
    expect((await runCore({ 'api.yaml': MIXED }, ['api.yaml'])).stderr).toBe(`${note}\n`);
    const { stdout, stderr } = await run({ 'api.yaml': MIXED }, [
      'api.yaml',
      '-r',
      'spectral-strict/core',
      '-f',
      'source',
    ]);
    expect(stdout.match(/^api.*/gm)).toEqual([
      'api.yaml:4:34 error oas3-valid-schema-example [fix]',
      'api.yaml:5:34 warning nullable-effective [unsafe fix]',
      'api.yaml:6:34 error oas3-valid-schema-example',
    ]);
    expect([stdout.endsWith(`${note}\n`), stderr]).toEqual([true, '']);
  });

  test('has what is left after --fix, and that decides the exit code', async () => {
    const { found, status, stderr } = await runCore({ 'api.yaml': MIXED }, ['api.yaml', '--fix']);
    expect(found).toEqual(['api.yaml:5 nullable-effective', 'api.yaml:6 oas3-valid-schema-example']);
    expect([status, stderr]).toEqual([
      1,
      '1 finding can be fixed with --fix --unsafe-fixes.\nFixed 1 finding in 1 file, which leaves 2.\n',
    ]);
  });

  test('tells of a fix that would have added an error', async () => {
    const text = schemas('3.0', 'A: { type: integer, exmaple: three }');
    const { stderr } = await run({ 'api.yaml': text }, ['api.yaml', '--fix', '--unsafe-fixes']);
    expect(stderr).toBe(
      '1 fix was not made:\n  api.yaml:4 oas3-schema. It would bring this finding: Example must be an integer, but is the string "three".\nThere is nothing else to fix.\n',
    );
  });
});

test('--fix-dry-run writes nothing, and git applies its diff', async () => {
  const files = { 'api.yaml': refersTo('parts/a.yaml'), 'parts/a.yaml': QUOTED.replaceAll('\n', '\r\n') };
  const { folder, stdout, stderr, status } = await run(files, [
    'api.yaml',
    '-r',
    'spectral-strict/core',
    '--fix-dry-run',
  ]);
  expect([status, stderr]).toEqual([0, 'Would fix 1 finding in 1 file, which leaves 0. Nothing was written.\n']);
  expect(read(folder, 'parts/a.yaml')).toBe(files['parts/a.yaml']);
  execFileSync('git', ['apply', '-p0'], { cwd: folder, input: stdout, stdio: 'pipe' });
  expect(read(folder, 'parts/a.yaml')).toBe(MENDED.replaceAll('\n', '\r\n'));
});

test('fixes work under a ruleset that needs the engine', async () => {
  const ruleset = `extends: [spectral-strict]\nrules: { own: { given: $, then: { field: openapi, function: truthy } } }`;
  const files = { '.spectral.yaml': ruleset, 'api.yaml': refersTo('a.yaml'), 'a.yaml': `${QUOTED}nullable: true\n` };
  const { folder } = await run(files, ['api.yaml', '--fix', '--unsafe-fixes']);
  expect(read(folder, 'a.yaml')).toBe(`type: [integer, 'null']\nexample: 3\n`);
});

describe('a file that two descriptions share', () => {
  const using = type =>
    withSchema(`{ type: ${type} }`).concat(
      `  parameters:\n    P: { name: p, in: query, schema: { type: ${type} }, examples: { a: { $ref: shared.yaml } } }\n`,
    );
  const fixed = async (a, b, more = {}) => {
    const files = { 'a.yaml': using(a), 'b.yaml': using(b), 'shared.yaml': `value: '3'\n`, ...more };
    return read((await run(files, ['a.yaml', 'b.yaml', '--fix'])).folder, 'shared.yaml');
  };

  test('is fixed if both agree', async () => expect(await fixed('integer', 'number')).toBe('value: 3\n'));
  test('stays if one needs it so', async () => expect(await fixed('integer', 'string')).toBe(`value: '3'\n`));
  test('stays if that is only a warning', async () => {
    const ruleset = 'extends: [spectral-strict]\nrules: { oas3-valid-media-example: warn }';
    expect(await fixed('integer', 'string', { '.spectral.yaml': ruleset })).toBe(`value: '3'\n`);
  });
});

describe('writing', () => {
  test('keeps the encoding, the mode, a link, and a missing last line break', async () => {
    const encoded = text => Buffer.from(`\ufeff# é\n${text.trimEnd()}`, 'utf16le');
    const folder = writeFiles({ 'api.yaml': refersTo('link.yaml'), 'a.yaml': encoded(QUOTED) });
    fs.symlinkSync('a.yaml', path.join(folder, 'link.yaml'));
    fs.chmodSync(path.join(folder, 'a.yaml'), 0o640);
    await run(folder, ['api.yaml', '--fix']);
    expect(fs.readFileSync(path.join(folder, 'a.yaml'))).toEqual(encoded(MENDED));
    expect(fs.statSync(path.join(folder, 'a.yaml')).mode & 0o777).toBe(0o640);
    expect(fs.lstatSync(path.join(folder, 'link.yaml')).isSymbolicLink()).toBe(true);
  });

  test('changes no file if one cannot be written', async () => {
    // Its name leaves no room for the suffix of a temporary file.
    const long = `${'z'.repeat(248)}.yaml`;
    const files = {
      'api.yaml': withSchema(`{ allOf: [{ $ref: a.yaml }, { $ref: ${long} }] }`),
      'a.yaml': QUOTED,
      [long]: QUOTED,
    };
    const { folder, status, stderr } = await run(files, ['api.yaml', '--fix']);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^Cannot write z+\.yaml: .* No file was changed\.\n$/)]);
    expect(fs.readdirSync(folder).map(name => read(folder, name))).toEqual([QUOTED, files['api.yaml'], QUOTED]);
  });

  test('changes no file if one is read-only', async () => {
    const folder = writeFiles({ 'api.yaml': withSchema(`{ $ref: b.yaml, example: '3' }`), 'b.yaml': QUOTED });
    fs.chmodSync(path.join(folder, 'b.yaml'), 0o444);
    const { status, stderr } = await run(folder, ['api.yaml', '--fix']);
    expect([status, stderr]).toEqual([2, 'Cannot write b.yaml: it is read-only. No file was changed.\n']);
    expect(read(folder, 'api.yaml')).toContain(`'3'`);
  });

  test('leaves fetched and installed files alone, and does not count their findings as fixable', async () => {
    const methods = [];
    const server = http.createServer((request, response) => {
      methods.push(request.method);
      response.end(QUOTED);
    });
    await withServer(server, async host => {
      const members = `[{ $ref: 'http://${host}/a.yaml' }, { $ref: node_modules/b.yaml }, { $ref: c.yaml }]`;
      const files = {
        'api.yaml': withSchema(`{ allOf: ${members} }`),
        'node_modules/b.yaml': QUOTED,
        'c.yaml': QUOTED,
      };
      const { folder, found, stderr } = await runCore(files, ['api.yaml', '--fix']);
      expect([found.length, stderr, methods]).toEqual([2, 'Fixed 1 finding in 1 file, which leaves 2.\n', ['GET']]);
      expect(['node_modules/b.yaml', 'c.yaml'].map(name => read(folder, name))).toEqual([QUOTED, MENDED]);
    });
  });
});

test('what a baseline hides is not fixed, unless the baseline is being updated', async () => {
  const flags = ['api.yaml', '--baseline', 'known.json'];
  const { folder } = await runCore({ 'api.yaml': MIXED }, [...flags, '--update-baseline']);
  writeFiles({ 'api.yaml': `${MIXED}    D: { type: boolean, example: 'true' }\n` }, folder);
  expect((await runCore(folder, [...flags, '--fix'])).status).toBe(0);
  expect(read(folder, 'api.yaml')).toBe(`${MIXED}    D: { type: boolean, example: true }\n`);
  await runCore(folder, [...flags, '--fix', '--update-baseline']);
  expect(JSON.parse(read(folder, 'known.json')).findings).toHaveLength(2);
});

test.each([
  [['api.yaml', '--unsafe-fixes'], '--unsafe-fixes needs --fix'],
  [['-', '--fix'], 'Fixes are made in files.'],
  [['api.yaml', '--fix', '--overlay', 'o.yaml'], 'cannot be used with'],
])('%j is refused', async (args, message) => {
  const { status, stderr } = await run({ 'api.yaml': MIXED }, args, { input: MIXED });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
