import { toHttpService } from '../../../lib/traffic/index.js';
import { collection, entry, har, saved } from '../../support/recordings.js';

const only = document => toHttpService(document, { source: 'in.json' }).operations[0];
const post = (body, more = {}) => only(collection([{ request: { method: 'POST', url: 'a.test/x', body, ...more } }]));

test('a collection, with folders, variables, inherited auth and disabled entries', () => {
  const url = {
    host: ['{{baseUrl}}'],
    path: ['pets', ':petId'],
    variable: [{ key: 'petId', value: '7' }],
    query: [
      { key: 'limit', value: '{{limit}}' },
      { key: 'off', value: '1', disabled: true },
    ],
  };
  const item = {
    name: 'Read',
    request: { url, header: [{ key: 'X-Trace', value: 'a' }] },
    response: [saved('A', 200, { id: 1 }), saved('B', 200, { id: 2, tag: 'x' })],
  };
  const operation = only(
    collection([{ name: 'Pets', variable: [{ key: 'limit', value: 5 }], item: [item] }], {
      variable: [
        { key: 'host', value: 'api.test' },
        { key: 'baseUrl', value: 'https://{{host}}/v1' },
      ],
      auth: { type: 'bearer' },
    }),
  );
  expect(operation).toMatchObject({
    method: 'get',
    path: '/pets/{petId}',
    source: { file: 'in.json', path: ['item', 0, 'item', 0, 'request'] },
    tags: [{ name: 'Pets' }],
    servers: [{ url: 'https://api.test/v1' }],
    security: [[{ type: 'http', scheme: 'bearer' }]],
    request: {
      path: [{ name: 'petId', schema: { type: 'integer' } }],
      query: [
        { name: 'limit', schema: { type: 'integer' } },
        { name: 'off', required: false },
      ],
      headers: [{ name: 'X-Trace' }],
    },
    responses: [{ code: '200', contents: [{ schema: { required: ['id'] }, examples: [{ key: 'A' }, { key: 'B' }] }] }],
  });
});

test.each([
  [{ mode: 'raw', raw: '{"a": {{n}}, // Note\n "b": "{{s}}"}' }, 'application/json', { a: {}, b: { type: 'string' } }],
  [
    {
      mode: 'urlencoded',
      urlencoded: [
        { key: 'a', value: '1' },
        { key: 'b', disabled: true },
      ],
    },
    'application/x-www-form-urlencoded',
    { a: { type: 'integer' }, b: { type: 'string' } },
  ],
  [
    { mode: 'formdata', formdata: [{ key: 'f', type: 'file', src: 'a.png' }] },
    'multipart/form-data',
    { f: { type: 'string', format: 'binary' } },
  ],
  [
    { mode: 'graphql', graphql: { query: '{ a }' } },
    'application/json',
    { query: { type: 'string' }, variables: { type: 'object', properties: {} } },
  ],
  [{ mode: 'file', file: { src: 'a.bin' } }, 'application/octet-stream', undefined],
])('the body %j', (body, mediaType, properties) => {
  const [content] = post(body).request.body.contents;
  expect([content.mediaType, content.schema?.properties]).toEqual([mediaType, properties]);
});

test.each([
  [{ key: 'k', in: 'query' }],
  [
    [
      { key: 'key', value: 'k' },
      { key: 'in', value: 'query' },
    ],
  ],
])('an API key in 2.0 and 2.1', apikey => {
  expect(post(undefined, { auth: { type: 'apikey', apikey } })).toMatchObject({
    security: [[{ type: 'apiKey', in: 'query', name: 'k' }]],
    request: { query: [] },
  });
});

test('a HAR file as browsers export it', () => {
  const encoded = entry('GET /pets/12?tag=a&tag=b', {
    headers: { ':path': '/pets/12', 'x-trace': '1', 'sec-fetch-mode': 'cors' },
  });
  encoded.response.content = {
    mimeType: 'application/json; charset=utf-8',
    encoding: 'base64',
    text: Buffer.from('{"né":1}').toString('base64'),
  };
  const { operations } = toHttpService(
    har(encoded, entry('GET /pets/13', { status: 0 }), entry('GET data:text/plain,a'), {}, null),
  );
  expect(operations).toMatchObject([
    {
      path: '/pets/{petId}',
      request: { query: [{ name: 'tag', required: false, schema: { type: 'array' } }], headers: [{ name: 'x-trace' }] },
      responses: [
        {
          code: '200',
          contents: [
            {
              mediaType: 'application/json',
              source: { path: ['log', 'entries', 0, 'response', 'content', 'text'] },
              examples: [{ value: { né: 1 } }],
            },
          ],
        },
      ],
    },
  ]);
});
