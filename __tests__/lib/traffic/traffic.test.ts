import http from 'node:http';
import fc from 'fast-check';
import { inferDescription } from '../../../lib/traffic/infer/infer.js';
import spectralStrict from '../../../rulesets/spectral-strict.js';
import { withServer } from '../../support/command.js';
import { spectralWith } from '../../support/lint.js';
import { withPrism } from '../../support/prism.js';
import { runs } from '../../support/property.js';
import { check, collection, entry, har, infer, read, saved } from '../../support/recordings.js';

const rules = (api, ...entries) => check(api, har(...entries)).findings.map(({ rule }) => rule.replace('traffic-', ''));

const INTEGER = { type: 'integer' };
const PET = { type: 'object', required: ['name'], properties: { name: { type: 'string' }, age: INTEGER } };
const json = { content: { 'application/json': { schema: PET } } };
const API = {
  openapi: '3.1.0',
  info: { title: 'Shop', version: '1' },
  paths: {
    '/pets/{id}': {
      get: {
        parameters: [
          { name: 'id', in: 'path', required: true, schema: INTEGER },
          { name: 'limit', in: 'query', required: true, schema: INTEGER },
        ],
        responses: { 200: { description: '', ...json, headers: { 'X-Left': { required: true, schema: INTEGER } } } },
      },
    },
    '/pets': {
      post: {
        security: [{ key: [] }],
        requestBody: { required: true, ...json },
        responses: { 204: { description: '' } },
      },
    },
  },
  components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } } },
};
const OK = { reply: { name: 'a' }, replyHeaders: { 'x-left': '1' } };
const ADD = { headers: { 'x-key': 'k' }, body: { name: 'a' }, status: 204 };
const EXCHANGES = [
  ['GET /pets/1?limit=2', OK, []],
  ['POST /pets', ADD, []],
  ['GET /cats', OK, ['route']],
  ['PUT /pets', ADD, ['route']],
  ['GET /pets/x?limit=2', OK, ['parameter']],
  ['GET /pets/1', OK, ['parameter']],
  ['POST /pets', { ...ADD, headers: {} }, ['credentials']],
  ['POST /pets', { ...ADD, body: undefined }, ['request-body']],
  ['POST /pets', { ...ADD, body: { name: 1 } }, ['request-body']],
  ['POST /pets', { ...ADD, body: 'a', type: 'text/plain' }, ['media-type']],
  ['GET /pets/1?limit=2', { ...OK, status: 201 }, ['status']],
  ['GET /pets/1?limit=2', { ...OK, replyHeaders: {} }, ['response-header']],
  ['GET /pets/1?limit=2', { ...OK, reply: { age: 1 } }, ['response-body']],
  ['GET /pets/1?limit=2', { ...OK, reply: 'a', replyType: 'text/plain' }, ['media-type']],
];

test.each([...EXCHANGES, ['GET /pets/1?limit=2', { ...OK, reply: { name: 'a', aeg: 1 } }, ['undeclared']]])(
  '%s %j',
  (line, options, expected) => expect(rules(API, entry(line, options))).toEqual(expected),
);

test('Prism, as a proxy, faults the same exchanges', async () => {
  let current = {};
  const upstream = http.createServer((_, response) => {
    const { response: recorded } = entry('GET /', current);
    const type = recorded.content.text && { 'content-type': recorded.content.mimeType };
    response.writeHead(recorded.status, { ...type, ...current.replyHeaders }).end(recorded.content.text);
  });
  await withServer(upstream, host =>
    withPrism(API, ['proxy'], [`http://${host}`], async origin => {
      const verdicts = [];
      for (const [line, options] of EXCHANGES) {
        current = options;
        const { method, postData } = entry(line, options).request;
        const headers = { ...options.headers, ...(postData && { 'content-type': postData.mimeType }) };
        const response = await fetch(origin + line.split(' ')[1], { method, headers, body: postData?.text });
        verdicts.push([line, options, response.status >= 400 || response.headers.has('sl-violations')]);
      }
      expect(verdicts).toEqual(EXCHANGES.map(([line, options, expected]) => [line, options, expected.length > 0]));
    }),
  );
});

const LIST = { type: 'array', items: INTEGER, minItems: 2 };

test('Swagger 2.0, with a base path and a form', () => {
  const parameters = [
    { name: 'ids', in: 'query', ...LIST },
    { name: 'age', in: 'formData', ...INTEGER },
  ];
  const api = {
    swagger: '2.0',
    host: 'api.test',
    basePath: '/v1',
    consumes: ['application/x-www-form-urlencoded'],
    paths: { '/a': { post: { parameters, responses: { 200: {} } } } },
  };
  const send = (url, body) => rules(api, entry(`POST ${url}`, { body, type: api.consumes[0] }));
  expect([send('/v1/a?ids=1,2', 'age=3'), send('/v1/a', 'age=x'), send('/a', 'age=3')]).toEqual([
    [],
    ['request-body'],
    ['route'],
  ]);
});

test('other hosts and assets are skipped, and a malformed entry stops nothing', () => {
  const report = check(
    { ...API, servers: [{ url: 'https://api.test' }] },
    har(entry('GET https://ads.test/x'), entry('GET /app.js'), { request: {} }, entry('POST /pets', ADD)),
  );
  expect(report).toMatchObject({
    checked: 1,
    skipped: 2,
    findings: [{ rule: 'traffic-entry' }],
    unexercised: [{ path: '/pets/{id}' }],
  });
});

