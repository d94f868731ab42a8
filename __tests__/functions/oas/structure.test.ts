import preset from '../../../rulesets/spectral-strict.js';
import { dedent, expectMarked, spectralWith, testMarked } from '../../support/lint.js';

const HEADS = { '2.0': "swagger: '2.0'", '3.0': 'openapi: 3.0.3', '3.1': 'openapi: 3.1.0', '3.2': 'openapi: 3.2.0' };
const whole = (version, body) => `${HEADS[version]}\ninfo: { title: T, version: '1' }\n${dedent(body)}`;
const indented = (body, depth) => dedent(body).replace(/^(?=.)/gm, ' '.repeat(depth));
const get = (version, body) => whole(version, `paths:\n  /a:\n    get:\n${indented(body, 6)}`);
const named = (version, body) => whole(version, `paths: {}\ncomponents:\n  schemas:\n${indented(body, 4)}`);
const OK = "responses: { '200': { description: D } }";
const RULES = /^(oas\d-schema|ref-placement|ref-target-kind)$/;

describe('fields', () =>
  testMarked(
    RULES,
    {
      'a misspelt field has its own line, and is not also missing': get(
        '3.1',
        `
      sumary: S #! The operation has no field "sumary". Did you mean "summary"?
      x-own: { anything: 1 }
      parameters:
        - nmae: a #! Did you mean "name"?
          in: query
          schema: {}`,
      ),
      'missing fields are one finding': get(
        '3.0',
        `
      ${OK}
      parameters:
        - description: D #! The parameter needs "name", "in" and either "schema" or "content".`,
      ),
      'wrong values get advice': whole(
        '3.0',
        `
      paths: {}
      tags:
        - name: 7 #! "name" must be a string, but is the number 7. Put it in quotes.
          description: #! has no value. Fill it in
        - birds #! Item 2 of "tags" must be an object
      security:
        - key #! Write "key": [].
      externalDocs: { url: a b } #! must be a URL`,
      ),
      'a wrong location silences what depends on it': get(
        '3.0',
        `
      ${OK}
      parameters:
        - { name: a, in: querry, style: nonsense, schema: {} } #! Did you mean "query"?
        - { name: b, in: body, type: string } #! describes a body in "requestBody"
        - { name: c, in: header, style: form, schema: {} } #! "style" must be "simple"`,
      ),
      'keywords of Swagger 2.0 on a parameter are one mistake': get(
        '3.0',
        `
      parameters:
        - name: a
          in: query
          type: string #! Nor has it "format" or "enum". Move them into "schema".
          format: date
          enum: [a]
      responses:
        '200':
          description: D
          schema: {} #! Move it into a media type under "content".`,
      ),
      'and a schema on a parameter of Swagger 2.0': get(
        '2.0',
        `
      ${OK}
      parameters:
        - { name: a, in: query, schema: { type: string } } #! A query parameter has no field "schema".
        - { name: b, in: query, type: file } #! Only a form parameter
        - { name: c, in: formData, type: file }
        - { name: d, in: body, type: object } #! Move it into "schema".`,
      ),
      'fields that exclude each other': get(
        '3.2',
        `
      parameters:
        - name: a
          in: query
          schema: {}
          content: { a/b: {} } #! may not have "content" beside "schema"
          example: 1
          examples: {} #! may not have "examples" beside "example"`,
      ),
      'a field that is empty by a slip of indentation': get(
        '3.1',
        `
      requestBody:
        content:
        a/b: {} #! Move it into "content".`,
      ),
      'what a wrong key holds is not judged': get(
        '3.0',
        `
      responses:
        2xx: { description: D } #! Write "2XX".
        content: { a/b: {} } #! "content" is not a status code`,
      ),
      'what a syntax error has garbled is not judged': whole('3.0', 'paths: {}\ntags: a: b'),
      'a version that is a number': `
      openapi: 3.1 #! Write "3.1.0".
      info: { title: T, version: 1.0 } #! Put it in quotes.
      license: { name: MIT } #! Move it into "info".
      paths:
        birds: {} #! must start with "/"`,
      'security schemes': whole(
        '3.0',
        `
      paths: {}
      components:
        securitySchemes:
          a: { type: http, scheme: Bearer, bearerFormat: JWT }
          b: { type: http, scheme: bearer, in: header } #! A security scheme of type "http" has no field "in".
          c: { type: apiKey, name: k } #! needs "in"
          d: { type: oauth2, flows: { password: { scopes: {} } } } #! The flow needs "tokenUrl".
          e e: { type: openIdConnect, openIdConnectUrl: /a } #! The name "e e"`,
      ),
    },
    preset,
  ));

