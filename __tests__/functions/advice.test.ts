import preset from '../../rulesets/spectral-strict.js';
import { api, operation, schemas, testMarked } from '../support/lint.js';

describe('a finding says where and how to mend its fault', () =>
  testMarked(/./, {
    'a time that looks right': schemas(
      '3.0',
      `
      A: { format: date-time, example: '2024-01-31T09:30Z' } #! Write 2024-01-31T09:30:00Z.
      B: { format: date-time, example: '2024-01-31 09:30:00' } #! Write 2024-01-31T09:30:00Z.`,
    ),
    'a time where a date belongs too': schemas('3.0', `A: { format: date-time, example: '12:00' } #! but is "12:00".`),
    'nullable beside a reference to what is nullable': schemas(
      '3.0',
      `
      A: { type: string, nullable: true }
      B: { $ref: '#/components/schemas/A', nullable: true } #! the target is nullable already`,
    ),
    'a required name that no member declares': schemas(
      '3.0',
      `
      A: { allOf: [{ properties: { a: {}, b: {}, c: {} } }], required: [old], example: { a: 1, b: 1, c: 1 } } #! never declared`,
    ),
    'an example that was left blank': schemas('3.0', 'A:\n  type: string\n  example: #! left blank'),
    'a bound that would forbid declared properties': schemas(
      '3.0',
      'A: { type: object, properties: { a: {}, b: {} }, maximum: 1 } #! Remove it',
    ),
    'one type that rejects the values of a map': schemas(
      '3.0',
      `
      A: { additionalProperties: { type: object }, example: { a: x, b: y } } #! The same holds at /b.`,
    ),
    'a required key with a word less': schemas(
      '3.0',
      `
      A: { required: [error_type], properties: { error_type: {} }, example: { type: 1 } } #! The required "error_type" is missing.`,
    ),
    'two sets of identical branches': schemas(
      '3.1',
      `
      A: { oneOf: [{ type: string }, { type: string }, { type: number }, { type: number }] } #! It has 1 more set of identical branches.`,
    ),
    'a bound that may be meant for the values of a map': schemas(
      '3.0',
      `
      A: { type: object, additionalProperties: { type: string }, maxLength: 8 } #! move it into "additionalProperties"`,
    ),
    'branches that overlap': schemas(
      '3.1',
      `
      Either: { oneOf: [{ type: integer }, { minimum: 0 }] }
      A: { allOf: [@Either], example: 1 } #! Make the branches exclusive, or use "anyOf" in "Either".`,
    ),
    'an enum that its heirs have outgrown': schemas(
      '3.1',
      `
      Kind: { enum: [a] }
      B: { allOf: [@Kind, { const: b }] } #! look in "Kind". The same keyword of the base clashes with 2 other schemas.
      C: { allOf: [@Kind, { const: c }] }
      D: { allOf: [@Kind, { const: d }] }`,
    ),
    'a name that the example has too': schemas(
      '3.0',
      `
      A: { properties: { id: {} }, example: { id: 1, nid: 2 } } #! in the schema. It declares "id".
      B: { properties: { name: {} }, example: { name: 1, names: 2 } } #! The object has that too`,
    ),
    'a slip that is in the schema': schemas(
      '3.0',
      `
      Fault: { properties: { erorCode: {} } }
      A: { allOf: [@Fault], example: { errorCode: 1 } } #! The same goes for 2 other examples, in "B" and "C". If the example is right, change "properties" in "Fault".
      B: { allOf: [@Fault], example: { errorCode: 2 } }
      C: { allOf: [@Fault], example: { errorCode: 3 } }`,
    ),
    'text for an object, in the examples of two objects': schemas(
      '3.0',
      `
      Kind: { type: object }
      A: { allOf: [@Kind], example: long } #! The same goes for 1 other example
      B: { allOf: [@Kind], example: short }`,
    ),
    'one undeclared key in the examples of two objects': schemas(
      '3.0',
      `
      Page: { properties: { items: {} } }
      A: { allOf: [@Page], example: { total: 1 } } #! The same goes for 1 other example
      B: { allOf: [@Page], example: { total: 2 } }`,
    ),
    'names that are asked to be numbers': schemas(
      '3.1',
      `A: { propertyNames: { type: integer }, example: { '1': a, '2': b } } #! the string "1". Every name is a string`,
    ),
    'branches that two unions share': schemas(
      '3.0',
      `
      Cat: { properties: { name: {} } }
      Dog: { properties: { name: {} } }
      A: { oneOf: [@Cat, @Dog], discriminator: { propertyName: kind } } #! by any branch
      B: { oneOf: [@Dog, @Cat], discriminator: { propertyName: kind } }
      C: { oneOf: [@Dog, @Cat], discriminator: { propertyName: sort } } #! by any branch`,
    ),
    'a number too large to show': schemas('3.0', 'A: { type: string, example: 1683298087010368306 } #! Tools round'),
    'keys of one named alternative, at two depths': schemas(
      '3.1',
      `
      Old: { properties: { body: { properties: { a: {} } } } }
      New: { properties: { body: { properties: { a: {}, b: {} } }, list: { items: { type: string } } } }
      A: { anyOf: [@Old, @New], example: { body: { b: 1 }, list: [1] } } #! "New", that this example does not match: item 0 of "list" must be a string`,
    ),
    'an enum that its examples have outgrown': schemas(
      '3.1',
      `
      Kind: { enum: [a] }
      A: { allOf: [@Kind], example: b } #! The same goes for 4 other examples
      B: { allOf: [@Kind], examples: [c, d, e, f] }`,
    ),
    'the body of an error under the schema of a success': schemas(
      '3.1',
      `
      Wide: { properties: { code: {}, text: {}, more: {} } }
      Fault: { properties: { code: {}, text: {} } }
      A: { required: [id], properties: { id: {} }, example: { code: 1, text: t } } #! "id". Its keys "code" and "text" do not fit the schema. If the example is right`,
    ),
    'two schemas alike, in two unions': schemas(
      '3.1',
      `
      Cat: { type: object }
      Dog: { type: object }
      A: { oneOf: [@Cat, @Dog] } #! The two also meet in 1 other union.
      B: { oneOf: [@Cat, @Dog] }`,
    ),
    'a level that the schema has twice': schemas(
      '3.1',
      `
      Login: { properties: { login: { properties: { user: {}, word: {} } } } }
      A: { properties: { login: @Login }, example: { login: { user: u, word: w } } } #! has a second "login" inside`,
    ),
    'a required key with a word before it, beside another stray': schemas(
      '3.1',
      `A: { required: [filePath], properties: { filePath: {} }, example: { deltaFilePath: 1, z: 1 } } #! "filePath" is missing #! "z"`,
    ),
    'objects for a string': schemas(
      '3.1',
      `
      File: { type: string }
      A: { allOf: [@File], example: { a: 1 } } #! The same goes for 1 other example
      B: { allOf: [@File], example: { b: 1 } }`,
    ),
    'one undeclared key in two examples of one object': schemas(
      '3.1',
      'A: { properties: { a: {} }, examples: [{ total: 1 }, { total: 2 }] } #! The same goes for 1 other example',
    ),
    'required names, and no properties': schemas(
      '3.1',
      'A: { properties: { c: { type: object, required: [a, b] } } } #! Nor is "b".',
    ),
    'a bound of the array, on its items': schemas(
      '3.0',
      `
      A: { type: array, items: { type: string, maxItems: 1 } } #! Move it out, to the array
      B: { type: string, format: uuid, minimum: 1 } #! Remove it`,
    ),
    'null for a union': schemas(
      '3.0',
      'A: { oneOf: [{ type: string }, { type: integer }], default: null } #! let one of the branches take it',
    ),
    'a closed base': schemas(
      '3.0',
      `
      Base: { additionalProperties: false }
      A: { allOf: [@Base, { required: [a], properties: { a: {} } }] } #! "additionalProperties" in "Base" applies`,
    ),
    'a fault that the examples of several objects share': schemas(
      '3.0',
      `
      Cost: { properties: { rate: { type: string } } }
      A: { allOf: [@Cost], example: { rate: null, unit: 1 } } #! goes for 1 other example #! goes for 2 other examples
      B: { allOf: [@Cost], example: { rate: null, unit: 1 } }
      C: { allOf: [@Cost], example: { unit: 1, rates: 1 } } #! Did you mean "rate"?`,
    ),
    'a list of required names from another schema': schemas(
      '3.0',
      `
      A: { properties: { size: {} }, required: [a, b, c, sise] } #! Nor are "b" and "c". #! Did you mean "size"?
      B: { additionalProperties: false, required: [a, b] } #! The same holds for "b".`,
    ),
    'a required name that is left over': schemas(
      '3.0',
      `
      A: { required: [old], properties: { a: {}, b: {}, c: {} }, example: { a: 1, b: 1, c: 1 } } #! never declared`,
    ),
    'a pattern or an enum that three examples miss': schemas(
      '3.0',
      `
      Link: { properties: { url: { pattern: ^b }, kind: { enum: [a] } } }
      A: { allOf: [@Link], example: { url: a, kind: x } } #! "^b", but is "a". The same goes for 2 #! "x". The same goes for 2
      B: { allOf: [@Link], example: { url: c, kind: x } }
      C: { allOf: [@Link], example: { url: d, kind: x } }
      D: { allOf: [@Link], example: { kind: y } } #! but is "y".`,
    ),
    'named examples where one belongs': schemas(
      '3.0',
      `
      A: { required: [id], properties: { id: {} }, example: { one: { id: 1 }, two: { id: 2 } } } #! Each of its keys holds`,
    ),
    'a closed base that overlooks what is added to it': schemas(
      '3.0',
      `
      Base: { additionalProperties: false }
      A:
        allOf: [@Base, { required: [a], properties: { a: {}, b: {} } }] #! forbids it
        example: { a: 1, b: 1 }`,
    ),
    'twin headers': operation(
      '3.0',
      `
      parameters:
        - { name: X-Key, in: header, required: true }
        - { name: x-key, in: header } #! Keep either this one or "X-Key".`,
    ),
    'no guess at a name that is another thing, or that another key is nearer to': schemas(
      '3.0',
      `
      A:
        properties: { ValidationErrors: {}, maximumSize: {} }
        example:
          HasValidationErrors: 1 #! It declares
          maximumSizes: 1 #! Did you mean "maximumSize"?
          maximumSides: 1 #! It declares`,
    ),
    'a schema that only forbids names allows all others': schemas(
      '3.0',
      'A: { properties: { a: { not: {} } }, example: { b: 1 } }',
    ),
  }));

