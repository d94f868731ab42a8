import { parse } from 'yaml';
import { toHttpService } from '../../../lib/traffic/index.js';
import { api } from '../../support/lint.js';
import { sample } from '../../support/sample.js';

const read = (version, body, options) => toHttpService(parse(api(version, body)), options);
const at = (text, file = null) => ({ file, path: text.split(' ').map(key => (/^\d$/.test(key) ? Number(key) : key)) });

test('an operation inherits parameters, servers and security, and may replace each', () => {
  const {
    operations: [get, put],
  } = read(
    '3.0',
    `
    servers: [{ url: /root }]
    security: [{ oauth: [read] }]
    paths:
      /a:
        servers: [{ url: '/{v}', variables: { v: { default: 1, enum: [1, 2] } } }]
        parameters: [{ name: q, in: query }, { name: q, in: cookie }]
        get: {}
        put: { servers: [{ url: /own }], security: [], parameters: [{ name: q, in: query, required: true }] }
    components:
      securitySchemes:
        oauth: { type: oauth2, flows: { password: { tokenUrl: /token, scopes: { read: Read } } } }`,
  );
  expect(get).toMatchObject({
    servers: [{ url: '/{v}', variables: { v: { default: '1', enum: ['1', '2'] } } }],
    security: [[{ key: 'oauth', type: 'oauth2', scopes: ['read'], flows: { password: { tokenUrl: '/token' } } }]],
    securityDeclarationType: 'inheritedFromService',
    request: { query: [{ name: 'q', style: 'form', source: at('paths /a parameters 0') }] },
  });
  expect(put).toMatchObject({
    servers: [{ url: '/own' }],
    security: [],
    securityDeclarationType: 'none',
    request: { query: [{ required: true, source: at('paths /a put parameters 0') }], cookie: [{ name: 'q' }] },
  });
});

test('Swagger 2.0 body and form parameters are bodies', () => {
  const {
    operations: [put, post, patch],
    servers,
  } = read(
    '2.0',
    `
    host: example.com
    basePath: /v1
    consumes: [application/json, text/csv]
    paths:
      /a:
        put:
          parameters: [{ name: jar, in: body, required: true, schema: { type: string, x-nullable: true } }]
          responses: { '200': { schema: { type: file }, examples: { text/csv: 'a,b' } } }
        post:
          schemes: [wss]
          parameters:
            - { name: photo, in: formData, type: file, required: true }
            - { name: tags, in: formData, type: array, items: { type: string }, collectionFormat: pipes }
        patch: { consumes: [], parameters: [{ name: jar, in: body, schema: {} }] }`,
  );
  expect(servers).toMatchObject([{ url: '//example.com/v1' }]);
  expect(put.request.body).toMatchObject({
    required: true,
    contents: ['application/json', 'text/csv'].map(mediaType => ({ mediaType, schema: { type: ['string', 'null'] } })),
  });
  expect(put.responses[0].contents).toMatchObject([{ mediaType: 'text/csv', examples: [{ value: 'a,b' }] }]);
  expect(post.servers).toMatchObject([{ url: 'wss://example.com/v1' }]);
  const [form] = post.request.body.contents;
  expect(form).toMatchObject({
    mediaType: 'multipart/form-data',
    encodings: [{ property: 'tags', style: 'pipeDelimited' }],
  });
  expect(form.schema).toEqual({
    type: 'object',
    required: ['photo'],
    properties: { photo: { type: 'string', format: 'binary' }, tags: { type: 'array', items: { type: 'string' } } },
  });
  expect(patch.request.body.contents).toMatchObject([{ mediaType: '*/*' }]);
});

