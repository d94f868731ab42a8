import { collection, saved } from '../support/recordings.js';
import { json, mockOf, mockOfPaths } from '../support/server.js';

const [TEXT, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const PET = { type: 'object', required: ['name'], properties: { name: TEXT, age: INTEGER } };
const named = values => ({
  examples: Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { value }])),
});
const saying = example => json(undefined, { example });
const problemOf = ({ status, data }) => `${status} ${data?.type?.split('#')[1] ?? data}`;

describe('preferences', () => {
  const responses = {
    default: saying('other'),
    404: json(undefined, named({ lost: 'lost' })),
    201: saying('made'),
    200: json(TEXT, named({ cat: 'cat', 'a dog': 'dog' })),
    '5XX': saying('down'),
  };

  test.each([
    ['', undefined, '200 cat'],
    ['', 'code=201', '201 made'],
    ['', 'code=503', '503 down'],
    ['', 'code=418', '418 other'],
    ['', 'example="a dog"', '200 dog'],
    ['', 'example=lost', '404 lost'],
    ['?__code=201', 'return=minimal', '201 made'],
    ['?__code=201', 'code=200; example=cat', '200 cat'],
    ['?__example=a+dog', undefined, '200 dog'],
    ['', 'example=fish', '404 NOT_FOUND'],
    ['', 'code=abc', '422 UNPROCESSABLE_ENTITY'],
    ['', 'code=100', '422 UNPROCESSABLE_ENTITY'],
    ['?__server=https://other.test', undefined, '404 NO_SERVER_MATCHED_ERROR'],
  ])('%s with Prefer: %s', async (query, prefer, expected) => {
    const mock = await mockOfPaths({ '/a': { get: { responses } } });
    expect(problemOf(await mock(`GET /a${query}`, { headers: prefer && { prefer } }))).toBe(expected);
  });

  test('a seed gives the same values for one path, and others for another', async () => {
    const paths = { '/{id}': { get: { responses: { 200: json(PET, { example: { name: 'Rex' } }) } } } };
    const [first, second] = await Promise.all([1, 1].map(seed => mockOfPaths(paths, { dynamic: true, seed })));
    const answers = await Promise.all([first('GET /1'), second('GET /1'), first('GET /2'), first('GET /1?__seed=2')]);
    expect(answers.map(({ text }) => text === answers[0].text)).toEqual([true, true, false, false]);
    expect((await first('GET /1?__dynamic=false')).data).toEqual({ name: 'Rex' });
  });

  test('a delay holds back one answer and not the next', async () => {
    const mock = await mockOfPaths({ '/a': { get: { responses } } });
    const slow = mock('GET /a?__delay=60000').catch(() => 'cut');
    expect(await Promise.race([slow, mock('GET /a').then(() => 'quick')])).toBe('quick');
  });
});

describe('media types', () => {
  const xml = { name: 'pet', prefix: 'p', namespace: 'urn:pets' };
  const properties = {
    id: { const: '"7"', xml: { attribute: true } },
    name: { const: 'R<x' },
    tags: { type: 'array', items: { const: 'a', xml: { name: 'tag' } }, xml: { wrapped: true } },
  };
  const content = {
    'text/plain': { example: 'é' },
    'application/json': { schema: PET, example: '{ "name": "Rex" }' },
    'application/xml': { schema: { properties, xml } },
    'application/x-ndjson': { itemSchema: { const: 1 } },
    'text/event-stream': { itemSchema: { properties: { event: { const: 'e' }, data: { const: 'a\nb' } } } },
    'application/x-www-form-urlencoded': { example: { a: [1, 2] } },
    'text/html': { schema: PET },
  };

  test.each([
    [undefined, 'application/json', '{ "name": "Rex" }'],
    ['*/*', 'text/plain; charset=utf-8', 'é'],
    ['application/json; v=1', 'application/json', '{ "name": "Rex" }'],
    [
      'application/json;q=0.5, application/xml',
      'application/xml',
      '<p:pet xmlns:p="urn:pets" id="&quot;7&quot;"><name>R&lt;x</name><tags><tag>a</tag></tags></p:pet>',
    ],
    ['application/x-ndjson', 'application/x-ndjson', '1\n1\n1\n'],
    ['text/event-stream', 'text/event-stream; charset=utf-8', 'event: e\ndata: a\ndata: b\n\n'.repeat(3)],
    ['application/x-www-form-urlencoded', 'application/x-www-form-urlencoded', 'a=1&a=2'],
    ['text/html', 'application/problem+json', expect.stringContaining('NO_COMPLEX_OBJECT_TEXT')],
    ['image/*', 'application/problem+json', expect.stringContaining('NOT_ACCEPTABLE')],
  ])('Accept: %s', async (accept, type, body) => {
    const mock = await mockOfPaths({ '/a': { get: { responses: { 200: { content } } } } });
    const { headers, text } = await mock('GET /a', { headers: accept && { accept } });
    expect([headers['content-type'], text]).toEqual([type, body]);
  });

  test('2.0 with no "produces" gives JSON, also to a browser', async () => {
    const mock = await mockOf({ swagger: '2.0', paths: { '/a': { get: { responses: { 200: { schema: PET } } } } } });
    expect((await mock('GET /a', { headers: { accept: 'text/html,*/*;q=0.8' } })).data).toEqual({
      name: 'string',
      age: 0,
    });
  });
});