describe('and so across the rules of the preset', () =>
  testMarked(
    /example|enum|-schema$|discriminator|path-params|siblings|variables/,
    {
      'in schemas and parameters': api(
        '3.0',
        `
      info: { title: t, version: '1', tags: [] } #! Move it to the top level.
      servers: [{ url: 'https://{host}', variables: { host: { default: '' } } }] #! The default of "host" is empty
      paths:
        /a:
          get:
            parameters: [{ name: search, in: path, schema: {} }] #! did you mean "in: query"?
            responses:
              '200': { description: d }
              '400':
                $ref: '#/paths/~1a/get/responses/200'
                '500': { description: d } #! Check the indentation: a status code
        /b/{id:[0-9]+}:
          get:
            parameters: [{ name: id, in: path, required: true, schema: {} }] #! A template holds only a name
            responses: { '200': { description: d } }
          put:
            parameters: [{ name: q, in: query, items: {}, schema: { type: array } }] #! Move it into "schema".
            responses: { '200': { description: d } }
      components:
        schemas:
          A: { type: object, enum: [a, b], default: a } #! "enum" lists
          B: { oneOf: [], discriminator: { propertyName: kind } } #! "oneOf"
          E: { properties: { a: {}, allOf: [{ properties: { b: {} } }] }, example: { b: 1 } } #! "allOf" must be a schema
          G: { type: string, enum: [0, 1], example: '1' } #! "enum" lists
          H: { $ref: '#/components/schemas/A', desription: D } #! Did you mean "description"?
          F: { $ref: '#/components/schemas/A', type: string } #! The target has the type "object"
          C: { required: true } #! Remove it, or list the names
          D: { properties: { a: { required: true } } } #! of the schema around it`,
      ),
    },
    preset,
  ));

