import fs from 'node:fs';
import path from 'node:path';
import { run } from '../support/command.js';
import { execute } from '../support/package.js';
import { eventually, json, serverOf, started } from '../support/server.js';

const api = schema => ({
  openapi: '3.1.0',
  paths: {
    '/a': {
      get: { parameters: [{ name: 'n', in: 'query', schema: { type: 'integer' } }], responses: { 200: json(schema) } },
    },
  },
});
const FILES = { 'api.json': api({ $ref: 'parts/a.yaml' }), 'parts/a.yaml': 'type: string\nexample: one\n' };

test.each([
  [['api.json'], [true, 422, '*']],
  [
    ['-d', 'api.json', '--cors=false', '-h', '127.0.0.1', '-m', '-v', 'debug'],
    [false, 422, undefined],
  ],
  [
    ['api.json', '--dynamic', 'false', '--cors', 'false', '--validate-request=false'],
    [true, 200, undefined],
  ],
  [
    ['--ignoreExamples', '--errors', 'api.json', '--json-schema-faker-fillProperties=false', '--delay', '0-1'],
    [false, 422, '*'],
  ],
])("Prism's flags: %j", async (args, expected) => {
  const mock = await started(FILES, ['mock', ...args]);
  const [good, bad] = [await mock('GET /a'), await mock('GET /a?n=x')];
  expect([good.data === 'one', bad.status, good.headers['access-control-allow-origin']]).toEqual(expected);
});

test.each(['SIGINT', 'SIGTERM'])('curl is answered and logged, and %s ends it with 0', async signal => {
  const mock = await started(FILES, ['mock', 'api.json']);
  const { stdout } = await execute('.', 'curl', ['-s', '--noproxy', '*', `http://127.0.0.1:${mock.port}/a`]);
  const waiting = mock('GET /a?__delay=100000').catch(() => 'cut');
  await mock('GET /a');
  expect([stdout, await mock.stop(signal), await waiting]).toEqual([
    '"one"',
    { status: 0, stdout: expect.stringMatching(/^\S+ With 1 operation, .*\n(\S+ GET \/a 200\n){2}$/), stderr: '' },
    'cut',
  ]);
});

test('a change to any file reloads, and a broken one keeps the last good version', async () => {
  const mock = await started(FILES, ['mock', 'api.json']);
  const write = (name, text) => {
    fs.writeFileSync(path.join(mock.folder, 'new'), text);
    fs.renameSync(path.join(mock.folder, 'new'), path.join(mock.folder, name));
  };
  const serves = value => eventually(async () => (await mock('GET /a')).data === value);
  write('parts/a.yaml', 'const: two\n');
  await serves('two');
  write('parts/a.yaml', '$ref: b.yaml\n');
  await eventually(() => /Not reloaded.*b\.yaml/.test(mock.log()));
  write('api.json', '{');
  await eventually(() => /Not reloaded.*api\.json:1/.test(mock.log()));
  expect((await mock('GET /a')).data).toBe('two');
  write('api.json', JSON.stringify(FILES['api.json']));
  write('parts/b.yaml', 'const: three\n');
  await serves('three');
});

test('a split description is served from a URL', async () => {
  const { url } = await serverOf(({ url: target }, response) => {
    const file = FILES[target.slice(1)];
    response.end(typeof file === 'string' ? file : JSON.stringify(file));
  });
  expect((await (await started({}, ['mock', `${url}/api.json`]))('GET /a')).data).toBe('one');
});

test.each([
  ['mock', ['gone.yaml'], 'gone.yaml'],
  ['mock', ['parts/a.yaml'], 'is neither an OpenAPI description nor a Postman collection'],
  ['mock', ['api.json', '-p', '70000'], 'from 0 to 65535'],
  ['mock', ['api.json', '--delay', '5-1'], 'It must be milliseconds'],
  ['proxy', ['api.json'], "and then the server's URL"],
  ['proxy', ['api.json', 'localhost:1'], 'must be a URL that starts with http'],
])('%s %j is refused', async (command, args, cause) => {
  expect(await run(FILES, args, { command })).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test('a port in use is a clear error', async () => {
  const { port } = new URL((await serverOf()).url);
  expect(await run(FILES, ['api.json', '-p', port], { command: 'mock' })).toMatchObject({
    status: 2,
    stderr: `Cannot listen on 127.0.0.1:${port}: the port is in use. Choose another with --port.\n`,
  });
});
