import { api, operation, schemas, testMarked } from '../support/lint.js';

const INVALID = /valid-(schema|media)-example$/;

describe('where examples are found', () => {
  testMarked(INVALID, {
    'every keyword of a schema': schemas(
      '3.1',
      `
      A:
        type: integer
        example: a #! Example must be an integer, but is the string "a".
        x-example: b #! "b"
        default: c #! Default must be an integer
        examples:
          - 1
          - d #! "d"`,
    ),
    'parameters, headers and media types': operation(
      '3.0',
      `
      parameters:
        - { name: a, in: query, schema: { type: integer }, example: '3' } #! Remove the quotes.
        - { name: b, in: query, schema: { type: string }, examples: { one: { value: false } } } #! Put it in quotes.
      requestBody:
        content:
          multipart/form-data:
            encoding:
              file:
                headers:
                  X-Part: { schema: { type: integer }, example: x } #! integer
      responses:
        '200':
          headers:
            X-Left: { schema: { type: integer }, example: x } #! integer
          content:
            application/json:
              schema: { type: integer }
              examples:
                far: { externalValue: far.json }
                near: { value: x } #! integer`,
    ),
    'webhooks, callbacks and unused components': api(
      '3.1',
      `
      webhooks:
        made:
          post:
            parameters: [{ name: a, in: query, schema: { type: integer }, example: x }] #! integer
            callbacks:
              done:
                '{$url}':
                  put: { requestBody: { content: { application/json: { schema: { type: integer }, example: x } } } } #! integer
      components:
        headers:
          H: { schema: { type: integer }, example: x } #! integer
        pathItems:
          P: { parameters: [{ name: a, in: query, schema: { type: integer }, example: x }] } #! integer`,
    ),
    'what is new in 3.2': api(
      '3.2',
      `
      paths:
        /a:
          query:
            parameters:
              - name: all
                in: querystring
                content: { application/x-www-form-urlencoded: { schema: { properties: { n: { type: integer } } } } }
                examples:
                  text: { serializedValue: n=1 }
                  data: { dataValue: { n: x } } #! "n" must be an integer
          additionalOperations:
            LINK:
              responses:
                '200':
                  content:
                    application/jsonl: { $ref: '#/components/mediaTypes/Lines' }
                    multipart/mixed:
                      prefixEncoding:
                        - headers: { X-A: { schema: { type: integer }, example: x } } #! integer
                      itemEncoding:
                        headers: { X-B: { schema: { type: integer }, example: x } } #! integer
      components:
        mediaTypes:
          Lines:
            itemSchema: { type: object, properties: { n: { type: integer } } }
            examples:
              text: { value: '{"n":1}' }
              items:
                dataValue:
                  - { n: 1 }
                  - { n: x } #! "n" must be an integer`,
    ),
    'fields of 3.2 mean nothing in 3.0': api(
      '3.0',
      `
      paths:
        /a:
          query: { parameters: [{ name: a, in: query, schema: { type: integer }, example: x }] }`,
    ),
    'Swagger 2.0': operation(
      '2.0',
      `
      parameters:
        - { name: a, in: query, required: true, type: integer, x-example: x } #! integer
        - { name: b, in: query, type: array, items: { type: integer, default: x }, x-example: '1,2' } #! Default must be an integer
        - { name: c, in: formData, type: file, x-example: photo.png }
        - { name: d, in: body, schema: @Jar, x-example: { grams: x } } #! "grams"
      responses:
        '200':
          schema: @Jar
          headers:
            X-Left: { type: integer, default: x } #! Default
          examples:
            application/json: { grams: x, label: null } #! "grams"
            application/xml: <jar/>`,
      `
      Jar: { type: object, properties: { grams: { type: integer }, label: { type: string, x-nullable: true } } }`,
    ),
    'data and extensions that look like schemas are left alone': operation(
      '3.0',
      `
      x-note: { schema: { type: integer, example: x } }
      responses:
        x-draft: { content: { application/json: { schema: { type: integer }, example: x } } }
        '200':
          links:
            next: { parameters: { a: { schema: { type: integer }, example: x } } }
          content:
            application/json:
              schema: { properties: { example: { type: string }, type: { type: string }, default: { type: string } } }
              example: { type: integer, example: x, default: y }`,
    ),
  });
});