test('documented headers are mocked, but none that frames the body or breaks a line', async () => {
  const headers = {
    'X-On': { schema: { type: 'boolean' } },
    'X-List': { example: [1, 2] },
    'X-Text': { example: 'a\r\nX-Forged: é' },
    'Bad Name': { example: 'a' },
    'Content-Encoding': { example: 'gzip' },
    'Content-Length': { schema: INTEGER },
  };
  const mock = await mockOfPaths({
    '/a': { get: { deprecated: true, responses: { 200: { headers, ...saying(1) } } } },
  });
  const answer = await mock('GET /a');
  expect(answer).toMatchObject({
    data: 1,
    headers: { 'x-on': 'true', 'x-list': '1,2', 'x-text': 'a X-Forged: %C3%A9', deprecation: 'true' },
  });
  expect(Object.keys(answer.headers).filter(name => /forged|encoding|bad/.test(name))).toEqual([]);
});

describe('a request that is not valid', () => {
  const components = { securitySchemes: { basic: { type: 'http', scheme: 'basic' } } };
  const serving = (responses, options) =>
    mockOf(
      {
        openapi: '3.1.0',
        components,
        paths: { '/a': { post: { security: [{ basic: [] }], requestBody: json(PET), responses } } },
      },
      options,
    );
  const headers = { authorization: 'Basic YTpi', 'content-type': 'application/json' };
  const CASES = [
    [{ headers: { ...headers, authorization: 'Basic ???' }, body: '{}' }, '401 UNAUTHORIZED', 401],
    [{ headers: { ...headers, 'content-type': 'text/csv' }, body: 'a' }, '415 INVALID_CONTENT_TYPE', 400],
    [{ headers, body: '{' }, '400 BAD_REQUEST', 400],
    [{ headers, body: '{}' }, '422 UNPROCESSABLE_ENTITY', 400],
  ];

  test.each(CASES)('%j gets a problem, or else a documented response', async (message, expected, documented) => {
    expect(problemOf(await (await serving({ 200: {} }))('POST /a', message))).toBe(expected);
    const mock = await serving({ 200: {}, 400: saying('no'), default: saying('no') });
    expect(problemOf(await mock('POST /a', message))).toBe(`${documented} no`);
    expect((await (await serving({ 200: {} }, { validateRequest: false }))('POST /a', message)).status).toBe(200);
  });

  test('is told in the body and in a header', async () => {
    const answer = await (await serving({ 200: {} }))('POST /a', { headers, body: '{"name":"a","age":"é"}' });
    const violation = {
      severity: 'Error',
      code: 'type',
      message: 'Request body property "age" must be an integer, but is the string "é".',
    };
    expect(answer.data.validation).toEqual([{ location: ['body', 'age'], ...violation }]);
    expect(JSON.parse(answer.headers['sl-violations'])).toEqual([
      { location: ['request', 'body', 'age'], ...violation },
    ]);
  });
});

test.each([
  [json(INTEGER, { example: 'a' }), 'type'],
  [json({ ...INTEGER, minimum: 2, maximum: 1 }), 'unsatisfiable'],
])('the response %j is served with its violation, or refused under errors', async (response, code) => {
  const paths = { '/a': { get: { responses: { 200: response } } } };
  const { status, headers } = await (await mockOfPaths(paths))('GET /a');
  expect([status, JSON.parse(headers['sl-violations'])[0].code]).toEqual([200, code]);
  expect(problemOf(await (await mockOfPaths(paths, { errors: true }))('GET /a'))).toBe('500 VIOLATIONS');
});

