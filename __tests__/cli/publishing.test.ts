import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { parse } from 'yaml';
import { RULE, run, runCore, withServer } from '../support/command.js';
import { writeFiles } from '../support/lint.js';

const command = (files, words) => run(files, words.split(' ').slice(1), { command: words.split(' ')[0] });
const read = (folder, name) => parse(fs.readFileSync(path.join(folder, name), 'utf8'));
const overlay = actions => ({ overlay: '1.1.0', info: { title: 'T', version: '1' }, actions });

const SPLIT = {
  'src/api.yaml': `openapi: 3.0.3
info: { title: Kites }
paths:
  /kites: { $ref: paths/kites.yaml }
  /staff: { $ref: paths/staff.yaml }
`,
  'src/paths/kites.yaml': 'get:\n  parameters:\n    - { name: a, in: query, schema: { $ref: ../Span.yaml } }\n',
  'src/paths/staff.yaml': 'get: { $ref: list.yaml }\n',
  'src/paths/list.yaml': 'x-internal: true\n',
  'src/Span.yaml': 'type: integer # in millimetres\nexample: wide\n',
  'filter.yaml': 'flags: [x-internal]',
  'o.json': overlay([{ target: '$.components.schemas.Span', update: { default: 'far' } }]),
};

describe('bundle', () => {
  test('prints the format of the root, and writes that of the extension', async () => {
    expect(await command(SPLIT, 'bundle src/api.yaml')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('    Span:\n      type: integer # in millimetres\n'),
      stderr: '',
    });
    const { folder } = await command(SPLIT, 'bundle src/api.yaml --dereferenced -o dist/api.json');
    const { paths } = JSON.parse(fs.readFileSync(path.join(folder, 'dist/api.json'), 'utf8'));
    expect(paths['/kites'].get.parameters[0].schema).toEqual({ type: 'integer', example: 'wide' });
  });

  test.each([
    [
      { 'src/Span.yaml': 'items: { $ref: gone.yaml }' },
      'src/api.yaml',
      'src/Span.yaml:1:10: Cannot load $ref "gone.yaml"',
    ],
    [{ 'src/Span.yaml': 'a: [' }, 'src/api.yaml', 'it has an error at line'],
    [{}, 'src/Span.yaml', 'src/Span.yaml is no OpenAPI description.'],
    [{}, 'src/api.yaml --root src/paths', 'it is outside --root'],
  ])('writes nothing of %j, %s', async (changes, args, message) => {
    const { folder, ...result } = await command({ ...SPLIT, ...changes }, `bundle ${args} -o out.yaml`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(fs.existsSync(path.join(folder, 'out.yaml'))).toBe(false);
  });

  test('takes in what a URL holds, unless it is told to keep those', () => {
    const requests = [];
    const server = http.createServer((request, response) => {
      requests.push(request.url);
      response.end('type: boolean');
    });
    return withServer(server, async host => {
      const url = `http://${host}/Flag.yaml`;
      const folder = writeFiles({ ...SPLIT, 'src/Span.yaml': `items: { $ref: '${url}' }` });
      const schemasAfter = async flags =>
        parse((await command(folder, `bundle src/api.yaml${flags}`)).stdout).components.schemas;
      expect(await schemasAfter(' --keep-urls')).toEqual({ Span: { items: { $ref: url } } });
      expect((await command(folder, 'bundle src/api.yaml --no-remote')).stderr).toContain('With --keep-urls');
      expect(requests).toEqual([]);
      expect((await schemasAfter('')).Flag).toEqual({ type: 'boolean' });
    });
  });
});