describe('keywords', () => {
  testMarked(INVALID, {
    'each independent fault is on its innermost value': schemas(
      '3.1',
      `
      A:
        required: [id, name]
        additionalProperties: false
        properties:
          size: { type: integer, minimum: 0 }
          tags: { type: array, uniqueItems: true, maxItems: 2, items: { enum: [red, green] } }
        examples:
          - size: -1 #! "size" must be at least 0, but is -1. #! property "id". It also lacks "name".
            tags: #! must have at most 2 items, but has 3.
              - red
              - gren #! item 1 of "tags" must be "red" or "green", but is "gren". Did you mean "green"?
              - red #! repeats item 0
            sise: 1 #! "sise" is not allowed by "additionalProperties: false". Did you mean "size"?`,
    ),
    'a wrong type or format is one finding': schemas(
      '3.0',
      `
      A: { type: string, enum: [a], minLength: 3, example: 1 } #! must be a string
      B: { allOf: [{ type: string }, { type: string }, { enum: [a] }], example: 1 } #! must be a string
      D: { required: [a, b], example: @A } #! "$ref" is plain data
      C: { type: string, format: date, maxLength: 10, example: '2024-01-31T00:00:00Z' } #! (format "date")`,
    ),
    'exclusive bounds in both spellings': schemas(
      '3.0',
      `
      A: { minimum: 1, exclusiveMinimum: true, example: 1 } #! greater than 1
      B: { exclusiveMaximum: 1, example: 1 } #! less than 1
      C: { minimum: 1, exclusiveMinimum: false, example: 1 }`,
    ),
    'multipleOf is decimal': schemas(
      '3.1',
      `
      A:
        multipleOf: 0.01
        examples:
          - 19.99
          - 1234567.89
          - 1e21
          - 5.000001 #! a multiple of 0.01`,
    ),
    'integers that arrive rounded get the benefit of the doubt': schemas(
      '3.1',
      `
      A:
        format: int64
        exclusiveMaximum: 9223372036854775807
        examples: [9223372036854775806, -9223372036854775808]
      B: { format: int64, example: 20000000000000000000 } #! to 9223372036854775807
      C: { multipleOf: 10, example: 9007199254740990001 }
      D: { uniqueItems: true, example: [9007199254740992, 9007199254740993] }`,
    ),
    'known formats are asserted': schemas(
      '3.0',
      `
      A: { format: date, example: '2023-02-29' } #! a date such as
      B: { format: date-time, example: '2024-01-31T09:30:00' } #! with a zone
      C: { format: int32, example: 2147483648 } #! to 2147483647
      D: { format: byte, example: "not base64\\n\\n!" } #! base64
      E: { format: byte, example: "aGVs\\nbG8=\\n" }
      F: { format: shoe-size, example: anything }
      G: { format: uuid, example: 7 }
      H: { format: duration, examples: [PT5.477S, -P1D, 5 seconds] } #! but is "5 seconds"`,
    ),
    'not, contains, propertyNames and dependencies': schemas(
      '3.1',
      `
      A: { not: { const: 1 }, example: 1 } #! must not match the schema under "not", as 1 does.
      B:
        not: { required: [card, cash] }
        example:
          card: 1 #! is not allowed together with "cash"
          cash: 2
      C: { contains: { const: 1 }, example: [2] } #! at least 1 item matching "contains"
      D:
        propertyNames: { maxLength: 2 }
        example:
          abc: 1 #! its name must have at most 2 characters
      E: { dependentRequired: { a: [b] }, example: { a: 1 } } #! "b", which is required with "a"
      F: { prefixItems: [{}], items: false, example: [1, 2] } #! item 1 is not allowed`,
    ),
    'a closed allOf member cannot see the others': schemas(
      '3.1',
      `
      A:
        allOf: [{ additionalProperties: false }, { properties: { a: {} } }]
        example: { a: 1 } #! in a schema that this keyword does not see
      B:
        allOf: [{ properties: { a: {} } }]
        unevaluatedProperties: false
        example: { a: 1, b: 2 } #! "b" is not allowed by "unevaluatedProperties: false"`,
    ),
    'an example in an allOf member of its own is about the whole': schemas(
      '3.0',
      `
      A: { required: [a, b], properties: { a: { type: integer }, b: {} } }
      B:
        allOf:
          - @A
          - example: { a: x } #! "a" must be an integer`,
    ),
  });
});