test('no credential reaches an inferred description', () => {
  const headers = {
    Authorization: 'Bearer hush1',
    'X-Api-Key': 'hush2',
    Cookie: 'sid=hush3; theme=hush4',
    'X-Other': 'hush5',
  };
  const body = {
    user: 'ann',
    password: 'hush6',
    auth: { a: ['hush7'] },
    pin: 987654,
    pairs: [{ name: 'secret', value: 'hush8' }],
    note: 'it is hush1',
  };
  const reply = {
    accessToken: 'hush9',
    next: 'https://api.test/a?sig=hush10',
    echo: 'hush11',
    inner: '{"password":"hush12"}',
  };
  const recorded = infer(
    har(
      entry('POST https://ann:hush13@api.test/login?api_key=hush14&client_secret=hush15&page=2', {
        headers,
        body,
        reply,
        replyHeaders: { 'Set-Cookie': 'sid=hush11; Path=/' },
      }),
      entry('POST /form', { body: 'user=ann&passwd=hush16', type: 'application/x-www-form-urlencoded' }),
    ),
  );
  const request = {
    method: 'POST',
    url: 'a.test/a?x={{apiKey}}',
    auth: { type: 'basic', basic: [{ key: 'password', value: 'hush17' }] },
    body: { mode: 'raw', raw: '{"x":"{{v}}"}' },
  };
  const variable = [
    { key: 'apiKey', value: 'hush18' },
    { key: 'v', value: 'hush19', type: 'secret' },
  ];
  expect(JSON.stringify([recorded, infer(collection([{ request }], { variable }))])).not.toMatch(/hush|987654/);
  expect(Object.keys(recorded.components.securitySchemes)).toEqual([
    'api_key-query',
    'bearerAuth',
    'sid-cookie',
    'x-api-key-header',
  ]);
  expect(recorded.paths['/login'].post.requestBody.content['application/json'].example).toMatchObject({
    user: 'ann',
    password: 'REDACTED',
  });
});

async function expectSound(recording) {
  const description = infer(recording);
  expect(check(description, recording).findings.map(({ message }) => message)).toEqual([]);
  expect(
    (await spectralWith(spectralStrict).run(JSON.stringify(description))).filter(({ severity }) => severity === 0),
  ).toEqual([]);
}

test('a description inferred from a collection lints, and accepts it', () =>
  expectSound(
    collection([
      {
        request: {
          method: 'PUT',
          url: '{{baseUrl}}/pets/:id?n={{n}}',
          auth: { type: 'apikey' },
          body: { mode: 'raw', raw: '{"a": {{a}}}' },
        },
        response: [saved('A', 200, [])],
      },
      { request: { url: '{{baseUrl}}/pets/{{petId}}' } },
      {
        request: {
          method: 'POST',
          url: '{{baseUrl}}/pets',
          body: {
            mode: 'formdata',
            formdata: [
              { key: 'f', type: 'file' },
              { key: 'n', value: '1' },
            ],
          },
        },
      },
    ]),
  ));

test('assets under a template neither spoil a description nor fail it', () =>
  expectSound(
    har(
      entry('GET /pets/1', { reply: {} }),
      entry('GET /pets/2', { reply: 'x', replyType: 'image/png' }),
      entry('GET /pets/logo.png', { reply: 'x', replyType: 'image/png' }),
      entry('GET /pets/about', { reply: 'x', replyType: 'text/html' }),
    ),
  ));

test('infer warns of a body that is not JSON', () => {
  expect(inferDescription([read(har(entry('GET /a', { reply: '{' })))]).skipped).toMatchObject([
    { message: expect.stringContaining('is not JSON') },
  ]);
});

test('a description inferred from any recording lints, and accepts it', () => {
  const path = fc.constantFrom(
    '/',
    '/a',
    '/a/',
    '/a/1',
    '/a/me',
    '/a/1/b/2',
    '/a/0a1b2c3d-0000-4000-8000-000000000000',
    '/a/007',
    '/a%20b',
    'https://other.test/a',
  );
  const query = fc
    .array(fc.constantFrom('q=1', 'q=x', 'q=', 'Q=1.5', 'a[b]=1', 'c[]=true', 'key=k', 'q=a,b'), { maxLength: 3 })
    .map(list => list.join('&'));
  const data = fc
    .jsonValue({ maxDepth: 3, stringUnit: 'grapheme-ascii' })
    .map(value => JSON.stringify(value))
    .filter(text => !text.includes('__proto__'));
  const options = fc.record(
    {
      headers: fc.constantFrom(
        { 'X-A': '1' },
        { 'x-a': 'a, b', Authorization: 'Basic a' },
        { Cookie: 'a=1; a=2; sid=1' },
        { Authorization: 'raw' },
      ),
      reply: data,
      status: fc.constantFrom(0, 200, 404),
    },
    { requiredKeys: [] },
  );
  const body = fc.oneof(
    fc.constant({}),
    fc.record({ body: data }),
    query.map(text => ({ body: text, type: 'application/x-www-form-urlencoded' })),
  );
  const exchange = fc
    .tuple(fc.constantFrom('POST', 'PUT'), path, query, options, body)
    .map(([method, url, search, ...rest]) => entry(`${method} ${url}?${search}`, Object.assign({}, ...rest)));
  return fc.assert(
    fc.asyncProperty(fc.array(exchange, { minLength: 1, maxLength: 12 }), entries => expectSound(har(...entries))),
    runs(60),
  );
});