test('what is new in 3.1 and 3.2', () => {
  const { operations, webhooks } = read(
    '3.2',
    `
    security: [{ undefinedScheme: [] }]
    webhooks: { made: { post: {} } }
    paths:
      /a:
        query:
          parameters: [{ name: all, in: querystring, content: { application/json: { schema: { type: object } } } }]
        additionalOperations:
          LINK:
            responses:
              '200': { $ref: '#/components/responses/Lines', description: Nearer }
    components:
      responses:
        Lines: { description: Far, content: { application/jsonl: { itemSchema: { type: string, nullable: true }, examples: { a: { dataValue: [a] } } } } }`,
  );
  expect(operations).toMatchObject([
    {
      method: 'query',
      security: [[{ key: 'undefinedScheme' }]],
      request: { querystring: { mediaType: 'application/json', schema: { type: 'object' } } },
    },
    {
      method: 'LINK',
      responses: [
        {
          description: 'Nearer',
          contents: [{ itemSchema: { type: 'string' }, examples: [{ key: 'a', value: ['a'] }] }],
        },
      ],
    },
  ]);
  expect(webhooks).toMatchObject([{ name: 'made', method: 'post', security: [] }]);
});

test('schemas become plain JSON Schema', () => {
  const {
    operations: [{ request }],
  } = read(
    '3.0',
    `
    paths:
      /a:
        get:
          parameters:
            - name: a
              in: query
              schema:
                properties:
                  name: { minimum: 1, exclusiveMinimum: true, maximum: 9, example: 2 }
                  in: { nullable: true, allOf: [{ $ref: '#/components/schemas/A' }] }`,
  );
  expect(request.query[0].schema.properties).toEqual({
    name: { exclusiveMinimum: 1, maximum: 9, examples: [2] },
    in: { anyOf: [{ allOf: [{ $ref: '#/components/schemas/A' }] }, { type: 'null' }] },
  });
});

test('locations name the file, and the reference that leads there', () => {
  const files = {
    'api/paths/a.yaml': { get: { parameters: [{ $ref: '../shared.yaml#/Q' }] } },
    'api/shared.yaml': { Q: { name: 'q', in: 'query', schema: { $ref: '#/Text' } }, Text: { type: 'string' } },
  };
  const { operations } = read('3.0', 'paths: { /a: { $ref: paths/a.yaml, put: {} } }', {
    source: 'api/openapi.yaml',
    files,
  });
  expect(operations).toMatchObject([
    {
      source: at('get', 'api/paths/a.yaml'),
      pathSource: at('paths /a', 'api/openapi.yaml'),
      request: {
        query: [
          {
            source: at('Q', 'api/shared.yaml'),
            via: at('get parameters 0', 'api/paths/a.yaml'),
            schemaSource: at('Text', 'api/shared.yaml'),
          },
        ],
      },
    },
    { source: at('paths /a put', 'api/openapi.yaml') },
  ]);
});

test('the model is plain data, each part with an id and a source, and the document is left as it was', () => {
  const document = sample();
  const service = toHttpService(document);
  const parts = [];
  const text = JSON.stringify(service, (_, value) => {
    if (value?.id && value.source) parts.push(value);
    return value;
  });
  expect(JSON.parse(text)).toEqual(service);
  expect(document).toEqual(sample());
  expect(parts.length).toBeGreaterThan(20);
  for (const { source } of parts) expect(source.path.reduce((outer, key) => outer[key], document)).toBeDefined();
  expect(new Set(service.operations.map(({ id }) => id)).size).toBe(service.operations.length);
});

test('a callback that leads back to itself ends', () => {
  const { operations } = read(
    '3.0',
    `
    paths: { /a: { post: { callbacks: { again: { $ref: '#/components/callbacks/C' } } } } }
    components:
      callbacks: { C: { '{$url}': { post: { callbacks: { again: { $ref: '#/components/callbacks/C' } } } } } }`,
  );
  expect(operations[0].callbacks).toMatchObject([{ key: 'again', path: '{$url}', method: 'post' }]);
});

test.each([
  [{ asyncapi: '2.6.0' }, 'api.yaml is not an OpenAPI description: it has no "openapi: 3.x" or "swagger: 2.0" field.'],
  ['openapi: 3.1.0', 'api.yaml is not an OpenAPI description: it is text, so parse it first.'],
])('%j is refused', (document, message) => {
  expect(() => toHttpService(document, { source: 'api.yaml' })).toThrow(message);
});