describe('schemas', () =>
  testMarked(
    RULES,
    {
      'in 3.0': named(
        '3.0',
        `
      A:
        const: 1 #! no field "const" in OpenAPI 3.0. Write "enum" with one value.
        type: [string, 'null'] #! allows null by "nullable: true"
        exclusiveMinimum: 3 #! Write minimum: 3 and exclusiveMinimum: true.
        maxLength: '3' #! Remove the quotes.
        pattern: ( #! a regular expression
        required: true #! list the names of the required properties
      B:
        name: { type: string } #! Nor has it "age". Move them into "properties".
        age: { type: integer }
        items: '#/components/schemas/A' #! To refer to it
        example: { type: strng, sumary: 1 }
      C:
        $ref: #/components/schemas/A #! needs quotes
      D: { type: int } #! Write type: integer.`,
      ),
      'from 3.1, with any keyword': named(
        '3.1',
        `
      A: { own: 1, nullable: maybe, properties: { any: true } }
      B: { type: [string, null] } #! Write "null", in quotes.
      C: { items: [{}] } #! For a tuple
      D: { examples: { a: { value: 1 } } } #! with no names
      E: { $ref: '#/components/schemas/A', minLength: -1 } #! a whole number
      F: { $schema: 'http://json-schema.org/draft-04/schema#', items: [{}], minimum: 1, exclusiveMinimum: true }`,
      ),
    },
    preset,
  ));

describe('references', () =>
  testMarked(
    RULES,
    {
      'a fragment is checked as the root is, once': {
        'api.yaml': whole('3.1', 'paths: { /a: { $ref: a.yaml }, /b: { $ref: a.yaml } }'),
        'a.yaml': 'get:\n  deprecated: perhaps #! must be true or false',
      },
      'one where only bundlers allow it is a note for each kind of place, and its target is checked': {
        'api.yaml': whole(
          '3.0',
          `
        tags: { $ref: 'parts.yaml#/tags' } #! has no "$ref" for "tags"
        paths:
          /a:
            get: { $ref: 'parts.yaml#/get' } #! for an operation. Bundlers follow it, so bundle before other tools read this. The same goes for 1 other.
            put: { $ref: 'parts.yaml#/get' }`,
        ),
        'parts.yaml': `
        tags: [{ nmae: a }] #! Did you mean "name"?
        get:
          description: { $ref: text.md } #! for "description"
          ${OK}`,
        'text.md': 'Note: this is prose.',
      },
      'a target of the wrong kind is one finding': {
        'api.yaml': get('3.0', `${OK}\nparameters: [{ $ref: bird.yaml }] #! is a schema`),
        'bird.yaml': 'type: object\nproperties: {}',
      },
      'a list that is a reference to something else': whole(
        '3.0',
        `paths: {}\nservers: { $ref: '#/info' } #! its "$ref" leads to an object`,
      ),
      'a file of another version is judged by its own': {
        'api.yaml': named('3.0', "A: { $ref: 'new.yaml#/components/schemas/A' }"),
        'new.yaml': named('3.1', 'A: { const: 1 }'),
      },
    },
    preset,
  ));

test('a fault that a more exact rule knows is left to it, unless that is off', async () => {
  const document = mark =>
    whole(
      '2.0',
      `
    paths:
      /{a}: { parameters: [{ name: a, in: path, type: string }] } ${mark('required: true')}
    definitions:
      A: { oneOf: [{}] } ${mark('"oneOf" in Swagger 2.0')}`,
    );
  await expectMarked(
    document(() => ''),
    RULES,
    spectralWith(preset),
  );
  const rules = { 'path-params': 'off', 'oas2-oneOf': 'off' };
  await expectMarked(
    document(text => `#! ${text}`),
    RULES,
    spectralWith({ extends: [preset], rules }),
  );
});
