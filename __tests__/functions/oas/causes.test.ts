import preset from '../../../rulesets/spectral-strict.js';
import { api, operation, schemas, testMarked } from '../../support/lint.js';

const INFO = "info: { title: T, version: '1' }\n";
const whole = text => `${text}${INFO}${/^paths:/m.test(text) ? '' : 'paths: {}\n'}`;
const OK = "responses: { '200': { description: d } }";

describe('the advice on a structural fault mends it', () =>
  testMarked(
    /oas\d-schema$|keyword|siblings|api-servers|operation-description/,
    {
      'a flag for "required"': whole(
        schemas(
          '2.0',
          `
          A:
            required: [a]
            properties:
              a: { type: string, required: true } #! says so already
              b: { type: string, required: 'true' } #! and list the property in the "required"
              c: { type: string, required: 'false' } #! "false". Remove it.`,
        ),
      ),
      'a type from elsewhere': whole(
        schemas(
          '2.0',
          `
          A: { type: dateTime } #! Write type: string and format: date-time.
          B: { type: A } #! write $ref: "#/definitions/A"
          C: { type: '#/definitions/A' } #! write "$ref" for "type"`,
        ),
      ),
      'a keyword of 3.1 beside its counterpart': whole(
        schemas('2.0', 'A: { example: a, examples: [a] } #! Remove it, and keep "example".'),
      ),
      'a level too many, or too few': whole(
        schemas(
          '2.0',
          `
          A: { type: array, items: { item: { type: string } } } #! Remove that level
          B: { properties: { a: { schema: { type: string } } } } #! Remove that level
          C: { type: object, name: string, size: integer } #! Move them into "properties", as schemas
          D: { required: [a, a, a], properties: { a: {} } } #! lists "a" twice. Keep one.
          E: { $ref: '#/definitions/A', optional: true } #! "optional" is no keyword of a schema anyway
          G: { type: array, items: { $ref: '#/definitions/B', type: array } } #! so remove "type" here
          F: { $ref: '#/definitions/B', type: array } #! move "$ref" into "items"`,
        ),
      ),
      'the fields of an operation in Swagger 2.0': whole(
        operation(
          '2.0',
          `
          description: d
          schema: { type: object } #! Move it into the response or the body
          parameters:
            - { name: a, in: querystring, type: string } #! Did you mean "query"?
            - { name: b, in: body, type: object, schema: @A } #! Remove it: "schema" describes the value.
          responses:
            '200':
              description: d
              '404': { description: d } #! beside the other responses`,
          'A: { type: object }',
        ),
      ),
      'fields that are indented too little or too much': whole(
        api(
          '3.0',
          `
          servers: [{ url: {{base}} }]
          paths:
            /a:
              post:
                description: d
                requestBody:
                required: true #! Nor has it "content". Move them into "requestBody".
                content: {}
                ${OK}
              put:
                description: d
                requestBody:
                  content: {}
                  ${OK} #! Did you mean it for the operation around it?
            get: { description: d } #! If it is a field of the path above, indent it.`,
        ),
      ),
      'fields beside the object that lacks them': whole(
        api(
          '3.0',
          `
          host: a.test #! Use "servers".
          externalDocs: { url: '\${docs.url}' } #! If a build fills in the placeholder
          paths:
            $include: [a.yaml] #! If a preprocessor replaces it
            /a:
              get: { description: d }
              ${OK} #! Move it into "get".`,
        ),
      ),
    },
    preset,
  ));

describe('a reference to the wrong thing', () =>
  testMarked(
    /oas3-schema$|ref-target|allof|array-items|sibling|required-fields/,
    {
      'a schema among the responses is one fault': whole(
        api(
          '3.0',
          `
          components:
            schemas:
              A: { $ref: '#/components/responses/Fault' } #! so move it to the section for those, and refer to it there. The same goes for 1 other
              B: { $ref: '#/components/responses/Fault' }
              C: { $ref: '#/components/responses/Gone' } #! move this "$ref" out to where a response belongs
              D: { $ref: '' }
            responses:
              Fault: { type: object, properties: { code: {} } }
              Gone: { description: d }`,
        ),
      ),
      'a schema in place of what holds it': whole(
        operation(
          '3.0',
          `
          parameters: [{ name: a, in: query, $ref: '#/components/schemas/A' }] #! Put this "$ref" under "schema".
          responses: { '200': { description: d, $ref: '#/components/schemas/A' } } #! in a media type under "content".`,
          `
          A: { type: object }
          B: { required: [email], properties: { user: [{ email: {} }] } } #! "user" must be a schema`,
        ),
      ),
      'a path item with components of its own': {
        'api.yaml': whole(api('3.0', 'paths:\n  /a: { $ref: a.yaml }\n')),
        'a.yaml': `get: { ${OK} }\ncomponents: { schemas: { A: {} } } #! has no field "components"`,
      },
      'a ring of references': whole(
        schemas(
          '3.0',
          `
          A: { $ref: '#/components/schemas/A', type: object } #! leads back to this "$ref", and never to a schema
          Into: @B
          B: @C #! leads back
          C: @B
          Tree: { properties: { next: @Tree } }`,
        ),
      ),
      'a file that lists schemas by name': {
        'api.yaml': whole(
          schemas(
            '3.0',
            'A: { $ref: boat.yaml } #! is a map of schemas, but a schema belongs here. Add "#/Boat"\nB: { $ref: raft.yaml }',
          ),
        ),
        'boat.yaml': 'Boat: { type: object }\nOar: { type: object }',
        'raft.yaml': 'size: { type: integer } #! Move it into "properties"',
      },
      'a list of what it refers to': whole(
        schemas(
          '3.1',
          `A: { type: object }\nB: { type: array, $ref: '#/components/schemas/A' } #! move "$ref" into "items"`,
        ),
      ),
    },
    preset,
  ));

