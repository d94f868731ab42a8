import { api, testMarked } from '../support/lint.js';

testMarked(/http-semantics/, {
  'OpenAPI 3': api(
    '3.2',
    `
    paths:
      /a:
        parameters:
          - $ref: '#/components/parameters/Auth'
          - { name: content-type, in: header } #! List the media types in the request body's "content".
          - { name: Accept, in: query }
          - { name: Accept-Language, in: header }
        get:
          requestBody: { $ref: '#/components/requestBodies/B' } #! A request body on GET has no meaning
          responses:
            '200': { $ref: '#/components/responses/R' }
            '304': { $ref: '#/components/responses/R' } #! A 304 response never has content.
        head:
          requestBody: { content: { a/b: {} } } #! HEAD
          responses: { '200': { $ref: '#/components/responses/R' } }
        query: { requestBody: { $ref: '#/components/requestBodies/B' } }
        delete:
          requestBody: { $ref: '#/components/requestBodies/B' }
          responses:
            '204':
              content: { a/b: {} } #! A 204 response
        put: { responses: { '204': { content: {}, headers: { Accept: {} } } } }
    components:
      parameters:
        Auth: { name: Authorization, in: header } #! Describe it as a security scheme.
      requestBodies: { B: { content: { a/b: {} } } }
      responses: { R: { content: { a/b: {} } } }`,
  ),
  'Swagger 2.0, which allows those headers': api(
    '2.0',
    `
    produces: [application/json]
    paths:
      /a:
        get:
          parameters:
            - { name: Authorization, in: header, type: string }
            - { name: a, in: formData, type: string } #! on GET
          responses:
            '204': { description: Empty }
            '304':
              schema: {} #! 304`,
  ),
});

testMarked(/http-semantics/, {
  'an ignored header is harmless if the operation says the same in the proper place': api(
    '3.0',
    `
    paths:
      /a:
        post:
          security: [{ token: [] }]
          parameters:
            - { name: Authorization, in: header }
            - { name: Content-Type, in: header, schema: { enum: ['Text/CSV; charset=utf-8'] } }
            - { name: Accept, in: header, schema: { enum: [image/png, '*/*'] } }
          requestBody: { content: { text/csv: {} } }
          responses: { '200': { content: { image/*: {} } } }
        delete: { parameters: [{ name: Content-Type, in: header }, { $ref: '#/components/parameters/Accept' }] }
        put:
          security: [{ key: [] }]
          parameters:
            - { name: Authorization, in: header } #! security scheme
            - { name: Accept, in: header, schema: { enum: [text/csv, application/pdf] } } #! the responses' "content"
          responses: { '200': { content: { text/csv: {} } } }
    components:
      parameters: { Accept: { name: Accept, in: header } }
      securitySchemes:
        token: { type: http, scheme: bearer }
        key: { type: apiKey, in: query, name: key }`,
  ),
  'a body on GET is harmless if POST takes it too': api(
    '3.0',
    `
    paths:
      /search:
        get: { requestBody: { content: { a/b: { schema: { type: string } } } } }
        post: { requestBody: { content: { a/b: { schema: { type: string } } } } }
      /kites:
        get: { requestBody: { content: { a/b: { schema: { type: string } } } } } #! on GET
        post: { requestBody: { content: { a/b: { schema: { type: object } } } } }`,
  ),
  'a habit is reported once': api(
    '3.0',
    `
    paths:
      /a: { get: { parameters: [{ name: Authorization, in: header }] } } #! The same holds in 3 other places.
      /b: { get: { parameters: [{ name: Authorization, in: header }] } }
      /c: { get: { parameters: [{ name: authorization, in: header }] } }
      /d: { get: { parameters: [{ name: Authorization, in: header }] } }`,
  ),
});