describe('a slip with several effects gets one finding', () =>
  testMarked(/./, {
    'keys that are not indented under their blank property': schemas(
      '3.0',
      `
      A:
        properties: { a: {}, b: {}, c: {}, zip: { type: object, properties: { level: {}, types: {} } } }
        example:
          { a: 1, b: 1, c: 1, zip: null, level: 3, types: [] } #! but is null. Move "level" and "types" into it.`,
    ),
    'identical branches, with an example that matches both': schemas(
      '3.0',
      `
      A:
        example: a
        oneOf:
          - { type: string }
          - { type: string } #! identical to`,
    ),
    'but not branches that are just true': schemas(
      '3.1',
      'A: { oneOf: [true, true], example: a } #! identical to #! must match exactly one branch',
    ),
    'a closed member inside a branch, with an example': schemas(
      '3.0',
      `
      Base: { additionalProperties: false, properties: { id: {} } }
      Key: { allOf: [@Base, { required: [key], properties: { key: {} } }] } #! No value can satisfy
      A: { oneOf: [@Key, { type: string }], example: { id: 1, key: 2 } }`,
    ),
    'properties beside the items that they belong in': schemas(
      '3.0',
      `
      A:
        type: array
        items: { type: object, required: [a] }
        properties: { a: {}, b: {} } #! Move it into "items".
        example: [{ a: 1, b: 2 }]`,
    ),
    'a closed base that two schemas extend': schemas(
      '3.0',
      `
      Base: { additionalProperties: false } #! forbids the names that 2 schemas add
      A: { allOf: [@Base, { required: [a], properties: { a: {} } }] }
      B: { allOf: [@Base, { required: [b], properties: { b: {} } }] }`,
    ),
    'one value that three examples have, and a size rejects': schemas(
      '3.0',
      `
      Code: { minLength: 3 }
      A: { properties: { code: @Code }, example: { code: x } } #! The same goes for 2 other examples
      B: { properties: { code: @Code }, example: { code: x } }
      C: { properties: { code: @Code }, example: { code: x } }
      D: { properties: { code: @Code }, example: { code: y } } #! at least 3 characters`,
    ),
    'a generator that writes null for no example': schemas(
      '3.0',
      Array.from({ length: 50 }, (_, index) => `S${index}: { type: string, example: null }`)
        .join('\n')
        .replace('\n', ' #! but is null. This file has 49 more such.\n'),
    ),
    'an item that stands for the object around its list': schemas(
      '3.0',
      `
      A:
        required: [errors]
        properties: { errors: { type: array, items: { properties: { detail: {} } } } }
        example: { detail: D } #! Move "detail" into "errors".`,
    ),
    'a placeholder for an object with many required names': schemas(
      '3.0',
      `A: { required: [domain, a, b, c], properties: { domain: {}, a: {}, b: {}, c: {} }, example: { see Domain: 1 } } #! None of the object's keys fits`,
    ),
    'keywords of an array inside its items': schemas(
      '3.0',
      'A: { type: array, items: { type: string, uniqueItems: true, minItems: 1 } } #! The same holds for "minItems".',
    ),
    'several choices in one text': schemas('3.0', "A: { enum: [a, b], example: 'a,b' } #! describe an array of them"),
    'a keyword for another type': schemas(
      '3.0',
      `
      A: { type: string, minimum: 1, default: '10' } #! Change the type to "integer" or "number"
      B: { type: string, minimum: 1 } #! Did you mean "minLength"? If the value is a number
      E: { type: string, minimum: 1, example: { toString: 1 } } #! Did you mean "minLength"? #! must be a string
      F: { pattern: '/^a', example: a } #! without the slashes
      C: { type: object, items: {} } #! move what it holds up a level
      D: { type: string, format: byte, example: 0.1.17 } #! remove the format`,
    ),
    'a list, or broken JSON text, for one value': schemas(
      '3.0',
      `
      A: { type: string, example: [a, b] } #! Give one value and no list
      B: { type: object, example: '{"a": 1,}' } #! no valid JSON either`,
    ),
  }));

