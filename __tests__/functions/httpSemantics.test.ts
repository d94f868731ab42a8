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
