import http from 'node:http';
import zlib from 'node:zlib';
import { askRaw, eventually, json, serverOf, started } from '../support/server.js';

const PET = { type: 'object', required: ['name'], properties: { name: { type: 'string' } } };
const ANY = { content: { '*/*': {} } };
const API = {
  openapi: '3.1.0',
  paths: {
    '/pets': {
      get: { responses: { 200: json(PET, { example: { name: 'Mock' } }) } },
      post: { requestBody: json(PET), responses: { 204: {} } },
    },
    '/any': {
      post: { requestBody: ANY, responses: { default: ANY } },
      delete: { requestBody: ANY, responses: { default: ANY } },
    },
  },
};
const JSON_TYPE = { 'content-type': 'application/json' };

async function proxyTo(handler, flags = [], base = '') {
  const upstream = await serverOf(handler);
  return Object.assign(await started({ 'api.json': API }, ['proxy', 'api.json', upstream.url + base, ...flags]), {
    upstream,
  });
}

const codesIn = ({ headers }) =>
  JSON.parse(headers['sl-violations'] ?? '[]').map(({ location, code }) => `${location.join('.')} ${code}`);

test.each([[[]], [['--errors']]])('bytes, repeated headers and redirects pass unchanged: %j', async flags => {
  const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 256));
  const sent = ['Set-Cookie', 'a=1', 'Set-Cookie', 'b=2', 'Location', '/elsewhere', 'Content-Type', 'image/png'];
  const seen = [];
  const proxy = await proxyTo(
    async (request, response) => {
      seen.push([request.url, request.headersDistinct['x-many'], request.headers['x-hop']]);
      response.writeHead(302, sent).end(Buffer.concat(await request.toArray()));
    },
    [...flags, '--cors=false'],
    '/v1/',
  );
  const headers = { 'X-Many': ['1', '2'], connection: 'x-hop', 'x-hop': 'a', 'transfer-encoding': 'chunked' };
  const answer = await proxy('DELETE /any?a=%zz&a=+', { headers, body: bytes });
  expect([answer.status, answer.rawHeaders.slice(0, 8), answer.bytes.equals(bytes)]).toEqual([302, sent, true]);
  expect(seen).toEqual([['/v1/any?a=%zz&a=+', ['1', '2'], undefined]]);
});

test('a compressed body passes as it is, and its copy is checked', async () => {
  const packed = zlib.gzipSync('{"name":1}');
  const proxy = await proxyTo((_, response) =>
    response.writeHead(200, { ...JSON_TYPE, 'content-encoding': 'gzip' }).end(packed),
  );
  const answer = await proxy('GET /pets');
  expect([answer.bytes.equals(packed), codesIn(answer)]).toEqual([true, ['response.body.name type']]);
});

test.each(['text/event-stream', 'application/json'])('a stream of %s flows both ways before it ends', async type => {
  const proxy = await proxyTo((request, response) => request.pipe(response.writeHead(200, { 'content-type': type })));
  const request = http.request({ host: '127.0.0.1', port: proxy.port, method: 'POST', path: '/any', agent: false });
  request.write('[1');
  const response = await new Promise(resolve => request.on('response', resolve));
  const first = await new Promise(resolve => response.once('data', chunk => resolve(String(chunk))));
  const rest = response.toArray();
  request.end(']');
  expect([first, (await rest).join('')]).toEqual(['[1', ']']);
});

test('a response beyond the limit passes whole, and unchecked', async () => {
  const text = JSON.stringify({ name: 1, more: 'a'.repeat(3e6) });
  const proxy = await proxyTo(
    (_, response) => response.writeHead(200, JSON_TYPE).end(text),
    ['--max-body', '1', '--errors'],
  );
  expect(await proxy('GET /pets').then(answer => [answer.status, answer.text === text])).toEqual([200, true]);
});

test('under --errors, what breaks the description is refused; otherwise it passes with its violations', async () => {
  let reached = 0;
  const handler = (request, response) => {
    reached++;
    request
      .resume()
      .on('end', () =>
        request.method === 'POST' ? response.writeHead(204).end() : response.writeHead(200, JSON_TYPE).end('{}'),
      );
  };
  const outcomes = async proxy =>
    [await proxy('POST /pets', { body: {} }), await proxy('GET /pets'), await proxy('GET /lost')].map(answer => [
      answer.status,
      ...codesIn(answer),
    ]);
  expect(await outcomes(await proxyTo(handler, ['--errors']))).toEqual([
    [422, 'request.body required'],
    [500, 'response.body required'],
    [404],
  ]);
  expect(reached).toBe(1);
  expect(await outcomes(await proxyTo(handler))).toEqual([
    [204, 'request.body required'],
    [200, 'response.body required'],
    [200],
  ]);
});

