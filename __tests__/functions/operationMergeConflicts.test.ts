import { api, expectMarked, operation, testMarked } from '../support/lint.js';

const RULE = /operation-merge-conflicts/;

const pair = (first, second, expected, version = '3.0') =>
  api(
    version,
    `
    paths:
      /a/{x}:
        post: ${first}
      /a/{y}:
        post: ${second} ${expected ? `#! ${expected}` : ''}
    components:
      schemas:
        Tree: { properties: { next: { $ref: '#/components/schemas/Tree' } } }
        Twin: { properties: { next: { $ref: '#/components/schemas/Twin' } } }`,
  );
const query = fields => `{ parameters: [{ name: q, in: query, ${fields} }] }`;
const body = (schema, type = 'application/json') => `{ requestBody: { content: { ${type}: { schema: ${schema} } } } }`;
const response = (code, schema) =>
  `{ responses: { '${code}': { content: { application/json: { schema: ${schema} } } } } }`;

test.each([
  ['required in one', query('required: true'), query('required: false'), 'query parameter "q" is required only there'],
  ['required and absent', '{}', query('required: true'), 'query parameter "q" is required only here'],
  [
    'type',
    query('schema: { type: string }'),
    query('schema: { type: integer }'),
    'type is integer here and string there',
  ],
  ['pattern', query('schema: { pattern: a }'), query('schema: { pattern: b }'), 'pattern is "b" here and "a" there'],
  [
    'style',
    query('schema: { type: array }'),
    query('schema: { type: array }, explode: false'),
    'sent as form here and as exploded form there',
  ],
  [
    'path parameters by position',
    '{ parameters: [{ name: x, in: path, schema: { type: string } }] }',
    '{ parameters: [{ name: y, in: path, schema: { type: integer } }] }',
    'path parameter "y"',
  ],
  ['a body in one', '{}', body('{}'), 'a request body is defined only here'],
  [
    'media types of the body',
    body('{}'),
    body('{}', 'text/csv'),
    'the request body is text/csv here and application/json there',
  ],
  [
    'deep in the body',
    body('{ properties: { a: { items: { type: string } } } }'),
    body('{ properties: { a: { items: { type: integer } } } }'),
    'type of "a.items" is integer here',
  ],
  [
    'a property named like an annotation',
    body('{ properties: { description: {} } }'),
    body('{ properties: {} }'),
    '"description" is declared only there',
  ],
  [
    'branches',
    body('{ oneOf: [{ type: string }] }'),
    body('{ oneOf: [{ type: string }, { type: integer }] }'),
    'oneOf has a branch only here',
  ],
  [
    'a response',
    response(200, '{ type: array }'),
    response(200, '{ type: object }'),
    'response 200 application/json differs in its schema',
  ],
  [
    'security',
    '{ security: [{ oauth: [write] }] }',
    '{ security: [] }',
    'security is none here and oauth (write) there',
  ],
  [
    'several differences are one finding',
    query('required: true'),
    body('{}'),
    'is required only there; a request body',
  ],
])('conflict: %s', (_, first, second, expected) => expectMarked(pair(first, second, expected), RULE));

test.each([
  ['an optional parameter in one', '{}', query('schema: { type: string }')],
  [
    'descriptions and examples',
    body('{ type: string, description: a, example: a, x-a: 1 }'),
    body('{ type: string, title: b, example: b }'),
  ],
  [
    'order',
    body('{ required: [a, b], enum: [1, 2], oneOf: [{ minimum: 1 }, { maximum: 0 }] }'),
    body('{ required: [b, a], enum: [2, 1], oneOf: [{ maximum: 0 }, { minimum: 1 }] }'),
  ],
  [
    'allOf against inline',
    body('{ allOf: [{ properties: { a: {} } }, { properties: { b: {} } }] }'),
    body('{ properties: { a: {}, b: {} } }'),
  ],
  ['defaults spelt out', body('{ additionalProperties: true, minLength: 0, nullable: false }'), body('{}')],
  ['recursive twins', body("{ $ref: '#/components/schemas/Tree' }"), body("{ $ref: '#/components/schemas/Twin' }")],
  ['other statuses', response(200, '{ type: array }'), response(201, '{ type: object }')],
  ['order of security', '{ security: [{ a: [x, y] }, { b: [] }] }', '{ security: [{ b: [] }, { a: [y, x] }] }'],
])('no conflict: %s', (_, first, second) => expectMarked(pair(first, second), RULE));

testMarked(RULE, {
  'server paths, variables, case and default ports are normalised': api(
    '3.0',
    `
    servers: [{ url: 'https://shop.example.com/' }]
    paths:
      /v2/crates: { get: { security: [{ key: [] }] } }
      /crates:
        servers: [{ url: 'https://SHOP.example.com:443/{v}', variables: { v: { default: v1, enum: [v1, v2] } } }]
        get: {} #! GET /crates and GET /v2/crates both answer https://shop.example.com/v2/crates
        put: {}
      /v2/ladders: { get: { security: [{ key: [] }] } }
      /ladders: { get: { servers: [{ url: 'https://tools.example.com/v2' }] } }`,
  ),
  'inherited parameters and security count, and header names ignore case': api(
    '3.0',
    `
    security: [{ key: [] }]
    paths:
      /a/{x}:
        parameters: [{ name: X-Shed, in: header, required: true }]
        get: {}
      /a/{y}:
        get: { security: [{ key: [] }], parameters: [{ name: x-shed, in: header, required: true }] }`,
  ),
  'Swagger 2.0 forms are bodies': api(
    '2.0',
    `
    paths:
      /a/{x}: { post: { parameters: [{ name: n, in: formData, type: string }] } }
      /a/{y}: { post: { parameters: [{ name: n, in: formData, type: integer }] } } #! type of "n" is integer here`,
  ),
  'within an operation, on the later key': operation(
    '3.0',
    `
    parameters:
      - { name: X-Id, in: header, required: true }
      - { name: x-id, in: header } #! "x-id" is the same header as "X-Id", but it is required only there.
      - { name: q, in: query, required: true }
      - { name: Q, in: query }
    responses:
      2XX:
        headers:
          X-Total: { schema: { type: integer } }
          x-total: { $ref: '#/x-header' } #! same header
          X-Same: { description: a }
          x-same: { description: b }
        content:
          text/csv;charset=utf-8: { schema: { type: array } }
          Text/CSV; charset=UTF-8: { schema: { type: object } } #! same media type
      4XX: { content: { application/json: { schema: { type: array } } } }
      4xx: { content: { application/json: { schema: { type: object } } } } #! same status`,
  ).concat('x-header: { schema: { type: string } }\n'),
  'in webhooks and callbacks': api(
    '3.1',
    `
    webhooks:
      made:
        post:
          callbacks:
            done:
              '{$url}':
                post:
                  parameters:
                    - { name: X-Id, in: header, required: true }
                    - { name: x-id, in: header } #! same header`,
  ),
});