test('with ignoreExamples, an invalid example gives way to a valid value', async () => {
  const mock = await mockOfPaths(
    { '/a': { get: { responses: { 200: json(INTEGER, { example: 'a' }) } } } },
    { ignoreExamples: true },
  );
  expect((await mock('GET /a')).data).toBe(0);
});

test.each([
  ['POST /pets/1', { name: 'Tom' }, '200 a cat'],
  ['POST /pets/2', { name: 'Rex' }, '200 a dog'],
  ['POST /pets/1', { name: 'Rex' }, '200 any'],
  ['POST /pets/9', { name: 'Ann' }, '404 none'],
  ['POST /pets/1', {}, '422 name it'],
])('%s with %j gets the response example of its name', async (line, body, expected) => {
  const post = {
    parameters: [{ name: 'id', in: 'path', schema: INTEGER, ...named({ dog: 2, lost: 9 }) }],
    requestBody: json(PET, named({ cat: { name: 'Tom' }, dog: { name: 'Rex' }, nameless: {} })),
    responses: {
      200: json(TEXT, named({ usual: 'any', cat: 'a cat', dog: 'a dog' })),
      404: json(TEXT, named({ lost: 'none' })),
      422: json(TEXT, named({ usual: 'no', nameless: 'name it' })),
    },
  };
  expect(problemOf(await (await mockOfPaths({ '/pets/{id}': { post } }))(line, { body }))).toBe(expected);
});

test('several descriptions share a port, each with and without its base path', async () => {
  const api = (url, name) => ({
    openapi: '3.0.3',
    servers: [{ url }],
    paths: {
      '/status': { get: { responses: { 200: saying(name) } } },
      [`/${name}`]: { get: { responses: { 200: saying(name) } } },
    },
  });
  const mock = await mockOf([api('https://a.test/shop/v1', 'pets'), api('/users/v2', 'me')]);
  const lines = [
    'GET /pets',
    'GET /shop/v1/pets',
    'GET /me',
    'GET /status',
    'GET /users/v2/status',
    'GET //x/pets',
    'PUT /me',
  ];
  expect(await Promise.all(lines.map(async line => problemOf(await mock(line))))).toEqual([
    '200 pets',
    '200 pets',
    '200 me',
    '200 pets',
    '200 me',
    '404 NO_PATH_MATCHED_ERROR',
    '405 NO_METHOD_MATCHED_ERROR',
  ]);
});

test('a collection serves its saved responses as they are, each for the request that was saved with it', async () => {
  const url = id => ({ host: ['{{baseUrl}}'], path: ['pets', ':id'], variable: [{ key: 'id', value: id }] });
  const response = [
    { ...saved('Gone', 404, { error: 1 }), originalRequest: { url: url('0') } },
    { ...saved('Found', 200, '{ "id": 12345678901234567890, "token": "t" }'), originalRequest: { url: url('7') } },
    { ...saved('Broken', 500, {}), originalRequest: { url: url('8') } },
  ];
  const sketch = { request: '{{baseUrl}}/count', response: [saved('A', 200, { n: '<integer>' })] };
  const mock = await mockOf(
    collection([{ request: { url: url('7') }, response }, sketch], { auth: { type: 'bearer' } }),
  );
  const headers = { authorization: 'Bearer a' };
  const answers = await Promise.all([
    ...['7', '8', '0'].map(id => mock(`GET /pets/${id}`, { headers })),
    mock('GET /pets/7'),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 404, 401]);
  expect([answers[0].text, (await mock('GET /count', { headers })).data]).toEqual([response[1].body, { n: 0 }]);
});

test('a part that cannot be loaded is said, at the start and with each answer that lacks it', async () => {
  const mock = await mockOfPaths({
    '/a': { get: { responses: { 200: json({ $ref: '#/gone' }) } } },
    '/b': { get: { responses: { 200: {} } } },
  });
  expect(mock.warnings).toEqual([expect.stringContaining('Cannot load $ref "#/gone"')]);
  expect((await mock('GET /a')).headers['sl-violations']).toContain('Cannot load');
  expect((await mock('GET /b')).headers['sl-violations']).toBeUndefined();
});
