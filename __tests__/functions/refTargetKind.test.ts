import { api, testMarked } from '../support/lint.js';

testMarked(/ref-target-kind/, {
  'by the place of the target': api(
    '3.0',
    `
    paths:
      /a:
        get:
          parameters:
            - $ref: '#/components/schemas/S' #! "#/components/schemas/S" is a schema, but a parameter belongs here.
            - $ref: '#/components/parameters/P'
            - $ref: '#/components/parameters/Wrong'
          requestBody: { $ref: '#/components/responses/R' } #! is a response, but a request body belongs here
          responses:
            '200':
              headers:
                X-A: { $ref: '#/components/parameters/P' } #! but a header belongs
              content:
                a/b: { $ref: '#/components/schemas/S' } #! but a media type belongs
                c/d:
                  schema: { $ref: '#/components/parameters/P/schema' }
                  examples:
                    e: { $ref: '#/components/schemas/S/example' } #! is literal data, but an example belongs
    components:
      parameters:
        P: { name: p, in: query, schema: {} }
        Wrong: { $ref: '#/components/schemas/S' } #! is a schema
      responses: { R: { description: r } }
      schemas:
        S: { properties: { a: {} }, example: { $ref: '#/components/responses/R' } }
        A: { $ref: '#/components/schemas/S/properties' } #! is a map of schemas
        B: { $ref: '#/components/schemas/S/properties/a' }
        C: { $ref: '#/components/schemas/Missing' }
        D: { $ref: '#/x-own' }
    x-own: { type: string }`,
  ),
  'by the fields of a fragment': {
    'openapi.yaml': api(
      '3.1',
      `
      paths:
        /a:
          parameters:
            - $ref: parts.yaml#/schema #! is a schema
            - $ref: parts.yaml#/parameter
            - $ref: parts.yaml#/text #! is a string
          get: { responses: { '200': { $ref: parts.yaml#/response }, '201': { $ref: parts.yaml#/open } } }
      components:
        schemas:
          A: { $ref: parts.yaml#/parameter } #! is a parameter
          B: { $ref: parts.yaml#/response } #! is a response
          C: { $ref: parts.yaml#/open }
          D: { $ref: parts.yaml#/anything }`,
    ),
    'parts.yaml': `
      schema: { type: object, properties: { name: {}, in: {} } }
      parameter: { name: p, in: query }
      response: { content: { a/b: {} } }
      open: { description: Could be anything }
      text: a
      anything: true`,
  },
  'Swagger 2.0': api(
    '2.0',
    `
    paths:
      /a:
        get:
          parameters: [{ name: a, in: query, type: array, items: { $ref: '#/definitions/S' } }]
          responses: { '200': { $ref: '#/definitions/S' } } #! but a response belongs
    definitions: { S: { type: string } }`,
  ),
});