test('an upstream that answers 501 is mocked', async () => {
  const proxy = await proxyTo((_, response) => response.writeHead(501).end());
  expect((await proxy('GET /pets')).data).toEqual({ name: 'Mock' });
});

test('only the upstream is contacted, whatever the target or Host', async () => {
  const [seen, strayed] = [[], []];
  const other = new URL((await serverOf((request, response) => strayed.push(request.url) && response.end())).url);
  const proxy = await proxyTo(
    (request, response) =>
      seen.push(`${request.headers.host} ${request.url}`) && response.writeHead(307, { location: other.href }).end(),
  );
  for (const target of [`${other.origin}/a`, `//${other.host}/a`, `/@${other.host}`])
    await proxy(`GET ${target}`, { headers: { host: other.host } });
  expect(await askRaw(proxy.port, `CONNECT ${other.host} HTTP/1.1\r\nHost: ${other.host}\r\n\r\n`)).toContain('405');
  const { host } = new URL(proxy.upstream.url);
  expect([seen, strayed]).toEqual([[`${host} /a`, `${host} //${other.host}/a`, `${host} /@${other.host}`], []]);
});

test('--upstream-proxy carries the request', async () => {
  const via = await serverOf((request, response) =>
    response.writeHead(200, JSON_TYPE).end(JSON.stringify({ name: request.url })),
  );
  const proxy = await proxyTo(undefined, ['--upstream-proxy', via.url]);
  expect((await proxy('GET /pets')).data).toEqual({ name: `${proxy.upstream.url}/pets` });
});

test('an upstream that is slow gives 504, one that breaks off or is dead 502, and a cut stream stays cut', async () => {
  const proxy = await proxyTo(
    ({ url }, response) => {
      if (url === '/pets?slow') return;
      response
        .writeHead(200, url === '/pets' ? JSON_TYPE : {})
        .write('{', () => setTimeout(() => response.destroy(), 50));
    },
    ['--timeout', '1'],
  );
  expect([(await proxy('GET /pets?slow')).status, (await proxy('GET /pets')).status]).toEqual([504, 502]);
  await expect(proxy('POST /any')).rejects.toThrow('aborted');
  await new Promise(resolve => proxy.upstream.server.close(resolve));
  expect([(await proxy('GET /pets')).status, (await proxy('POST /pets', { body: {} })).status]).toEqual([502, 502]);
});

test('when the client leaves, so does the proxy', async () => {
  let state = 'new';
  const proxy = await proxyTo((_, response) => {
    state = 'open';
    response.on('close', () => {
      state = 'closed';
    });
  });
  const request = http
    .get({ host: '127.0.0.1', port: proxy.port, path: '/pets', agent: false })
    .on('error', () => undefined);
  await eventually(() => state === 'open');
  request.destroy();
  await eventually(() => state === 'closed');
  expect((await proxy.stop()).status).toBe(0);
});

test('on exit it reports each fault once, and what was never exercised', async () => {
  const handler = (_, response) => response.writeHead(200, JSON_TYPE).end('{"name":["hush"],"nmae":1}');
  const [plain, strict] = await Promise.all([proxyTo(handler), proxyTo(handler, ['-f', 'json', '-F', 'error'])]);
  for (const proxy of [plain, strict])
    for (const path of ['/pets', '/pets', '/lost/1', '/lost/2']) await proxy(`GET ${path}`);
  expect(await plain.stop()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('POST /any was never exercised.'),
    stderr: 'Checked 4 exchanges. 1 of 4 operations were exercised.\n',
  });
  const { status, stdout } = await strict.stop('SIGTERM');
  const again = ' The same goes for 1 later exchange.';
  expect([status, JSON.parse(stdout).map(({ code, message }) => `${code} ${message}`)]).toEqual([
    1,
    [
      expect.stringMatching(
        /^traffic-response-body GET \/pets: .* "name" must be a string, but is an array\..* 1 later exchange\.$/,
      ),
      expect.stringMatching(/^traffic-undeclared GET \/pets: Response body property "nmae" is not declared/),
      `traffic-route GET /lost/{id} matches no documented operation.${again}`,
      ...['POST /pets', 'POST /any', 'DELETE /any'].map(name => `traffic-unexercised ${name} was never exercised.`),
    ],
  ]);
});