describe('dialects', () => {
  testMarked(INVALID, {
    'nullable in 3.0': schemas(
      '3.0',
      `
      Wall: { type: object }
      A: { type: string, nullable: true, example: null }
      B: { nullable: true, allOf: [@Wall], example: null }
      C: { nullable: true, oneOf: [@Wall], example: null }
      D: { oneOf: [{ type: string, nullable: true }, { type: integer, nullable: true }], example: null }
      E: { allOf: [@Wall, { nullable: true }], example: null }
      F: { properties: { a: { $ref: '#/components/schemas/Wall', nullable: true } }, example: { a: null } }
      G: { type: string, example: null } #! set "nullable: true"
      H: { type: string, nullable: true, enum: [a], example: null } #! must be "a", but is null`,
    ),
    'nullable does nothing in 3.1': schemas(
      '3.1',
      `
      A: { type: string, nullable: true, example: null } #! add "null" to the type
      B: { type: [string, 'null'], example: null }`,
    ),
    'keywords beside $ref are ignored in 3.0': schemas(
      '3.0',
      `
      Text: { type: string }
      A: { properties: { a: { $ref: '#/components/schemas/Text', maxLength: 1 } }, example: { a: long } }`,
    ),
    'keywords beside $ref apply in 3.1': schemas(
      '3.1',
      `
      Text: { type: string }
      A: { $ref: '#/components/schemas/Text', maxLength: 1, example: long } #! at most 1 character
      B: { $ref: '#/components/schemas/Text', example: 1 } #! must be a string`,
    ),
    'jsonSchemaDialect, and $schema over it': api(
      '3.1',
      `
      jsonSchemaDialect: http://json-schema.org/draft-07/schema#
      components:
        schemas:
          A: { prefixItems: [{ type: string }], example: [1] }
          B: { items: [{ type: string }], additionalItems: false, example: [1, 2] } #! item 0 #! item 1
          C:
            $schema: https://json-schema.org/draft/2020-12/schema
            properties:
              a: { prefixItems: [{ type: string }], example: [1] } #! item 0`,
    ),
    '$id and $anchor': schemas(
      '3.1',
      `
      Size: { $id: 'urn:shop:size', type: integer, $defs: { small: { $anchor: small, maximum: 3 } } }
      Word: { $anchor: word, type: string }
      Decoy: { example: { $anchor: word } }
      A: { $ref: 'urn:shop:size', example: x } #! must be an integer
      B: { $ref: 'urn:shop:size#small', example: 4 } #! at most 3
      C: { $ref: '#word', example: 1 } #! must be a string
      D:
        $id: 'urn:shop:d'
        $defs: { own: { type: boolean } }
        properties: { a: { $ref: '#/$defs/own' }, b: @Word }
        example: { a: 1, b: 2 } #! must be a boolean #! must be a string`,
    ),
    '$dynamicRef takes the outermost anchor': schemas(
      '3.1',
      `
      List:
        $id: 'urn:shop:list'
        items: { $dynamicRef: '#item' }
        $defs: { any: { $dynamicAnchor: item } }
        example: [x]
      Numbers:
        $id: 'urn:shop:numbers'
        $ref: 'urn:shop:list'
        $defs: { number: { $dynamicAnchor: item, type: number } }
        example: [x] #! must be a number`,
    ),
  });
});

describe('oneOf and anyOf', () => {
  const PETS = `
      Cat: { required: [kind, lives], properties: { kind: { type: string }, lives: { type: integer } } }
      Dog: { required: [kind], properties: { kind: { type: string }, tricks: { type: array } } }`;
  testMarked(INVALID, {
    'the discriminator chooses by mapping or by name': schemas(
      '3.0',
      `${PETS}
      Pet:
        type: array
        items:
          oneOf: [@Cat, @Dog]
          discriminator: { propertyName: kind, mapping: { cat: Cat } }
        example:
          - { kind: cat, lives: 9 }
          - { kind: cat, lives: many } #! "lives" must be an integer
          - { kind: Dog, lives: 9, tricks: none } #! "tricks" must be an array
          - { kind: cta, lives: 9 } #! "kind" must be "cat" or "Dog", but is "cta". Did you mean "cat"?
          - { lives: 9 } #! lacks the discriminator property "kind"`,
    ),
    'defaultMapping takes other tags': schemas(
      '3.2',
      `${PETS}
      Pet:
        oneOf: [@Cat, @Dog]
        discriminator: { propertyName: kind, defaultMapping: Dog }
        example: { kind: wolf, lives: 1, tricks: none } #! "tricks"`,
    ),
    'a base selects its child, also through a union without a discriminator': schemas(
      '3.0',
      `
      Bird: { discriminator: { propertyName: kind }, example: { kind: Owl, hoots: x } } #! "hoots"
      Owl: { allOf: [@Bird, { properties: { hoots: { type: integer } } }] }
      Parrot: { allOf: [@Bird, { properties: { words: { type: integer } } }] }
      Either: { oneOf: [@Owl, @Parrot], example: { kind: Parrot, words: 3 } }`,
    ),
    'children that extend the union that lists them': schemas(
      '3.0',
      `
      Pet: { oneOf: [@Cat, @Dog], discriminator: { propertyName: kind }, example: { kind: Cat, lives: x } } #! "lives"
      Cat: { allOf: [@Pet, { properties: { lives: { type: integer } } }], example: { kind: Cat, lives: 9 } }
      Dog: { allOf: [@Pet], example: { kind: Dog } }`,
    ),
    'without a discriminator, the closest branch': schemas(
      '3.1',
      `
      ByTag:
        oneOf:
          - { properties: { kind: { const: a }, x: { type: string }, y: {}, z: {} } }
          - { properties: { kind: { const: b }, x: { type: integer } } }
        examples:
          - { kind: b, x: one, y: 1, z: 1 } #! "x" must be an integer
          - { kind: c, x: 1 } #! "kind" must be "a" or "b"
      ByKeys:
        anyOf:
          - { required: [iban], properties: { iban: { type: string } } }
          - { required: [card], properties: { card: { type: string }, cvc: { type: string } } }
        examples:
          - { card: 1, cvc: 2 } #! "card" must be a string #! "cvc" must be a string
          - {} #! it needs "iban" or "card"
      ByType:
        anyOf: [{ type: 'null' }, { type: string, minLength: 2 }]
        examples:
          - a #! at least 2 characters
          - 1 #! must be null or a string
      ByValue: { oneOf: [{ const: a }, { enum: [b, c] }], example: d } #! must be one of "a", "b" or "c"`,
    ),
    'several matches of oneOf are one finding': schemas(
      '3.0',
      `${PETS}
      Pet: { oneOf: [@Cat, @Dog], example: { kind: cat, lives: 9 } } #! matches "Cat" and "Dog"`,
    ),
    'a match that we only concede is not held against the example': schemas(
      '3.1',
      `
      A: { oneOf: [{ format: date }, { format: season }], example: '2024-01-31' }
      B: { not: @Missing, example: 1 }
      C:
        oneOf: [{ required: [id], properties: { id: { readOnly: true } } }, { required: [name] }]
        example: { name: a }`,
    ),
  });
});

