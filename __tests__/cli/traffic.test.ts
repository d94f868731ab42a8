import fs from 'node:fs';
import path from 'node:path';
import { run } from '../support/command.js';
import { writeFiles } from '../support/lint.js';
import { collection, entry, har } from '../support/recordings.js';

const traffic = (folder, ...args) => run(folder, args, { command: 'traffic' });
const BAD = har(entry('GET /pets/2', { reply: { age: 'old' } }), entry('GET https://ads.test/x'));

async function inferred() {
  const good = har(
    entry('GET /pets/1', { reply: { age: 1 } }),
    entry('DELETE /pets/1'),
    entry('GET https://ads.test/x'),
    entry('GET /logo.png'),
    5,
  );
  const folder = writeFiles({ 'good.har': good, 'bad.har': BAD, 'cut.har': '{"log":' });
  return { folder, ...(await traffic(folder, 'infer', 'good.har', '--host', 'api.test', '-o', 'api.json')) };
}

test('infer narrows to a host, skips assets, and says where an entry is malformed', async () => {
  const { folder, status, stderr } = await inferred();
  expect([status, stderr]).toEqual([0, expect.stringMatching(/good\.har:\d+:\d+: This entry was skipped/)]);
  expect(Object.keys(JSON.parse(fs.readFileSync(path.join(folder, 'api.json'), 'utf8')).paths)).toEqual([
    '/pets/{petId}',
  ]);
});

test('check points into the recording, and lists what was never exercised', async () => {
  const { folder } = await inferred();
  const { status, stdout, stderr } = await traffic(folder, 'check', 'api.json', 'bad.har', '-f', 'json');
  const line = JSON.stringify(BAD, null, 1)
    .split('\n')
    .findIndex(text => text.includes('old'));
  expect(JSON.parse(stdout)).toMatchObject([
    {
      code: 'traffic-response-body',
      range: { start: { line } },
      message: 'GET /pets/{petId}: Response body property "age" must be an integer, but is the string "old".',
    },
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('1 operation never exercised:\n  DELETE /pets/{petId}'),
  ]);
  expect(
    JSON.parse((await traffic(folder, 'check', 'api.json', 'bad.har', '-f', 'sarif')).stdout).runs[0].results,
  ).toHaveLength(1);
});

test('an unreadable recording exits with 2, and the others are still checked', async () => {
  const { folder } = await inferred();
  expect(await traffic(folder, 'check', 'api.json', 'cut.har', 'bad.har')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('traffic-response-body'),
    stderr: expect.stringMatching(/Cannot read .*cut\.har/),
  });
  expect((await traffic(folder, 'infer', 'api.json')).stderr).toContain('neither a HAR file nor a Postman collection');
});

const ENVIRONMENT = {
  values: [
    { key: 'baseUrl', value: 'https://api.test/v1' },
    { key: 'n', value: 'many' },
    { key: 'token', value: 'hush-1234', type: 'secret' },
  ],
};
const COLLECTION = collection([{ name: 'List', request: '{{baseUrl}}/users/ann?n={{n}}&t={{token}}' }]);

test('infer takes variables and paths, and says which it misses', async () => {
  const folder = writeFiles({ 'c.json': COLLECTION, 'env.json': ENVIRONMENT });
  const flags = ['--environment', 'env.json', '--var', 'n=5', '--path', '/users/{login}', '--path', '/x/{y}'];
  const { stdout, stderr } = await traffic(folder, 'infer', 'c.json', ...flags, '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({
    servers: [{ url: 'https://api.test/v1' }],
    paths: { '/users/{login}': { get: { parameters: [{ name: 'login' }, { name: 'n', example: 5 }, { name: 't' }] } } },
  });
  expect([stdout.includes('hush'), stderr]).toEqual([false, 'Warning: --path /x/{y} matches no request.\n']);
  expect((await traffic(folder, 'infer', 'c.json')).stderr).toContain('has no value: "baseUrl"');
});

test('check takes variables too', async () => {
  const get = { parameters: [{ name: 'n', in: 'query', schema: { type: 'integer' } }] };
  const api = { openapi: '3.1.0', paths: { '/users/ann': { get } } };
  const folder = writeFiles({ 'c.json': COLLECTION, 'env.json': ENVIRONMENT, 'api.json': api });
  const statusWith = async (...flags) => (await traffic(folder, 'check', 'api.json', 'c.json', ...flags)).status;
  expect([
    await statusWith(),
    await statusWith('--environment', 'env.json'),
    await statusWith('--environment', 'env.json', '--var', 'n=5'),
  ]).toEqual([0, 1, 0]);
});

test.each([
  [['--environment', 'c.json'], 'it is no Postman environment'],
  [['--environment', 'gone.json'], 'gone.json'],
  [['--var', 'n'], 'NAME=VALUE'],
  [['--path', 'users/{a}'], 'It must start with "/"'],
])('infer refuses %j', async (flags, cause) => {
  expect(await traffic(writeFiles({ 'c.json': COLLECTION }), 'infer', 'c.json', ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

describe('a large HAR file, which is read one entry at a time', () => {
  const filler = `é😀 "],{ ${'x'.repeat(1000)}`;
  const entries = Array.from({ length: 1100 }, (_, n) =>
    entry(`GET /pets/${n}`, { reply: { age: n % 500 === 499 ? 'old' : n, filler } }),
  );

  // Standard input is always read whole.
  test.each([
    ['on one line', JSON.stringify(har(...entries))],
    ['from Windows', `\ufeff${JSON.stringify(har(...entries), null, 2).replaceAll('\n', '\r\n')}`],
  ])('gives the same results %s', async (_, text) => {
    const { folder } = await inferred();
    fs.writeFileSync(path.join(folder, 'large.har'), text);
    const both = (...args) =>
      Promise.all(
        ['large.har', '-'].map(file =>
          run(folder, [...args, file], { command: 'traffic', input: file === '-' ? text : '' }),
        ),
      );
    const [split, whole] = await both('infer');
    expect(split.stdout).toBe(whole.stdout);
    const reports = await both('check', '-f', 'json', '--skip-rule', 'traffic-undeclared', 'api.json');
    const [ofSplit, ofWhole] = reports.map(({ stdout }) =>
      JSON.parse(stdout).map(({ source: _, ...result }) => result),
    );
    expect([ofSplit.length, ofSplit]).toEqual([2, ofWhole]);
  });

  test('is refused with the entry that is no JSON', async () => {
    const text = JSON.stringify(har(...entries)).replace('"url":"https://api.test/pets/7"', '"url":none');
    expect(await traffic(writeFiles({ 'large.har': text }), 'infer', 'large.har')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/large\.har: entry 8, which starts at line 1, is not valid JSON/),
    });
  });
});