describe('parameters', () =>
  testMarked(
    /path-params|operation-parameters|unused/,
    {
      'a path that lacks a template, for all its operations': api(
        '3.0',
        `
        paths:
          /a:
            get: { parameters: [{ name: id, in: path, required: true }] } #! write "in: query". The same goes for PUT.
            put: { parameters: [{ name: id, in: path, required: true }] }
          /b/:id: #! Write "{id}" for ":id" in the path.
            get: { parameters: [{ name: id, in: path, required: true }] }
            put: { parameters: [{ name: id, in: path, required: true }] }`,
      ),
      'a shared one that is meant for the query, and one that is meant to be referred to': api(
        '3.0',
        `
        paths:
          /a: { parameters: [{ $ref: '#/components/parameters/Limit' }], get: {} } #! "in: query"? The same goes for 1 other use.
          /b: { parameters: [{ $ref: '#/components/parameters/Limit' }], get: {} }
          /c/{id}: { get: {} } #! No path parameter declares "{id}"
        components:
          parameters:
            Limit: { name: limit, in: path }
            Id: { name: id, in: path, required: true }`,
      ),
      'one that is given other names beside its reference': `${operation(
        '3.1',
        `
        parameters:
          - { $ref: '#/x-person', name: host }
          - { $ref: '#/x-person', name: guest } #! A "name" beside "$ref" is ignored`,
      )}x-person: { name: person, in: query }`,
      'several repeats, and several bodies': operation(
        '2.0',
        `
        parameters:
          - { name: q, in: query }
          - { name: q, in: query } #! is listed 3 times
          - { name: q, in: query }
          - { name: a, in: body }
          - { name: b, in: body } #! The same goes for "c". Join them
          - { name: c, in: body }`,
      ),
    },
    preset,
  ));

describe('a component is not called unused', () =>
  testMarked(
    /unused/,
    {
      'where a broken reference or a type means it': schemas(
        '3.0',
        `
        Canoe: {}
        Raft: {}
        A: { properties: { a: { $ref: '#/components/schemas/Canoes' }, b: { type: Raft } } } #! "A"`,
      ),
      'one by one, where a family lacks its discriminator': schemas(
        '3.0',
        `
        File: { properties: { kind: { enum: [image, audio] } } }
        Image: { allOf: [@File] } #! The same goes for "Audio". If they are the variants of "File", give that a "discriminator".
        Audio: { allOf: [@File] }
        User: { properties: { name: {} } }
        NewUser: { allOf: [@User] } #! Remove it
        OldUser: { allOf: [@User] } #! Remove it`,
      ),
    },
    preset,
  ));

describe('other rules name the likely cause', () =>
  testMarked(
    /required-fields|nullable|http-semantics|Id-unique|tag-defined|link-target|security/,
    {
      'of a required name': schemas(
        '3.0',
        `
        A: { required: ['id, name'], properties: { id: {}, name: {} } } #! Write each name as an item of its own.
        B: { required: [id, name], properties: { data: { properties: { id: {}, name: {} } } } } #! Nor is "name". The schema of "data" declares them
        C: { properties: { id: {}, owner: { required: [id], properties: { name: {} } } } } #! The schema around this one declares it
        D: { required: [players], properties: { pleayers: {} } } #! Spell it alike in both places.`,
      ),
      'of a null that a reference rejects': schemas(
        '3.1',
        `
        Kind: { type: string }
        A: { $ref: '#/components/schemas/Kind', type: [string, 'null'], enum: [a] } #! "$ref" rejects it too. Write anyOf
        B: { $ref: '#/components/schemas/Kind', type: string, nullable: true } #! }]. Then remove "type" here`,
      ),
      'of content in a shared response': `${operation('3.0', "responses: { '204': { $ref: '#/x-done' } } #! Refer to a response that has none")}x-done: { content: { a/b: {} } }`,
      'of a security scheme that is not defined': api(
        '3.0',
        `
        security: [{ bearer: [] }] #! Or did you mean "bearerAuth"?
        components: { securitySchemes: { bearerAuth: { type: http } } }`,
      ),
      'of a tag that is not listed': api(
        '3.0',
        `
        tags: [{ name: Boat }]
        paths:
          /a: { get: { tags: [notebooks] }, put: { tags: [notebooks] } } #! Add it there.
          /b: { get: { tags: [notebook] } } #! Or did you mean "notebooks", as other operations have it?`,
      ),
      'of a parameter that a link names': `${operation(
        '3.1',
        `
        operationId: a
        parameters: [{ name: userId, in: query }, { $ref: '#/x-person', name: host }]
        responses:
          '200':
            links:
              A: { operationId: a, parameters: { id: 1, host: 2 } } #! Did you mean "userId"?`,
      )}x-person: { name: person, in: query }`,
      'of an id on two long paths': api(
        '3.0',
        `
        paths:
          /${'long/'.repeat(20)}a: { get: { operationId: x } }
          /${'long/'.repeat(20)}b: { get: { operationId: x } } #! long/b another.`,
      ),
    },
    preset,
  ));