describe('direction', () => {
  const RENTAL = `
      Id: { type: integer, readOnly: true }
      Base: { properties: { id: @Id, code: { writeOnly: true } } }
      Rental: { allOf: [@Base, { required: [id, code] }], example: {} }`;
  testMarked(INVALID, {
    'readOnly binds responses, writeOnly requests, and a schema example neither': operation(
      '3.0',
      `
      requestBody:
        content:
          application/json: { schema: @Rental, example: {} } #! "code"
      responses:
        '200':
          content:
            application/json: { schema: @Rental, example: {} } #! "id"
      callbacks:
        sent: { '{$url}': { post: { requestBody: { content: { application/json: { schema: @Rental, example: {} } } } } } }`,
      RENTAL,
    ),
    'a mark counts from around a branch, but not from a rival': operation(
      '3.0',
      `
      requestBody:
        content:
          application/json:
            schema: { allOf: [@Base], oneOf: [{ required: [id, a] }, { required: [b] }] }
            example: { a: 1 }
          application/problem+json:
            schema:
              oneOf: [{ allOf: [@Base], required: [z] }, { required: [id], properties: { id: {}, a: {} } }]
            example: { a: 1 } #! "id"`,
      RENTAL,
    ),
  });
});

describe('serialized examples', () => {
  testMarked(INVALID, {
    'text stands for data in a media type that is not JSON': operation(
      '3.0',
      `
      requestBody:
        content:
          application/xml: { schema: { type: object, example: <a/> }, example: <a/> }
          text/plain: { schema: { type: integer }, example: '42' }
          text/csv: { schema: { type: string, maxLength: 1 }, example: 'a,b' } #! at most 1
          application/x-www-form-urlencoded: { schema: { properties: { a: { type: integer } } }, example: { a: x } } #! "a"
          application/vnd.a+json; charset=utf-8: { schema: { type: object }, example: '{"a":1}' } #! not as JSON text`,
    ),
    "a parameter's list may be written in its style": operation(
      '3.0',
      `
      parameters:
        - { name: a, in: query, schema: { type: array }, example: 'x,y' }
        - { name: b, in: query, style: pipeDelimited, schema: { type: array }, example: x|y }
        - { name: c, in: query, schema: { type: array }, example: x } #! must be an array
        - { name: d, in: query, schema: { type: array, default: 'x,y' } } #! Default must be an array
        - { name: e, in: query, schema: { type: integer }, example: '1,2' } #! must be an integer`,
    ),
  });
});

describe('shared examples', () => {
  testMarked(INVALID, {
    'one finding, which names a use only if others are sound': api(
      '3.0',
      `
      paths:
        /a:
          get: { parameters: [{ name: a, in: query, schema: { type: integer }, examples: { x: { $ref: '#/components/examples/X' }, y: { $ref: '#/components/examples/Y' } } }] }
          put: { parameters: [{ name: a, in: query, schema: { type: integer }, examples: { x: { $ref: '#/components/examples/X' } } }] }
          post: { parameters: [{ name: a, in: query, schema: { type: string }, examples: { y: { $ref: '#/components/examples/Y' } } }] }
      components:
        examples:
          X: { value: x } #! but is the string "x".
          Y: { value: y } #! (As used in GET /a.)`,
    ),
  });
});
