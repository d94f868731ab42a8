import preset from '../../../rulesets/spectral-strict.js';
import { api, expectMarked, spectralWith, testMarked } from '../../support/lint.js';

const ID = '{ name: id, in: path, required: true }';

describe('path-params', () => {
  testMarked(
    /^path-params$/,
    {
      'missing, unused, optional and repeated': api(
        '3.2',
        `
      paths:
        /a/{id}/{x.y}:
          query: {} #! No path parameter declares "{id}" and "{x.y}" of "/a/{id}/{x.y}".
          additionalOperations:
            COPY: { parameters: [${ID}, { name: x.y, in: query }] } #! "x.y" is in "query"
        /b:
          parameters: [${ID}] #! "id" is not in the path "/b"
          get: {}
          put: {}
        /c/{id}/{id}: #! has "{id}" twice
          parameters:
            - { name: id, in: path } #! needs "required: true"
            - ${ID} #! listed twice`,
      ),
      'a misnamed parameter is one fault, where it is listed': api(
        '3.0',
        `
      paths:
        /a/{birdId}:
          get:
            parameters:
              - $ref: '#/components/parameters/Id' #! Did you mean "{id}" in the path, for "{birdId}"?
      components: { parameters: { Id: ${ID} } }`,
      ),
      'patterns in a path are one fault': api(
        '3.0',
        `
      paths:
        /{id:[a-z]{2}}/{n:\\d+}:
          get: { parameters: [${ID}, { name: n, in: path, required: true }] } #! write "{id}" there`,
      ),
      'what follows from another fault is silent': api(
        '3.0',
        `
      paths:
        /a/{id}: { get: { parameters: [{ name: id, in: pth }] } }
        /b/{id}: { get: { parameters: [{ $ref: '#/gone' }] } }
        /c?q={q}: { get: {} }
        /d/{id+}: { get: { parameters: [{ name: id, in: path, requierd: true }] } }
        /a/{other}: {}`,
      ),
    },
    preset,
  );

  test('reports equal paths while duplicate-paths is off', () =>
    expectMarked(
      api('3.0', 'paths:\n  /{a}: {}\n  /{b}: {} #! is the same path as "/{a}"'),
      /^path-params$/,
      spectralWith({ extends: [preset], rules: { 'duplicate-paths': 'off' } }),
    ));
});

describe('operations', () => {
  testMarked(
    /^operation-operationId-unique$/,
    {
      'ids are unique among paths, webhooks and callbacks': api(
        '3.1',
        `
      paths:
        /a:
          get: { operationId: a, callbacks: { c: { $ref: '#/components/callbacks/C' } } }
          put: { operationId: b, callbacks: { c: { $ref: '#/components/callbacks/C' } } }
        /b: { $ref: '#/paths/~1a' } #! "a" already belongs to GET /a #! "b" already
      webhooks:
        w: { post: { operationId: a } } #! Give POST w another.
      components:
        callbacks: { C: { '{$url}': { post: { operationId: shared } } } }
        pathItems: { Spare: { get: { operationId: a } } }`,
      ),
    },
    preset,
  );

  testMarked(
    /^(operation-parameters|oas2-operation-formData)/,
    {
      'repeats and bodies': api(
        '2.0',
        `
      consumes: [application/json]
      paths:
        /a:
          parameters:
            - { name: q, in: query }
            - { name: q, in: query } #! The query parameter "q" is listed twice.
          post:
            consumes: [multipart/form-data]
            parameters:
              - { name: q, in: query }
              - { name: a, in: body } #! cannot go with formData
              - { name: b, in: body } #! a second body
              - { name: c, in: formData }
        /b:
          parameters: [{ name: c, in: formData }]
          post: {} #! its "consumes" needs`,
      ),
    },
    preset,
  );

  testMarked(
    /^operation-success-response$/,
    {
      success: api(
        '3.0',
        `
      paths:
        /a:
          get: { responses: { '101': {} } }
          put: { responses: { 3XX: {} } }
          post: { responses: { default: {}, '404': {} } } #! "default" does not say
          head: { responses: {} }`,
      ),
    },
    preset,
  );

  testMarked(
    /^(operation-tag-defined|openapi-tags-uniqueness)$/,
    {
      'a tag is reported once, on its first use in the order of the paths': {
        'api.yaml': api(
          '3.1',
          `
        tags:
          - name: birds
          - name: birds #! defined twice
        paths:
          /a: { $ref: a.yaml }
          /b: { get: { tags: [birds, nests] } }
        webhooks:
          w: { post: { tags: [brids, v2 birds] } } #! Did you mean "birds"? #! Add it there.`,
        ),
        'a.yaml': 'get: { tags: [nests] } #! "nests" is not in the top-level "tags". It is used 2 times.',
      },
    },
    preset,
  );

  testMarked(
    /in-(webhook|callbacks)$/,
    {
      'servers and callbacks where the API is the client': api(
        '3.1',
        `
      paths:
        /a:
          servers: []
          post:
            callbacks:
              c:
                '{$url}': { post: { callbacks: {} } } #! out of the callback
      webhooks:
        servers: { $ref: '#/components/pathItems/W' }
      components:
        pathItems:
          W:
            post:
              servers: [] #! Remove "servers"
              callbacks: {} #! out of the webhook`,
      ),
    },
    preset,
  );
});