describe('advice does not break what works', () =>
  testMarked(
    /^(oas3-schema|ref-|no-|nullable-effective|link-target-defined|operation-tag-defined)/,
    {
      'an unknown field that references lead into': api(
        '3.0',
        `
        info: { title: T, version: '1' }
        paths: {}
        components:
          enums: { Kind: { enum: [a] } } #! such as "schemas", or start its name with "x-". A "$ref" leads into it
          schemas: { A: { $ref: '#/components/enums/Kind' } }
          links: { L: { operationId: gone } } #! name another, or remove the link.`,
      ),
      'a schema that is indented too little': api(
        '3.0',
        `
        info: { title: T, version: '1' }
        paths: {}
        components:
          schemas: { A: {} }
          requestBodies:
            A:
              content:
                a/b: #! Indent "schema" and "example" under it.
                schema: { $ref: '#/components/schemas/A' }
                example: 1
            B: { content: { a/b: {}, schema: { type: string } } } #! Indent "schema" under "a/b".
            C: { content: { schema: { $ref: '#/components/schemas/A' } } } #! belongs here. Put a media type`,
      ),
      'a required field, a required property and a tag': api(
        '3.0',
        `
        info: { title: T, version: '1' }
        tags: [{ name: model_health }, { name: healthcheck }]
        paths:
          /a:
            get:
              tags: [health] #! Or did you mean "healthcheck"
              responses: { '200': { description: null } } #! has no value. Fill it in.
        components:
          schemas:
            A: { properties: { a: { $ref: '#/components/schemas/A', required: true } } } #! List the property
            B: { $ref: '#/components/schemas/A', $comment: C } #! A schema has no "$comment" before 3.1 either
            C: { type: string, nullable: true, enum: [a, 'null'] } #! in place of the text "null".`,
      ),
      'keys beside a $ref that only bundlers know': api(
        '3.0',
        `
        info: { title: T, version: '1' }
        paths: { /a: { get: { $ref: '#/x-get', operationId: a } } } #! Not every bundler keeps "operationId"
        x-get: { responses: { '200': { description: D } } }`,
      ),
      'x-nullable as a hint for generators': schemas(
        '2.0',
        'A: { type: string, x-nullable: true, enum: [a] } #! Otherwise remove "x-nullable".',
      ),
    },
    preset,
  ));

describe('an extension uses a schema', () =>
  testMarked(
    /unused/,
    {
      'by its name, but not from inside it or in a list of tags': schemas(
        '3.0',
        `
        A: { x-go-name: A, x-go-type: B, x-docs: { groups: [{ key: C }] }, x-tags: [D] } #! "A"
        B: {}
        C: {}
        D: {} #! "D"`,
      ),
    },
    preset,
  ));
