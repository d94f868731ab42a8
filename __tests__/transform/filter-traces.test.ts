import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { formatDescription } from '../../lib/transform/index.js';
import preset from '../../rulesets/spectral-strict.js';
import { api, lint, operation, schemas, spectralWith } from '../support/lint.js';
import { runs } from '../support/property.js';

const HIDE = { flags: ['x-hide'] };

function filtered(text, filter = HIDE) {
  const warnings = [];
  const result = formatDescription(text, { filter, sort: false, onWarning: warning => warnings.push(warning) });
  return { text: result, data: parse(result), warnings };
}

/** Each line that ends in `#-` must go. Nothing else may change. */
function expectRemoved(text, filter) {
  const result = filtered(text, filter);
  expect(result.text).toBe(text.replace(/^.*#-\n/gm, ''));
  return result.warnings;
}

describe('a hidden property', () => {
  test('leaves every keyword that names it', () => {
    expectRemoved(
      schemas(
        '3.1',
        `
        Base:
          properties:
            name: {}
            cost: { x-hide: true } #-
          x-order:
            - name
            - cost #-
          propertyNames:
            enum:
              - name
              - cost #-
          dependentRequired: #-
            name: [cost] #-
            cost: [name] #-
          dependentSchemas: { cost: { minProperties: 2 } } #-
          not: { required: [name, cost] } #-
          if: { properties: { cost: { const: 0 } } } #-
          then: { required: [name] } #-
          anyOf:
            - required: [name]
            - required: [cost] #-
        Heir:
          allOf:
            - @Base
            - properties:
                cost: { maximum: 3 } #-
                own: {}
      `,
      ),
    );
  });

  test('stays in another schema that declares the name for itself', () => {
    expectRemoved(
      schemas(
        '3.1',
        `
        Base: { properties: { cost: {} }, example: { cost: 1 } }
        Heir:
          allOf:
            - @Base
          properties:
            own: {}
            cost: { x-hide: true } #-
      `,
      ),
    );
  });

  test('leaves encodings, examples in text, links and callbacks', () => {
    expectRemoved(
      operation(
        '3.0',
        `
        operationId: add
        parameters:
          - { name: page, in: query }
          - { name: debug, in: query, x-hide: true } #-
        requestBody:
          content:
            multipart/form-data:
              schema: @Form
              encoding:
                name: {}
                cost: {} #-
              examples:
                plain: { value: name=a }
                secret: { value: name=a&cost=1 } #-
        responses:
          200:
            links:
              again:
                operationId: add
                parameters:
                  debug: 1 #-
                  query.page: 1
                  page: $response.body#/cost #-
                requestBody:
                  name: a
                  cost: 1 #-
        callbacks: #-
          done: { '{$request.body#/cost}': { post: {} } } #-
      `,
        'Form:\n  properties:\n    name: {}\n    cost: { x-hide: true } #-',
      ),
    );
  });

  test('takes along a discriminator that reads it', () => {
    expectRemoved(
      schemas(
        '3.0',
        'Pet:\n  discriminator: { propertyName: kind } #-\n  properties:\n    a: {}\n    kind: { x-hide: true } #-',
      ),
    );
  });

  test('takes it along too when the base that declares it is hidden', () => {
    expectRemoved(
      schemas(
        '3.0',
        `
        Pet:
          discriminator: { propertyName: kind } #-
          oneOf: [@Cat]
        Cat:
          allOf:
            - @Base #-
            - properties: { name: {} }
        Base: { x-hide: true, properties: { kind: {} } } #-
      `,
      ),
    );
  });

  test('is reported where an extension names it in a way that we cannot judge', () => {
    const text = schemas('3.1', 'A:\n  x-sort-by: cost\n  properties:\n    a: {}\n    cost: { x-hide: true } #-');
    expect(expectRemoved(text)).toEqual([expect.stringContaining('/A/x-sort-by still names "cost"')]);
  });
});

test('a hidden branch takes along its tag, and the examples that show it', () => {
  const warnings = expectRemoved(
    schemas(
      '3.1',
      `
      Pet:
        properties:
          kind:
            enum:
              - Cat
              - Robot #-
        discriminator: { propertyName: kind }
        oneOf:
          - @Cat
          - @Robot #-
        examples:
          - { kind: Cat }
          - { kind: Robot, volts: 5 } #-
          - 5 #-
      Cat: { type: object, properties: { kind: { const: Cat } } }
      Robot: { x-hide: true, properties: { kind: { const: Robot }, volts: {} } } #-
    `,
    ),
  );
  expect(warnings).toEqual([expect.stringContaining('/examples/1 is removed too')]);
});

test('branches that only hidden properties told apart may now both fit', () => {
  const branch = name => `{ type: object, properties: { id: {}, ${name}: { x-hide: true } } }`;
  const text = schemas(
    '3.1',
    `A: { oneOf: [${branch('a')}, ${branch('b')}] }\nB: { $ref: '#/components/schemas/A/oneOf/1' }`,
  );
  const { A, B } = filtered(text).data.components.schemas;
  expect([Object.keys(A), B.$ref]).toEqual([['anyOf'], '#/components/schemas/A/anyOf/1']);
});

test('a position of a tuple stays, and allows anything', () => {
  const { data } = filtered(
    schemas('3.1', 'Row: { prefixItems: [@Token, { type: boolean }] }\nToken: { x-hide: true }'),
  );
  expect(data.components.schemas).toEqual({ Row: { prefixItems: [{}, { type: 'boolean' }] } });
});

test('an operation goes with its path parameter, or with its last response', () => {
  const warnings = expectRemoved(
    api(
      '3.0',
      `
      servers:
        - url: /v1
        - { url: '/{stage}', variables: { stage: { x-hide: true } } } #-
      paths:
        /a/{id}:
          parameters: [{ name: id, in: path, schema: { x-hide: true } }] #-
          get: { responses: { 200: {} } } #-
          put: { parameters: [{ name: id, in: path }], responses: { 200: {} } }
        /b: { get: { responses: { 200: { x-hide: true } } } } #-
    `,
    ),
  );
  expect(warnings).toEqual([
    'GET /b is removed too, since all its responses are hidden.',
    'GET /a/{id} is removed too, since its path parameter "id" is hidden.',
  ]);
});

test('a hidden tag leaves groups, parents and operations, unless it is their last', () => {
  const warnings = expectRemoved(
    api(
      '3.2',
      `
      tags:
        - { name: staff, x-hide: true } #-
        - name: shop
          parent: staff #-
      x-tagGroups:
        - { name: Inside, tags: [staff] } #-
        - { name: Outside, tags: [shop] }
      paths:
        /a:
          get:
            tags:
              - staff #-
              - shop
          put: { tags: [staff] }
    `,
    ),
  );
  expect(warnings).toEqual([expect.stringContaining('The hidden tag "staff" stays on operations that have no other.')]);
});

test('a scope goes with its flow, and its requirement stays', () => {
  const flows = '{ implicit: { scopes: { read: a } }, password: { x-hide: true, scopes: { admin: b } } }';
  const text = api(
    '3.0',
    `security: [{ auth: [admin] }]\ncomponents: { securitySchemes: { auth: { flows: ${flows} } } }`,
  );
  expect(filtered(text).data.security).toEqual([{ auth: [] }]);
});

test('a media type matches whatever its case and further parameters', () => {
  const content = 'Application/JSON; charset=utf-8: {}\n      text/csv; v=1: {}\n      text/csv; v=2: {} #-';
  const text = operation('3.0', `responses:\n  200:\n    content:\n      ${content}`, 'A: {}');
  expectRemoved(text, { inverseResponseContent: ['application/json', 'text/csv;v=1'] });
});

test('a shared body without content goes from its operations', () => {
  expectRemoved(
    api(
      '3.0',
      `
      paths:
        /a:
          put:
            summary: a
            requestBody: { $ref: '#/components/requestBodies/A' } #-
      components: { requestBodies: { A: { content: { text/xml: {} } } } } #-
    `,
    ),
    { requestContent: ['text/xml'] },
  );
});

test('a schema that a $dynamicRef or a whole example reaches is in use', () => {
  const text = operation(
    '3.1',
    "requestBody: { content: { a/b: { schema: { $dynamicRef: '#a' }, example: @Sample } } }",
    'A: { $dynamicAnchor: a }\nSample: {}\nSpare: {} #-',
  );
  expectRemoved(text, { unusedComponents: ['schemas'] });
});

test('empty objects stay where the description needs them', () => {
  const text = operation(
    '3.1',
    `
    externalDocs: {} #-
    parameters: [{ name: a, in: query, schema: {} }]
    requestBody: { content: { a/b: {} } }
  `,
    'A: { not: {}, properties: { a: {} }, required: [a], example: { a: {} }, const: { a: {} } }',
  );
  expectRemoved(text, { preserveEmptyObjects: false });
});

test('a description keeps one of the fields that it must have', () => {
  expect(filtered(api('3.1', 'webhooks: { a: { post: { x-hide: true } } }')).data).toEqual({
    openapi: '3.1.0',
    paths: {},
  });
  expect(() => filtered(api('3.1', 'info: { x-hide: true }'))).toThrow('removes "info"');
});

test('text is replaced in every address', () => {
  const text = api(
    '3.0',
    `
    info: { termsOfService: //old/terms, contact: { email: a@old } }
    servers: [{ url: '//{host}', variables: { host: { default: old, enum: [old] } } }]
    components:
      securitySchemes:
        a: { openIdConnectUrl: //old, flows: { implicit: { authorizationUrl: //old, scopes: { read: At old } } } }
  `,
  );
  expect(filtered(text, { textReplace: [{ searchFor: 'old', replaceWith: 'new' }] }).text).toBe(
    text.replaceAll('old', 'new'),
  );
});

test.each([
  [{}, 'The filter names nothing to remove.'],
  [{ tags: [], flags: null }, 'The filter names nothing to remove.'],
  [{ tags: ['back-office'] }, `The filter's tags has "back-office", which matches nothing. Did you mean "Backoffice"?`],
  [{ operationIds: ['pay'] }, `The filter's operationIds has "pay", which matches nothing.`],
  [{ operations: ['POST::/b'] }, 'has "POST::/b", which matches nothing. Did you mean "POST::/a"?'],
  [{ flags: ['x-hid'] }, 'has "x-hid", which matches nothing. Did you mean "x-hide"?'],
  [{ flagValues: [{ 'x-hide': 2 }] }, 'has {"x-hide":2}, which matches nothing.'],
  [{ methods: ['psot'] }, 'Did you mean "post"?'],
  [{ requestContent: ['a/c'] }, 'has "a/c", which matches nothing.'],
  [{ tags: ['Backoffice'] }, 'Only what was removed used 1 component, which the output still has: "A".'],
])('%j gives a warning', (filter, warning) => {
  const text = operation(
    '3.1',
    'tags: [Backoffice]\nx-hide: 1\nrequestBody: { content: { a/b: { schema: @A } } }',
    'A: {}',
  );
  expect(filtered(text, filter).warnings).toEqual([expect.stringContaining(warning)]);
});

test('whatever is hidden, the preset finds no error and the name is gone', () => {
  const ref = (section, name) => ({ $ref: `#/components/${section}/${name}` });
  const schema = name => ref('schemas', name);
  const NAMES = 'zId zCost zNote zKind ZCat ZDog ZToken ZPet zDebug zStaff zFind zAdd zKey ZGone'.split(' ');
  const describe = hidden => {
    const flag = name => (hidden.includes(name) ? { 'x-hide': true } : {});
    const text = name => ({ type: 'string', ...flag(name) });
    const variant = (name, properties) => ({
      allOf: [schema('Base'), { type: 'object', required: Object.keys(properties), properties }],
      ...flag(name),
    });
    const cat = { zKind: 'ZCat', zCost: 'a', zNote: 'a' };
    const json = {
      schema: schema('ZPet'),
      examples: { one: { value: cat }, two: { value: { zKind: 'ZDog', row: ['a', 1] } } },
    };
    const link = { operationId: 'zFind', parameters: { zId: '$response.body#/zCost', zDebug: 'a' } };
    const ok = { description: 'Ok', content: { 'application/json': json }, links: { next: link } };
    const responses = { 200: ok, 410: ref('responses', 'ZGone') };
    const form = { schema: schema('Base'), encoding: { zCost: {} }, example: { zKind: 'ZCat' } };
    return stringify(
      {
        openapi: '3.1.0',
        info: { title: 'Pets', version: '1' },
        tags: [{ name: 'pets' }, { name: 'zStaff', ...flag('zStaff') }],
        'x-tagGroups': [{ name: 'All', tags: ['pets', 'zStaff'] }],
        security: [{ zKey: [] }, { open: [] }],
        paths: {
          '/pets': {
            post: {
              operationId: 'zAdd',
              tags: ['pets', 'zStaff'],
              requestBody: { content: { 'multipart/form-data': form } },
              responses,
              ...flag('zAdd'),
            },
          },
          '/pets/{zId}': {
            parameters: [{ name: 'zId', in: 'path', required: true, schema: schema('ZToken'), ...flag('zId') }],
            get: {
              operationId: 'zFind',
              parameters: [{ name: 'zDebug', in: 'query', schema: { type: 'string' }, ...flag('zDebug') }],
              responses,
              ...flag('zFind'),
            },
          },
        },
        components: {
          responses: { ZGone: { description: 'Gone', ...flag('ZGone') } },
          securitySchemes: {
            zKey: { type: 'http', scheme: 'basic', ...flag('zKey') },
            open: { type: 'http', scheme: 'bearer' },
          },
          schemas: {
            Base: {
              type: 'object',
              required: ['zKind'],
              properties: { zKind: { enum: ['ZCat', 'ZDog'], ...flag('zKind') }, zCost: text('zCost'), any: {} },
              dependentRequired: { zCost: ['zKind'] },
            },
            ZPet: {
              oneOf: [schema('ZCat'), schema('ZDog')],
              discriminator: { propertyName: 'zKind' },
              ...flag('ZPet'),
            },
            ZCat: variant('ZCat', { zCost: { type: 'string' }, zNote: text('zNote') }),
            ZDog: variant('ZDog', { row: { prefixItems: [schema('ZToken'), { type: 'integer' }] } }),
            ZToken: text('ZToken'),
          },
        },
      },
      { aliasDuplicateObjects: false },
    );
  };
  const spectral = spectralWith(preset);
  const errorsIn = async text =>
    (await lint(text, spectral)).filter(({ rule }) => preset.rules[rule]?.severity === 'error');
  return fc.assert(
    fc.asyncProperty(fc.subarray(NAMES, { minLength: 1, maxLength: 4 }), async hidden => {
      const { text } = filtered(describe(hidden));
      expect([await errorsIn(describe(hidden)), await errorsIn(text)]).toEqual([[], []]);
      expect(hidden.filter(name => text.includes(name))).toEqual([]);
    }),
    runs(60),
  );
});
