import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { FORMATS } from '../../cli/report/formats.js';
import { BAD_SCHEMA, RULE, run, runCore, withSchema } from '../support/command.js';
import { writeFiles } from '../support/lint.js';
import { runs } from '../support/property.js';
import { entry, har } from '../support/recordings.js';

const command = (files, [name, ...args]) => run(files, args, { command: name });
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');
const returning = schema =>
  `{ get: { responses: { '200': { content: { application/json: { schema: ${schema} } } } } } }`;
const api = (schema, more = '') => `openapi: 3.1.0\npaths:\n  /a: ${returning(schema)}\n${more}`;
const RECORDING = { 'a.har': har(entry('GET /a', { reply: { id: 'x' } })) };
const UNUSED = { 'unused.yaml': 'unusedComponents: [schemas]' };

describe('a part that cannot be loaded', () => {
  const BROKEN = [
    ['is missing', {}, 'no such file'],
    ['has a syntax error', { 'p.yaml': 'a: [\n' }, 'it has an error at line 1'],
    ['is binary', { 'p.yaml': Buffer.from([1, 2, 0]) }, 'it is binary'],
  ];

  test.each(BROKEN)('lets no traffic pass, and no component go, if it %s', async (_, files, cause) => {
    const text = api('{ $ref: p.yaml }', 'components: { schemas: { A: {} } }\n');
    const folder = writeFiles({ 'api.yaml': text, ...files, ...RECORDING, ...UNUSED });
    const named = expect.stringContaining(`api.yaml:3:79: Cannot load $ref "p.yaml": ${cause}`);
    expect(await command(folder, ['traffic', 'check', 'api.yaml', 'a.har'])).toMatchObject({
      status: 2,
      stderr: named,
    });
    expect(await command(folder, ['format', 'api.yaml', '--write', '--filterFile', 'unused.yaml'])).toMatchObject({
      status: 2,
      stderr: named,
    });
    expect(read(folder, 'api.yaml')).toBe(text);
    expect(await command(folder, ['format', 'api.yaml'])).toMatchObject({ status: 0, stderr: named });
  });

  test('is only a warning where the traffic does not reach it', async () => {
    const files = { 'api.yaml': api('{}', `  /b: ${returning('{ $ref: p.yaml }')}\n`), ...RECORDING };
    expect(await command(files, ['traffic', 'check', 'api.yaml', 'a.har'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/Warning: .*"p.yaml": no such file/),
    });
  });

  test('may hide a route', async () => {
    const files = { 'api.yaml': api('{}', '  /b: { $ref: p.yaml }\n'), ...RECORDING };
    expect((await command(files, ['traffic', 'check', 'api.yaml', 'a.har'])).status).toBe(2);
  });

  test('at a URL stops only the filters that it could mislead', async () => {
    const files = { 'api.yaml': api("{ $ref: 'https://api.test/p' }"), 'flags.yaml': 'flags: [x-a]', ...UNUSED };
    const filter = file => command(files, ['format', 'api.yaml', '--no-remote', '--filterFile', file]);
    expect([(await filter('flags.yaml')).status, (await filter('unused.yaml')).status]).toEqual([0, 2]);
  });
});

test('traffic check warns of what a description says in vain', async () => {
  const files = {
    'api.yaml': api("{ maxProperties: '0', not: !include p.yaml }", 'paths2: 1\npaths2: 2\n'),
    ...RECORDING,
  };
  const { stderr } = await command(files, ['traffic', 'check', '-q', 'api.yaml', 'a.har']);
  expect(stderr.replace(/Warning: \S*api\.yaml:/g, '').split('\n')).toEqual([
    '3:104: unknown tag <!include>.',
    '5:1: the key "paths2" is repeated.',
    '3:79: "maxProperties" is the string "0", so it checks nothing.',
    '',
  ]);
});

describe.each([
  [['lint', 'in/api.yaml']],
  [['lint', 'in/overlay.yaml', '-r', 'spectral-strict/overlay']],
  [['format', 'in/api.yaml']],
  [['traffic', 'check', 'in/api.yaml', 'a.har']],
  [['overlay', 'apply', 'in/overlay.yaml']],
  [['overlay', 'validate', 'in/overlay.yaml']],
])('%j', args => {
  const overlay =
    "overlay: 1.1.0\ninfo: { title: T, version: '1' }\nextends: ../p.yaml\nactions: [{ target: $.title, remove: true }]";
  const FILES = {
    'in/api.yaml': api('{ $ref: ../p.yaml }'),
    'in/overlay.yaml': overlay,
    'p.yaml': Buffer.from('title: café\n', 'latin1'),
    ...RECORDING,
  };
  const output = async (...flags) => {
    const { stdout, stderr } = await command(FILES, [...args, ...flags]);
    return stdout + stderr;
  };

  test('takes the flags for loading', async () => {
    expect(await output()).toContain('not valid UTF-8');
    expect(await output('--encoding', 'latin1', '--no-remote')).not.toMatch(/Cannot|cannot|unknown option/);
    expect(await output('--root', 'in')).toContain('it is outside --root');
    expect(await output('--base', '.')).toMatch(/no such file|The file ".*" does not exist/);
  });
});

test('a file is written back in its encoding, through a link that leads nowhere yet', async () => {
  const folder = writeFiles({ 'a.yaml': Buffer.from('info: { title: café }\nopenapi: 3.1.0\n', 'latin1') });
  fs.symlinkSync('site/a.yaml', path.join(folder, 'out.yaml'));
  await command(folder, ['format', 'a.yaml', '-e', 'latin1', '-o', 'out.yaml']);
  expect(fs.readFileSync(path.join(folder, 'site/a.yaml'), 'latin1')).toBe('openapi: 3.1.0\ninfo: { title: café }\n');
});

