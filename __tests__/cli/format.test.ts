import fs from 'node:fs';
import path from 'node:path';
import { run } from '../support/command.js';
import { writeFiles } from '../support/lint.js';
import { node, PROJECT } from '../support/package.js';

const format = (files, args, options = {}) => run(files, args, { ...options, command: 'format' });
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

const [UNSORTED, SORTED] = [
  'info: {version: 1.50} # Kept\nopenapi: 3.1.0\n',
  'openapi: 3.1.0\ninfo: {version: 1.50} # Kept\n',
];
const SPLIT = {
  '.git/HEAD': '',
  'api.yaml': 'openapi: 3.1.0\npaths:\n  /a:\n    $ref: parts/a.yaml\n',
  'parts/a.yaml': 'get:\n  parameters:\n    - $ref: p.json\n  operationId: get_a\n',
  'parts/p.json': '{ "in": "query", "name": "a" }\n',
  'other.yaml': 'in:   query\nname: a\n',
  'casing.yaml': 'operationId: camelCase',
};

test('it prints by default, and converts by the extension', async () => {
  expect(await format({}, ['-'], { input: UNSORTED })).toMatchObject({ status: 0, stdout: SORTED, stderr: '' });
  const { folder } = await format({ 'a.yaml': `\ufeff${UNSORTED}` }, ['a.yaml', '-o', 'a.json']);
  expect(read(folder, 'a.json')).toBe('{\n  "openapi": "3.1.0",\n  "info": {\n    "version": 1.50\n  }\n}\n');
});

test('--check shows a diff until --write has run', async () => {
  const folder = writeFiles({ 'a.yaml': UNSORTED, 'b.yaml': SORTED });
  expect(await format(folder, ['*.yaml', '--check'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^--- a\.yaml\n.*^\+/ms),
  });
  expect((await format(folder, ['*.yaml', '--write'])).stderr).toBe('Changed 1 of 2 files.\n');
  expect(await format(folder, ['*.yaml', '--check'])).toMatchObject({ status: 0, stdout: '' });
});

test('overlays, filters and casing run in that order', async () => {
  const files = {
    'a.yaml': 'openapi: 3.1.0\npaths:\n  /a:\n    put: { operationId: putA }\n    get: { operationId: get_a }\n',
    'o.yaml':
      "overlay: 1.0.0\ninfo: { title: T, version: '1' }\nactions: [{ target: $..put, update: { x-hide: true } }]",
    'f.json': { flags: ['x-hide'] },
    'c.yaml': 'operationId: PascalCase',
  };
  const { stdout } = await format(files, [
    'a.yaml',
    '--overlayFile',
    'o.yaml',
    '--filterFile',
    'f.json',
    '--casingFile',
    'c.yaml',
  ]);
  expect(stdout).toBe('openapi: 3.1.0\npaths:\n  /a:\n    get: { operationId: GetA }\n');
});

test('--fix-casing fixes what the style rules report', async () => {
  const folder = writeFiles({ 'a.yaml': 'definitions: { Pet: {}, PetList: {}, big_cat: {} }\nswagger: "2.0"\n' });
  const lint = () => run(folder, ['a.yaml', '-r', 'spectral-strict/style', '-F', 'warn']);
  expect((await lint()).stdout).toMatch(/key-order.*name-casing/s);
  await format(folder, ['a.yaml', '--write', '--fix-casing']);
  expect((await lint()).status).toBe(0);
});

test('a fragment is sorted as what it is referenced as', async () => {
  expect((await format(SPLIT, ['parts/p.json'])).stdout).toBe('{ "name": "a", "in": "query" }\n');
  const { folder } = await format(SPLIT, ['api.yaml', 'parts/*', '--write', '--casingFile', 'casing.yaml']);
  expect(read(folder, 'parts/a.yaml')).toBe('get:\n  operationId: getA\n  parameters:\n    - $ref: p.json\n');
});

test('a fragment that two descriptions share is not renamed for both', async () => {
  const result = await format({ ...SPLIT, 'b.yaml': SPLIT['api.yaml'] }, [
    'api.yaml',
    'b.yaml',
    'parts/*',
    '--write',
    '--casingFile',
    'casing.yaml',
  ]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('belongs to both api.yaml and b.yaml') });
});

test.each([
  [['api.yaml', '--casingFile', 'casing.yaml'], 'this also changes parts/a.yaml'],
  [['api.yaml', '--filterFile', 'casing.yaml'], 'casing.yaml: unknown option "operationId"'],
  [['api.yaml', '--sortFile', 'missing.yaml'], 'Cannot read missing.yaml'],
  [['other.yaml'], 'other.yaml is no OpenAPI description'],
  [['api.yaml', 'other.yaml'], 'Several files need --write or --check'],
])('%j writes nothing', async (args, message) => {
  const { status, stderr, folder } = await format(SPLIT, [...args, '-o', 'out.yaml']);
  expect([status, stderr, fs.existsSync(path.join(folder, 'out.yaml'))]).toEqual([
    2,
    expect.stringContaining(message),
    false,
  ]);
});

describe('the Prettier plugin', () => {
  const IGNORED = `openapi: 3.1.0
paths:
  /a:
    put: { operationId: a, summary: "# prettier-ignore" }
    # prettier-ignore
    get: {responses: {200: {content: {},   description: a}}, summary: a}
`;
  const prettier = async (name, ...flags) => {
    const folder = writeFiles({
      ...SPLIT,
      'a.yaml': UNSORTED,
      'ignored.yaml': IGNORED,
      'package.json': '{"version":"1","name":"a"}',
      'a.md': `\`\`\`yaml\n${UNSORTED}\`\`\`\n`,
    });
    return (await node(folder, [path.join(PROJECT, 'node_modules/prettier/bin/prettier.cjs'), name, ...flags])).stdout;
  };
  const PLUGIN = ['--plugin', path.join(PROJECT, 'dist/prettier.cjs')];

  test("it sorts, and prints with the user's options", async () => {
    expect(await prettier('a.yaml', ...PLUGIN)).toBe('openapi: 3.1.0\ninfo: { version: 1.50 } # Kept\n');
    expect(await prettier('parts/p.json', ...PLUGIN, '--no-bracket-spacing')).toBe('{"name": "a", "in": "query"}\n');
  });

  test('it leaves a node under prettier-ignore as it is written', async () => {
    const [head, paths, path, , comment, get] = IGNORED.split('\n');
    const put = '    put: { summary: "# prettier-ignore", operationId: a }';
    expect(await prettier('ignored.yaml', ...PLUGIN)).toBe([head, paths, path, comment, get, put, ''].join('\n'));
  });

  test('it sorts each fragment of one run', async () => {
    expect(await prettier('parts/*', ...PLUGIN)).toMatch(/operationId: get_a\n {2}parameters:.*"name": "a", "in"/s);
  });

  test.each(['other.yaml', 'package.json', 'a.md'])('%s comes out as without it', async name => {
    const alone = await prettier(name);
    expect([alone.length > 0, await prettier(name, ...PLUGIN)]).toEqual([true, alone]);
  });
});