describe('--bundle', () => {
  test('lets an overlay reach a fragment, and a filter write one file', async () => {
    const applied = parse((await command(SPLIT, 'overlay apply src/api.yaml o.json --bundle')).stdout);
    expect(applied.components.schemas.Span.default).toBe('far');
    const { stdout } = await command(SPLIT, 'format src/api.yaml --bundle -l o.json -f filter.yaml');
    expect([Object.keys(parse(stdout).paths), stdout.includes('default: far')]).toEqual([['/kites'], true]);
    expect((await command(SPLIT, 'format src/api.yaml -f filter.yaml -o a.yaml')).stderr).toContain('Add --bundle');
  });

  test('leaves an external value of a fragment leading to its file', async () => {
    const list = 'parameters: [{ examples: { a: { externalValue: a.bin } } }]';
    const { folder } = await command(
      { ...SPLIT, 'src/paths/list.yaml': list },
      'overlay apply src/api.yaml o.json --bundle -o dist/a.yaml',
    );
    const [{ examples }] = read(folder, 'dist/a.yaml').paths['/staff'].get.parameters;
    expect(examples.a.externalValue).toBe('../src/paths/a.bin');
  });

  test('lets an overlay be validated against the bundle', async () => {
    const validate = flags => command(SPLIT, `overlay validate o.json --against src/api.yaml -F warn${flags}`);
    expect([(await validate('')).status, (await validate(' --bundle')).status]).toEqual([1, 0]);
  });

  test('lints the result, and points into the files that it was made of', async () => {
    const { found } = await runCore(SPLIT, ['src/api.yaml', '--bundle', '--overlay', 'o.json']);
    expect(found).toEqual([`o.json:11 ${RULE}`, `src/Span.yaml:2 ${RULE}`]);
  });

  test('leaves overrides for a fragment in force, and reports a missing file where it is named', async () => {
    const files = {
      ...SPLIT,
      'src/paths/list.yaml': 'parameters: [{ $ref: gone.yaml }]',
      'r.json': {
        extends: ['spectral-strict/core'],
        overrides: [{ files: ['src/Span.yaml'], rules: { [RULE]: 'off' } }],
      },
    };
    expect((await runCore(files, ['src/api.yaml', '--bundle', '-r', 'r.json'])).found).toEqual([
      'src/paths/list.yaml:1 invalid-ref',
    ]);
  });
});

describe('without it', () => {
  test.each(['format src/api.yaml', 'overlay apply src/api.yaml o.json'])(
    '%s keeps references from another folder',
    async words => {
      const folder = writeFiles(SPLIT);
      await command(folder, `${words} -o dist/v1/api.json`);
      await command(folder, `${words} -o src/next.yaml`);
      expect(read(folder, 'dist/v1/api.json').paths['/kites']).toEqual({ $ref: '../../src/paths/kites.yaml' });
      expect(read(folder, 'src/next.yaml').paths['/kites']).toEqual({ $ref: 'paths/kites.yaml' });
    },
  );

  test('so do mappings, external values and a fragment, but not example data or a name', async () => {
    const A = {
      discriminator: { mapping: { a: 'A', b: 'b.yaml' } },
      example: { $ref: 'c.json' },
      not: { $ref: 'api.json#/a' },
    };
    const components = { schemas: { A }, examples: { E: { externalValue: 'e.bin' } } };
    const folder = writeFiles({ ...SPLIT, 'api.json': { openapi: '3.1.0', a: {}, components }, 'b.yaml': '{}' });
    await command(folder, 'format api.json -o out/api.json');
    expect(read(folder, 'out/api.json').components).toEqual({
      schemas: { A: { ...A, discriminator: { mapping: { a: 'A', b: '../b.yaml' } }, not: { $ref: '#/a' } } },
      examples: { E: { externalValue: '../e.bin' } },
    });
    await command(folder, 'format src/paths/staff.yaml -o out/staff.yaml');
    expect(read(folder, 'out/staff.yaml')).toEqual({ get: { $ref: '../src/paths/list.yaml' } });
  });

  test('a fragment that refers to the unfiltered root is named', async () => {
    const A = { properties: { a: {}, b: { 'x-internal': true } } };
    const files = {
      'api.json': { openapi: '3.1.0', components: { schemas: { A, B: { $ref: 'B.yaml' } } } },
      'B.yaml': 'items: { $ref: api.json#/components/schemas/A }',
      'filter.yaml': SPLIT['filter.yaml'],
    };
    const { stderr } = await command(files, 'format api.json -f filter.yaml -o public.json');
    expect(stderr).toContain('B.yaml:1:10: This leads to api.json as it is written');
  });

  test('a file that only a mapping leads to is renamed too', async () => {
    const files = {
      'api.json': { openapi: '3.1.0', components: { schemas: { A: { discriminator: { mapping: { b: 'b.yaml' } } } } } },
      'b.yaml': 'properties: { wingSpan: {} }\n',
      'casing.txt': 'properties: snake_case',
    };
    const { folder } = await command(files, 'format api.json b.yaml -k casing.txt --write');
    expect(read(folder, 'b.yaml')).toEqual({ properties: { wing_span: {} } });
  });

  test('a path leaves the root when the operations in its files are filtered out', async () => {
    const { folder, status } = await command(SPLIT, 'format src/**/*.yaml -f filter.yaml --write');
    expect([status, Object.keys(read(folder, 'src/api.yaml').paths)]).toEqual([0, ['/kites']]);
  });
});