describe('security', () =>
  testMarked(
    /security-defined$/,
    {
      'each unknown name once': api(
        '3.0',
        `
      security: [{ oath: [] }] #! "oath" is not defined. It is used 2 times. Did you mean "oauth"?
      paths:
        /a:
          get:
            security:
              - oath: []
              - oauth: [read, raed] #! The scope "raed"
              - login: [any]
              - key: [a, b] #! has no scopes
              - gone: [any]
      components:
        securitySchemes:
          oauth: { type: oauth2, flows: { implicit: { scopes: { read: R } } } }
          login: { type: openIdConnect }
          key: { type: apiKey }
          gone: { $ref: '#/gone' }`,
      ),
      'in Swagger 2.0': api(
        '2.0',
        `
      security: [{ oauth: [write] }] #! The scope "write"
      securityDefinitions: { oauth: { type: oauth2, scopes: { read: R } } }`,
      ),
      'by a URI in 3.2, with roles': api(
        '3.2',
        `
      security:
        - '#/components/securitySchemes/key': [admin]
        - 'https://aviary.test/schemes#/a': []
        - '#/components/securitySchemes/gone': [] #! is not defined
      components: { securitySchemes: { key: { type: apiKey } } }`,
      ),
    },
    preset,
  ));

describe('servers', () =>
  testMarked(
    /^oas3-server-variables$/,
    {
      variables: api(
        '3.1',
        `
      servers:
        - { url: '/{a}', variables: { a: { default: v1, x-own: 1 } } }
        - url: 'https://{region}.test/{b}' #! do not define "{b}"
          variables:
            regoin: { default: a } #! Did you mean "region"?
        - url: '/{a}/{b}'
          variables:
            a: { enum: [x] } #! needs "default"
            b: { enum: [x], default: y } #! not in the variable's "enum"
        - { url: 'https://a.test:{port}', variables: { port: { default: '1', enum: ['1', none] } } } #! "https://a.test:none"`,
      ),
    },
    preset,
  ));

describe('the top-level servers', () =>
  testMarked(
    /^oas3-api-servers$/,
    {
      'may be left out if each path has its own': api('3.0', 'paths: { /a: { servers: [{ url: /a }], get: {} } }'),
      'are not needed by a library of components': api(
        '3.0',
        `components: { schemas: { ${[...'abcdefghijk'].map(name => `${name}: {}`)} } }`,
      ),
      'are needed otherwise': `openapi: 3.0.3 #! at least one URL\npaths: { /a: { servers: [{ url: /a }], get: {} }, /b: { get: {} } }`,
    },
    preset,
  ));

describe('links', () =>
  testMarked(
    /^link-target-defined$/,
    {
      'operations and their parameters': api(
        '3.0',
        `
      paths:
        /a/{id}:
          parameters: [${ID}, { name: X-Key, in: header }]
          get: { operationId: getBird }
      components:
        links:
          A: { operationId: getBird, parameters: { id: 1, path.id: 1, x-key: 1 } }
          B: { operationId: getBrid } #! Did you mean "getBird"?
          C: { operationRef: '#/paths/~1a~1%7Bid%7D/get', parameters: { query.id: 1 } } #! GET /a/{id} has no parameter "query.id"
          D: { operationRef: '#/paths/~1b/get' } #! points nowhere
          E: { operationRef: '#/paths/~1a~1{id}' } #! is not an operation
          F: { operationRef: 'other.yaml#/paths/~1a/get' }`,
      ),
      'an operation may be in what could not be loaded': api(
        '3.0',
        `
      paths: { /a: { $ref: '#/gone' } }
      components: { links: { A: { operationId: getBird } } }`,
      ),
    },
    preset,
  ));