test('--root may be named through a link, and a folder may have a percent sign', async () => {
  const folder = writeFiles({ 'a%2Fb/a.yaml': withSchema("{ $ref: 'c%20d.yaml' }"), 'a%2Fb/c%20d.yaml': BAD_SCHEMA });
  fs.symlinkSync('a%2Fb', path.join(folder, 'link'));
  expect((await runCore(folder, ['--root', 'link', 'a%2Fb/a.yaml'])).found).toEqual([`a%2Fb/c%20d.yaml:2 ${RULE}`]);
});

test('no report has the control characters of a key', async () => {
  const document = withSchema('{ properties: { "a\\e[2J\\n::b\\x9b": { type: integer, example: x } } }');
  const args = FORMATS.flatMap(format => ['-f', format, `-o.${format}`, `out/${format}`]);
  const { folder } = await run({ 'a.yaml': document }, [...args, 'a.yaml']);
  for (const format of FORMATS)
    for (const raw of ['\u001b', '\n::b', '\u009b']) expect(read(folder, `out/${format}`)).not.toContain(raw);
});

describe('the stock rules', () => {
  const lines = async (files, rule) =>
    (await runCore(files, ['-r', 'spectral-strict', 'a.yaml'])).found.filter(place => place.endsWith(rule));

  test('place a finding behind a pointer with braces, and under an alias', async () => {
    const files = {
      'a.yaml': "openapi: 3.0.3\npaths:\n  /a/{id}: { $ref: 'b.yaml#/~1a~1{id}' }\n",
      'b.yaml': 'x-all: &all\n  get: {}\n  put: {}\n/a/{id}: *all\n',
    };
    expect(await lines(files, 'operation-tags')).toEqual(['b.yaml:2 operation-tags', 'b.yaml:3 operation-tags']);
  });

  test('count a schema as used by its $anchor or $id', async () => {
    const schemas = 'components:\n  schemas:\n    A: { $anchor: a }\n    B: { $id: b }\n    C: {}\n';
    const files = { 'a.yaml': api("{ allOf: [{ $ref: '#a' }, { $ref: b }] }", schemas) };
    expect(await lines(files, 'unused-component')).toEqual(['a.yaml:8 oas3-unused-component']);
  });
});

// Each link of a chain of schemas is in a file of its own, saved in some way. The last holds the type of `id`.
const SAVED = {
  yaml: data => stringify(data),
  crlf: data => `\ufeff${stringify(data).replaceAll('\n', '\r\n')}`,
  tabs: data => JSON.stringify(data, null, '\t'),
  utf16: data => Buffer.from(`\ufeff${stringify(data)}`, 'utf16le'),
  merged: data => `${stringify(data)}<<: { type: string, allOf: [] }\n`,
  unindented: data =>
    Object.entries(data)
      .map(([key, value]) => `${key}: ${JSON.stringify(value, null, 1).replace(/^ +/gm, '')}\n`)
      .join(''),
};

test('every command sees the same data and the same files', () => {
  const link = fc.record({
    name: fc.constantFrom('.yaml', '.schema', '', ' b.json5', '{c}.yml'),
    saved: fc.constantFrom(...Object.keys(SAVED)),
  });
  const chains = fc.array(link, { minLength: 1, maxLength: 3 });
  return fc.assert(
    fc.asyncProperty(chains, fc.constantFrom('string', 'integer'), fc.boolean(), async (chain, type, lacksLast) => {
      const names = chain.map(({ name }, index) => `p${index}${name}`);
      const targets = [...names.map(encodeURIComponent), 'api.yaml#/components/schemas/Used'];
      const parts = chain.map(({ saved }, index) => [
        names[index],
        SAVED[saved]({
          type: 'object',
          allOf: [{ $ref: targets[index + 1] }],
          default: { id: type === 'string' ? 'x' : 1, $ref: 'data' },
        }),
      ]);
      const schemas = {
        Used: { properties: { id: { type }, $ref: { type: 'string' } } },
        Unused: { allOf: [{ $ref: targets[0] }], example: { id: 'x' } },
      };
      const folder = writeFiles({
        'api.yaml': api(`{ $ref: '${targets[0]}' }`, stringify({ components: { schemas } })),
        ...Object.fromEntries(lacksLast ? parts.slice(0, -1) : parts),
        ...RECORDING,
        ...UNUSED,
      });
      const [lint, traffic, format] = await Promise.all([
        runCore(folder, ['api.yaml']),
        command(folder, ['traffic', 'check', 'api.yaml', 'a.har']),
        command(folder, ['format', 'api.yaml', '--filterFile', 'unused.yaml']),
      ]);
      const rules = lint.found.map(place => place.split(' ').at(-1));
      if (lacksLast) {
        expect([rules, traffic.status, format.status]).toEqual([['invalid-ref'], 2, 2]);
        for (const { stderr } of [traffic, format])
          expect(stderr).toContain(`"${targets[chain.length - 1]}": no such file`);
        return;
      }
      expect([rules, traffic.status]).toEqual(type === 'string' ? [[], 0] : [[RULE], 1]);
      expect(Object.keys(parse(format.stdout).components.schemas)).toEqual(['Used']);
    }),
    runs(12),
  );
});
