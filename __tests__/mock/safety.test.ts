import net from 'node:net';
import zlib from 'node:zlib';
import { askRaw, eventually, json, mockOf, mockOfPaths, serverOf } from '../support/server.js';

const schema = { type: 'object', properties: { n: { type: 'array', items: { type: 'integer' } } } };
const content = Object.fromEntries(
  ['application/json', 'multipart/form-data', 'application/x-www-form-urlencoded'].map(type => [type, { schema }]),
);
const PATHS = { '/a': { post: { requestBody: { content }, responses: { 204: {} } } } };
const JSON_TYPE = { 'content-type': 'application/json' };
const LARGE = Buffer.alloc(11 * 2 ** 20, ' ');

test.each([
  ['nested', { headers: JSON_TYPE, body: '['.repeat(100_000) + ']'.repeat(100_000) }, 400],
  ['not UTF-8', { headers: JSON_TYPE, body: Buffer.from([0xff, 0xfe]) }, 400],
  [
    'no multipart',
    { headers: { 'content-type': 'multipart/form-data; boundary=b' }, body: Buffer.from('--b\r\n\xff', 'latin1') },
    400,
  ],
  [
    'of many fields',
    { headers: { 'content-type': 'application/x-www-form-urlencoded' }, body: 'a=1&'.repeat(200_000) },
    400,
  ],
  ['of many faults', { body: { n: Array(100_000).fill('a') } }, 422],
  [
    'packed tight',
    { headers: { ...JSON_TYPE, 'content-encoding': 'gzip' }, body: zlib.gzipSync(Buffer.alloc(2 ** 27)) },
    400,
  ],
  ['too large', { headers: { ...JSON_TYPE, connection: 'keep-alive' }, body: LARGE }, 413],
  [
    'too large, in chunks',
    { headers: { ...JSON_TYPE, 'transfer-encoding': 'chunked', connection: 'keep-alive' }, body: LARGE },
    413,
  ],
  ['too large, on a connection that closes', { headers: JSON_TYPE, body: LARGE }, 413],
])('a body that is %s is refused, and the server stays up', async (_, message, status) => {
  const mock = await mockOfPaths(PATHS);
  const answer = await mock('POST /a', message);
  expect([answer.status, (answer.headers['sl-violations']?.length ?? 0) <= 8192]).toEqual([status, true]);
  expect((await mock('POST /a')).status).toBe(204);
});

test.each([
  ['nonsense\r\n\r\n', 400],
  [`GET /a HTTP/1.1\r\nHost: a\r\nX: ${'a'.repeat(20_000)}\r\n\r\n`, 431],
  ['GET /%zz%00 HTTP/1.1\r\nHost: a\r\n\r\n', 404],
  ['OPTIONS * HTTP/1.1\r\nHost: a\r\n\r\n', 404],
  ['CONNECT 127.0.0.1:1 HTTP/1.1\r\nHost: a\r\n\r\n', 405],
  ['POST /a HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n', 400],
])('the request %# gets a status', async (text, status) => {
  const mock = await mockOfPaths(PATHS);
  expect(await askRaw(mock.port, text)).toContain(` ${status} `);
  expect((await mock('POST /a')).status).toBe(204);
});

test('a request that stalls gets 408, and one that is abandoned harms nothing', async () => {
  const mock = await mockOfPaths(PATHS);
  const half = 'POST /a HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n{';
  const socket = net.connect(mock.port, '127.0.0.1', () => socket.write(half, () => socket.resetAndDestroy()));
  expect(await Promise.all([half, 'POST /a HTTP/1.1\r\nHost'].map(text => askRaw(mock.port, text)))).toEqual(
    Array(2).fill('HTTP/1.1 408 Request Timeout'),
  );
  expect((await mock('POST /a')).status).toBe(204);
});

test('a request has one line in the log, with no credential and no forged line', async () => {
  const pattern = { type: 'string', pattern: '^x$' };
  const post = {
    parameters: ['path token', 'query appid', 'header X-Key', 'cookie sid'].map(one => ({
      in: one.split(' ')[0],
      name: one.split(' ')[1],
      schema: pattern,
    })),
    requestBody: json({
      properties: { a: { properties: { word: { not: { type: 'string' } }, n: { type: 'integer' } } } },
      additionalProperties: false,
    }),
    responses: { 204: {} },
  };
  const lines = [];
  const mock = await mockOfPaths({ '/reset/{token}': { post } }, { log: line => lines.push(line.slice(9)) });
  await mock('POST /reset/hush1?appid=hush2', {
    headers: { 'x-key': 'hush3', cookie: 'sid=hush4', authorization: 'Bearer hush5' },
  });
  await mock('POST /reset/x', { body: { a: { word: 'hush6', n: 'hush7' }, 'b\n\u001b[2J': 1 } });
  await mock('GET /eyJhush8hush8hush8.a.b?key=hush9');
  await mock.close();
  expect(lines.join('\n')).not.toMatch(/hush|[^\n -~]/);
  expect(lines).toEqual([
    expect.stringMatching(/^POST \/reset\/\*\*\* 422 Path parameter "token" must match the pattern "\^x\$"\. Query/),
    expect.stringContaining('Request body property "n" must be an integer, but is a string. (At /a/n.)'),
    'GET /*** 404 No path matches.',
  ]);
});

test('callbacks fire only when they are asked for', async () => {
  const received = [];
  const { url } = await serverOf(async (request, response) => {
    received.push(`${request.method} ${request.url} ${await request.toArray()}`);
    response.end();
  });
  const callback = { post: { requestBody: json({ properties: { done: { const: true } } }), responses: { 200: {} } } };
  const post = {
    requestBody: json({}),
    responses: { 201: json({ const: { id: 7 } }) },
    callbacks: {
      done: { '{$request.body#/url}/{$response.body#/id}?a={$request.query.a}': callback },
      lost: { '{$request.body#/none}': callback },
    },
  };
  const api = { openapi: '3.1.0', paths: { '/jobs': { post } } };
  const lines = [];
  const [quiet, calling] = await Promise.all([
    mockOf(api),
    mockOf(api, { callbacks: true, log: line => lines.push(line) }),
  ]);
  await quiet('POST /jobs?a=1', { body: { url } });
  await calling('POST /jobs?a=2', { body: { url } });
  await eventually(() => lines.some(line => line.includes(`Callback "done" to ${url} got 200.`)));
  expect(received).toEqual(['POST /7?a=2 {"done":true}']);
  expect(lines.join()).toContain('Callback "lost" was not sent');
});