describe("openapi-format's flags", () => {
  const FILES = {
    'api.yaml': `openapi: 3.0.3
info: { title: Old }
paths: { /a: { get: { operationId: get_a }, put: { x-internal: true } } }
components: { schemas: { A: { properties: { b: { properties: { d: {}, c: {} } }, a: {} } } } }
`,
    'filter.yaml': 'flags: [x-internal]',
    'casing.yaml': 'operationId: camelCase',
    'sort.yaml': 'root: [paths]',
  };
  const CONFIG = {
    output: 'out.json',
    filterSet: { flags: ['x-internal'] },
    casingFile: 'casing.yaml',
    'no-sort': true,
  };

  test('are taken', async () => {
    const flags =
      '-f filter.yaml -k casing.yaml -s sort.yaml --sortComponentsProps --rename New --json --no-bundle --keepComments';
    const { stdout, stderr } = await command(FILES, `format api.yaml ${flags}`);
    expect([stdout.replace(/\s/g, '').replaceAll('"', ''), stderr]).toEqual([
      '{paths:{/a:{get:{operationId:getA}}},components:{schemas:{A:{properties:{a:{},b:{properties:{c:{},d:{}}}}}}},info:{title:New},openapi:3.0.3}',
      '',
    ]);
  });

  test.each([
    ['--convertTo 3.1', 2, '--convertTo is an option of openapi-format that this command lacks.'],
    ['-g a.yaml', 2, '--generateFile is an option of openapi-format that this command lacks.'],
    ['--lineWidth 80', 0, '--lineWidth is an option of openapi-format that has no effect here'],
    ['-c split.json', 2, 'split.json: "split" is an option of openapi-format that this command lacks.'],
    ['-c typo.json', 2, 'typo.json: filterSet: unknown option "tag". Did you mean "tags"?'],
    ['-f empty.yaml', 0, 'The filter names nothing to remove.'],
    ['-f empty.yaml --fail-on-warnings', 2, 'Nothing was written, because of 1 warning.'],
  ])('%s is answered', async (flags, status, message) => {
    const files = {
      ...FILES,
      'split.json': { split: true },
      'typo.json': { filterSet: { tag: [] } },
      'empty.yaml': '# tags: [a]',
    };
    expect(await command(files, `format api.yaml ${flags}`)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  test.each([
    ['.openapiformatrc', ''],
    ['options.json', ' --configFile options.json'],
  ])('%s gives them, below those of the command', async (name, flags) => {
    const { folder } = await command(
      { ...FILES, [name]: { ...CONFIG, rename: 'A' } },
      `format api.yaml --rename B${flags}`,
    );
    expect(read(folder, 'out.json')).toMatchObject({
      info: { title: 'B' },
      paths: { '/a': { get: { operationId: 'getA' } } },
    });
    expect(read(folder, 'out.json').paths['/a'].put).toBeUndefined();
  });

  test('a file that is merely found does not filter the sources', async () => {
    const files = { ...FILES, '.openapiformatrc': CONFIG };
    const { folder, stderr } = await command(files, 'format api.yaml --write');
    expect(stderr).toContain('Using .openapiformatrc, but not its filterSet');
    expect(read(folder, 'api.yaml').paths['/a']).toEqual({ get: { operationId: 'getA' }, put: { 'x-internal': true } });
    expect((await command(files, 'format api.yaml --no-config')).stdout).toContain('get_a');
  });

  test("with no description, the overlay's extends names it", async () => {
    const files = {
      ...FILES,
      'o.json': { ...overlay([{ target: '$.info.title', update: 'New' }]), extends: 'api.yaml' },
    };
    expect(parse((await command(files, 'format -l o.json')).stdout).info.title).toBe('New');
  });
});
