import { check, collection, entry, har, infer, saved } from '../../support/recordings.js';

const pathsOf = (paths, options) => Object.keys(infer(har(...paths.map(path => entry(`GET ${path}`))), options).paths);
const replySchemaOf = (...replies) =>
  infer(har(...replies.map(reply => entry('GET /a', { reply })))).paths['/a'].get.responses[200].content[
    'application/json'
  ].schema;

test.each([
  [
    ['/pets/1', '/pets/2', '/pets/3/toys/4'],
    ['/pets/{petId}', '/pets/{petId}/toys/{toyId}'],
  ],
  [
    ['/2/tweets', '/2/tweets/20'],
    ['/2/tweets', '/2/tweets/{tweetId}'],
  ],
  [['/api/1.1/categories/7.json'], ['/api/1.1/categories/{categoryId}.json']],
  [
    ['/people/7:ban', '/Orders(12)'],
    ['/Orders({orderId})', '/people/{personId}:ban'],
  ],
  [
    ['/reports/2024-01-31', '/users/ann@example.com'],
    ['/reports/{date}', '/users/{email}'],
  ],
  [
    ['/users/me', '/users/7'],
    ['/users/me', '/users/{userId}'],
  ],
  [['/skus/ab1', '/skus/cd2', '/skus/ef3'], ['/skus/{skuId}']],
  [
    ['/oauth2/token', '/s3/list'],
    ['/oauth2/token', '/s3/list'],
  ],
  [['/1/2/3', '/4/5/6', '/7/8/9'], ['/{id}/{id2}/{id3}']],
  [['/a', '/app.js', '/_next/static/a.json', 'https://www.google-analytics.com/collect'], ['/a']],
])('%j become %j', (paths, expected) => expect(pathsOf(paths)).toEqual(expected));

test('a given path also settles those below it', () => {
  expect(pathsOf(['/users/ann', '/users/bo/repos/7'], { paths: ['/users/{login}'] })).toEqual([
    '/users/{login}',
    '/users/{login}/repos/{repoId}',
  ]);
});

test('a word stays in a path, though a field named key holds it', () => {
  const { paths } = infer(har(entry('GET /notifications', { reply: { key: 'notifications' } })));
  expect(Object.keys(paths)).toEqual(['/notifications']);
});

test('formats and maps are recognised, and a format that one value lacks is dropped', () => {
  const id = '0a1b2c3d-0000-4000-8000-000000000000';
  const one = { id, at: '2024-01-31T09:30:00Z', day: '2024-01-31', byId: { [id]: 1 }, note: null };
  expect(replySchemaOf(one, { ...one, day: 'soon', byId: { 17: 2 }, note: 'a' }).properties).toEqual({
    id: { type: 'string', format: 'uuid' },
    at: { type: 'string', format: 'date-time' },
    day: { type: 'string' },
    byId: { type: 'object', additionalProperties: { type: 'integer' } },
    note: { type: ['string', 'null'] },
  });
});

test('only what several exchanges all have is required, and noise is left out', () => {
  const headers = { Cookie: '_ga=1; theme=dark', 'If-None-Match': 'a', 'Cache-Control': 'no-cache' };
  const replyHeaders = { ETag: 'a', 'X-Cache': 'HIT', 'X-Left': '1' };
  const lines = ['GET /a?q=1', 'GET /b?q=1&_=17', 'GET /b?q=2&page=2'];
  const { paths } = infer(har(...lines.map(line => entry(line, { headers, replyHeaders }))));
  const listed = path => paths[path].get.parameters.map(({ name, required }) => name + (required ? '!' : ''));
  expect([listed('/a'), listed('/b')]).toEqual([
    ['q', 'theme'],
    ['q!', 'page', 'theme'],
  ]);
  expect(Object.keys(paths['/a'].get.responses[200].headers)).toEqual(['X-Left']);
});

test('what a collection says carries over', () => {
  const query = [{ key: 'size', value: '5', disabled: true, description: 'Per page' }];
  const request = {
    url: { host: ['https://api', 'test'], path: ['pets', '{{petId}}'], query },
    description: 'One. \r\n\r\nTwo.',
  };
  const response = [{ ...saved('Found', 200, { id: 7 }), originalRequest: { url: 'https://api.test/pets/rex' } }];
  const settings = {
    accessTokenUrl: 'https://id.test/token',
    grant_type: 'client_credentials',
    scope: 'read',
    clientSecret: 'hush',
  };
  const api = infer(
    collection([{ name: 'Pets', description: 'Animals', item: [{ name: 'Read a pet', request, response }] }], {
      info: { name: 'Shop', description: { content: 'Sells' }, version: { major: 2, minor: 1, patch: 0 } },
      auth: { type: 'oauth2', oauth2: settings },
    }),
  );
  expect(api).toMatchObject({
    info: { title: 'Shop', description: 'Sells', version: '2.1.0' },
    tags: [{ name: 'Pets', description: 'Animals' }],
    security: [{ oauth2: [] }],
  });
  expect(api.components.securitySchemes.oauth2.flows).toEqual({
    clientCredentials: { tokenUrl: 'https://id.test/token', scopes: { read: '' } },
  });
  expect(api.paths).toEqual({
    '/pets/{petId}': {
      get: {
        tags: ['Pets'],
        summary: 'Read a pet',
        description: 'One.\n\nTwo.',
        operationId: 'readPet',
        parameters: [
          { name: 'petId', in: 'path', required: true, schema: { type: 'string' } },
          { name: 'size', in: 'query', description: 'Per page', schema: { type: 'integer' }, example: 5 },
        ],
        responses: { 200: { description: 'Found', content: { 'application/json': expect.anything() } } },
      },
    },
  });
});

test('objects that repeat become components, and two of one name are told apart', () => {
  const wide = first => Object.fromEntries([first, ...'bcdefghi'].map(key => [key, 1]));
  const { components, paths } = infer(
    har(
      ...['issues', 'gists'].flatMap(kind => [
        entry(`GET /v1/${kind}/1/comments`, { reply: [wide(kind)] }),
        entry(`GET /v1/${kind}/1/comments/2`, { reply: [wide(kind)] }),
      ]),
    ),
  );
  expect(Object.keys(components.schemas)).toEqual(['Comment', 'IssueComment']);
  expect(paths['/v1/gists/{gistId}/comments'].get).toMatchObject({
    operationId: 'getGistsByGistIdComments',
    responses: { 200: { description: 'OK' } },
  });
});

test('a plain link stays in an example, and one with a signature does not', () => {
  const reply = {
    docs: 'https://example.com/docs/getting-started/first-steps-with-the-api',
    file: 'https://example.com/a?sig=hush1234',
  };
  const { example } = infer(har(entry('GET /a', { reply }))).paths['/a'].get.responses[200].content['application/json'];
  expect(example).toEqual({ docs: reply.docs, file: 'https://example.com/REDACTED' });
});

test('a method that 3.1 lacks makes a 3.2 description, which accepts it', () => {
  const recording = har(entry('PURGE /a'), entry('QUERY /a', { body: {} }));
  const api = infer(recording);
  expect(api).toMatchObject({ openapi: '3.2.0', paths: { '/a': { query: {}, additionalOperations: { PURGE: {} } } } });
  expect(check(api, recording)).toMatchObject({ checked: 2, findings: [] });
});
