import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { RULE, run, runCore, withServer } from '../support/command.js';
import { dedent } from '../support/lint.js';

const overlayOf = (actions, more = '') =>
  `overlay: 1.1.0\ninfo: { title: T, version: '1' }\n${more}actions:\n${dedent(actions)}`;
const overlay = (files, args, options = {}) => run(files, args, { ...options, command: 'overlay' });
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

const API = '# Ours\nopenapi: 3.1.0\ninfo:\n  title: A\n';
const RENAMED = API.replace('title: A', 'title: B');
const RENAME = '- { target: $.info.title, update: B }';
const FILES = {
  'api.yaml': API,
  'overlays/rename.yaml': overlayOf(RENAME, 'extends: ../api.yaml\n'),
  'stale.yaml': overlayOf('- { target: $.infos, remove: true }'),
  'wrong.yaml': overlayOf('- { target: $.info, update: text }'),
  'out.yaml': 'earlier',
};

describe('apply', () => {
  test.each([
    [['api.yaml', 'overlays/rename.yaml'], undefined],
    [['overlays/rename.yaml'], undefined],
    [['-', 'overlays/rename.yaml'], API],
    [['api.yaml', '-'], overlayOf(RENAME)],
  ])('%j', async (args, input) => {
    expect(await overlay(FILES, ['apply', ...args], { input })).toMatchObject({
      status: 0,
      stdout: RENAMED,
      stderr: '',
    });
  });

  test('an overlay at a URL finds its description there, and so does one with $self', () =>
    withServer(
      http.createServer((request, response) => response.end(FILES[request.url.slice(1)])),
      async host => {
        const self = overlayOf(RENAME, `$self: http://${host}/self.yaml\nextends: api.yaml\n`).replace(
          '1.1.0',
          '1.2.0',
        );
        expect((await overlay({}, ['apply', `http://${host}/overlays/rename.yaml`])).stdout).toBe(RENAMED);
        expect((await overlay({ 'self.yaml': self, 'api.yaml': 'a: 1' }, ['apply', 'self.yaml'])).stdout).toBe(RENAMED);
      },
    ));

  test('the extension of the output chooses its format', async () => {
    const { folder } = await overlay(FILES, ['apply', 'overlays/rename.yaml', '-o', 'out.json']);
    expect(JSON.parse(read(folder, 'out.json'))).toEqual({ openapi: '3.1.0', info: { title: 'B' } });
  });

  test('UTF-16 stays UTF-16', async () => {
    const utf16 = text => Buffer.from(`\ufeff${text}`, 'utf16le');
    const { folder } = await overlay({ ...FILES, 'api.yaml': utf16(API) }, [
      'apply',
      'overlays/rename.yaml',
      '-o',
      'api.yaml',
    ]);
    expect(fs.readFileSync(path.join(folder, 'api.yaml'))).toEqual(utf16(RENAMED));
  });

  test('a warning goes to standard error', async () => {
    expect(await overlay(FILES, ['apply', 'api.yaml', 'stale.yaml'])).toMatchObject({
      status: 0,
      stdout: API,
      stderr: expect.stringMatching(/^Warning: stale.yaml:4:5: .*Did you mean "info"\?\n$/),
    });
  });

  test.each([
    [['api.yaml', 'stale.yaml', '--fail-on-warnings'], 'Nothing was written'],
    [['overlays/rename.yaml', 'wrong.yaml'], 'wrong.yaml:4:'],
    [['api.yaml', 'missing.yaml'], 'Cannot read missing.yaml'],
    [['api.yaml', 'api.yaml'], 'no overlay'],
    [['stale.yaml'], 'has no "extends"'],
  ])('%j leaves the output as it was', async (args, message) => {
    const { status, stderr, folder } = await overlay(FILES, ['apply', ...args, '-o', 'out.yaml']);
    expect([status, stderr, read(folder, 'out.yaml')]).toEqual([2, expect.stringContaining(message), 'earlier']);
  });
});

test('compare writes an overlay that apply takes', async () => {
  const { folder } = await overlay({ ...FILES, 'b.yaml': RENAMED }, ['compare', 'api.yaml', 'b.yaml', '-o', 'o.json']);
  expect((await overlay(folder, ['apply', 'api.yaml', 'o.json'])).stdout).toBe(RENAMED);
});

test.each([
  [['overlays/rename.yaml'], 0, []],
  [['stale.yaml', '--against', 'api.yaml'], 0, ['overlay-target-matches']],
  [['wrong.yaml', '--against', 'api.yaml', '-F', 'warn'], 1, ['overlay-update-kind']],
  [['api.yaml'], 1, ['overlay-structure']],
  [['out.yaml'], 1, ['overlay-structure']],
])('validate %j', async (args, status, rules) => {
  const result = await overlay(FILES, ['validate', '-f', 'json', ...args]);
  expect([result.status, JSON.parse(result.stdout).map(({ code }) => code)]).toEqual([status, rules]);
});

test('lint --overlay points at the file that caused each finding', async () => {
  const files = {
    'api.yaml': dedent(`
      openapi: 3.1.0
      components:
        schemas:
          Gone: { type: integer, example: x }
          Old: { type: integer, example: x }
          New: { type: integer }
          Far: { $ref: far.yaml }
    `),
    'far.yaml': 'type: integer\nexample: x\n',
    'first.yaml': overlayOf('- { target: $.components.schemas.Gone, remove: true }'),
    'second.yaml': overlayOf('- target: $.components.schemas.New\n  update:\n    example: x'),
  };
  const { found, status } = await runCore(files, ['api.yaml', '--overlay', 'first.yaml', '--overlay', 'second.yaml']);
  expect([status, found]).toEqual([1, [`api.yaml:5 ${RULE}`, `far.yaml:2 ${RULE}`, `second.yaml:6 ${RULE}`]]);
});

test('lint --overlay blames a removal for what is then missing', async () => {
  const files = {
    'api.yaml': `${API}  description: Text\n`,
    'o.yaml': overlayOf('- target: $.info.description\n  remove: true'),
  };
  const { found } = await runCore(files, ['api.yaml', '--overlay', 'o.yaml', '-r', 'spectral-strict']);
  expect(found).toEqual(expect.arrayContaining(['o.yaml:5 info-description', 'api.yaml:3 info-contact']));
});
