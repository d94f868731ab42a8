import { parse } from 'yaml';
import { formatDescription } from '../../lib/transform/index.js';
import { api, schemas } from '../support/lint.js';

const filtered = (text, filter) => parse(formatDescription(text, { filter, sort: false }));

/** Each line that ends in `#-` must go. Nothing else may change. */
const expectRemoved = (text, filter) =>
  expect(formatDescription(text, { filter, sort: false })).toBe(text.replace(/^.*#-\n/gm, ''));

const OPERATIONS = api(
  '3.1',
  `
  paths:
    /pets:
      parameters: [{ name: q, in: query }]
      get: { operationId: list, tags: [pet], x-v: 1.0, x-open: true }
      post: { operationId: add, tags: [pet], x-v: [2, 3], x-hide: true }
    /pets/{id}:
      get: { operationId: read, x-hide: false }
  webhooks:
    sold:
      post: { operationId: sold, tags: [shop] }
`,
);

test.each([
  [{ methods: ['GET'] }, 'add sold'],
  [{ inverseMethods: ['get'] }, 'list read'],
  [{ tags: ['pet'] }, 'read sold'],
  [{ inverseTags: ['shop'] }, 'sold'],
  [{ operationIds: ['add'] }, 'list read sold'],
  [{ inverseOperationIds: ['add'] }, 'add'],
  [{ operations: ['*::/pets'] }, 'read sold'],
  [{ operations: ['GET::/pets/*'] }, 'list add sold'],
  [{ flags: ['x-hide'] }, 'list read sold'],
  [{ inverseFlags: ['x-open'] }, 'list'],
  [{ inverseFlags: ['x-open'], inverseTags: ['shop'] }, 'list sold'],
  [{ flagValues: [{ 'x-v': 1 }, { 'x-v': 3 }] }, 'read sold'],
  [{ inverseFlagValues: [{ 'x-v': 2 }] }, 'add'],
])('%j keeps %s', (filter, ids) => {
  const { paths, webhooks = {} } = filtered(OPERATIONS, filter);
  const items = [...Object.values(paths), ...Object.values(webhooks)];
  expect(
    items.flatMap(item => [item.get, item.post].flatMap(operation => operation?.operationId ?? [])).join(' '),
  ).toBe(ids);
  expect(items.every(item => item.get || item.post)).toBe(true);
  if (paths['/pets']) expect(paths['/pets'].parameters).toHaveLength(1);
});

test('what depends on a hidden thing goes with it', () =>
  expectRemoved(
    schemas(
      '3.1',
      `
    Secret: { x-hide: true } #-
    Pet:
      required:
        - name
        - cost #-
      properties:
        name: {}
        x-hide: {}
        cost: { x-hide: true } #-
        secrets: { type: array, items: @Secret } #-
      example:
        name: { x-hide: true }
        cost: 1 #-
    Any:
      oneOf:
        - @Pet
        - @Secret #-
      discriminator:
        mapping:
          pet: Pet
          secret: Secret #-
  `,
    ),
    { flags: ['x-hide'] },
  ));

test('links and tags go with their operations, and media types with their filter', () =>
  expectRemoved(
    api(
      '3.0',
      `
    tags:
      - name: a
      - name: b #-
    paths:
      /b: { get: { operationId: b, tags: [b] } } #-
      /a:
        post:
          requestBody: { content: { text/xml: {} } } #-
          responses:
            200:
              links: { b: { operationId: b }, c: { operationRef: '#/paths/~1b/get' } } #-
              content:
                application/json: { schema: {} }
                text/xml: {} #-
  `,
    ),
    { tags: ['b'], requestContent: ['text/xml'], inverseResponseContent: ['application/json'] },
  ));

test('a reference into a removed operation gets its target, and one into a list follows its item', () => {
  const { paths } = filtered(
    api(
      '3.0',
      `
    paths:
      /a: { get: { parameters: [{ name: a, in: query }] } }
      /b: { parameters: [{ name: h, x-hide: true }, { $ref: '#/paths/~1a/get/parameters/0' }, { name: b }], put: {} }
      /c: { parameters: [{ $ref: '#/paths/~1a/get/parameters/0' }, { $ref: '#/paths/~1b/parameters/2' }], put: {} }
  `,
    ),
    { methods: ['get'], flags: ['x-hide'] },
  );
  expect(paths).toEqual({
    '/b': { parameters: [{ name: 'a', in: 'query' }, { name: 'b' }], put: {} },
    '/c': { parameters: [0, 1].map(index => ({ $ref: `#/paths/~1b/parameters/${index}` })), put: {} },
  });
});

test('unused components go, in chains and cycles', () =>
  expectRemoved(
    api(
      '3.0',
      `
    security: [{ key: [] }]
    paths:
      /a: { get: { responses: { 200: { $ref: '#/components/responses/R' } } } }
    components:
      responses:
        R: { content: { a/b: { schema: { $ref: '#/components/schemas/Pet' } } } }
      securitySchemes:
        key: {}
        other: {} #-
      schemas:
        Pet: { discriminator: { propertyName: t, mapping: { cat: Cat } } }
        Cat: { type: object }
        Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }] }
        A: { items: { $ref: '#/components/schemas/B' } } #-
        B: { items: { $ref: '#/components/schemas/A' } } #-
  `,
    ),
    { unusedComponents: ['schemas', 'responses', 'securitySchemes'] },
  ));

test('flags are stripped and text is replaced, but not in examples', () => {
  const text = schemas('3.0', 'A: { title: Pets, x-a: 1, example: { title: Pets, x-a: 1 } }');
  expect(
    filtered(text, { stripFlags: ['x-a'], textReplace: [{ searchFor: 'Pet', replaceWith: '$&' }] }).components.schemas
      .A,
  ).toEqual({ title: '$&s', example: { title: 'Pets', 'x-a': 1 } });
});

test.each([
  [undefined, { items: {}, xml: {} }],
  [['xml'], { items: {}, xml: {} }],
  [false, { items: {} }],
])('preserveEmptyObjects: %j', (preserveEmptyObjects, kept) => {
  const text = schemas('3.0', 'A: { type: array, items: {}, xml: {} }');
  expect(filtered(text, { preserveEmptyObjects }).components.schemas.A).toEqual({ type: 'array', ...kept });
});

test.each([
  [{ flag: ['x'] }, 'unknown option "flag". Did you mean "flags"?'],
  [{ unusedComponents: ['schema'] }, 'but holds the string "schema"'],
  [{ flags: ['x-hide'] }, 'would then look open'],
])('%j is refused', (filter, message) => {
  const text = api('3.0', 'security: [{ key: [] }]\ncomponents: { securitySchemes: { key: { x-hide: true } } }');
  expect(() => filtered(text, filter)).toThrow(message);
});

test('a field is stripped even if its text is replaced too', () => {
  const filter = { stripFlags: ['description'], textReplace: [{ searchFor: 'a', replaceWith: 'b' }] };
  const text = 'openapi: 3.1.0\ninfo:\n  title: a\n  description: a\n';
  expect(formatDescription(text, { filter })).toBe('openapi: 3.1.0\ninfo:\n  title: b\n');
});
