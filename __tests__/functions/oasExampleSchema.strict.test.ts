import { api, operation, schemas, testMarked } from '../support/lint.js';

testMarked(/-strict$/, {
  'a misspelt key gets the name it is near, preferring one that is absent': schemas(
    '3.1',
    `
    A:
      properties: { name: {}, names: {}, createdAt: {}, ts_end: {} }
      examples:
        - nmae: 1 #! Example property "nmae" is not declared in the schema. Did you mean "name"?
        - created_at: 1 #! Did you mean "createdAt"?
        - end_ts: 1 #! Did you mean "ts_end"?
        - { name: 1, namee: 2 } #! Did you mean "names"?
        - colour: 1 #! It declares`,
  ),
  'declared by properties, patternProperties or required': schemas(
    '3.1',
    `
    A:
      required: [b]
      properties: { a: {} }
      patternProperties: { '^x-': {} }
      example: { a: 1, b: 2, x-c: 3, d: 4 } #! "d"`,
  ),
  'objects that name nothing, or are opened, are exempt': schemas(
    '3.1',
    `
    Open: { properties: { a: {} }, additionalProperties: true }
    A: { type: object, example: { z: 1 } }
    B: { properties: {}, example: { z: 1 } }
    C: { allOf: [@Open, { properties: { b: {} } }], example: { z: 1 } }
    D: { properties: { a: {} }, unevaluatedProperties: {}, example: { z: 1 } }
    E:
      additionalProperties: { properties: { a: {} } }
      example: { any: { a: 1, z: 2 } } #! "z"`,
  ),
  'allOf members add up at every depth': schemas(
    '3.0',
    `
    A: { properties: { curve: { properties: { peak: {} } } } }
    B:
      allOf: [@A, { properties: { curve: { properties: { hold: {} } } } }]
      example: { curve: { peak: 1, hold: 2, cool: 3 } } #! "cool"`,
  ),
  'recursive schemas and arrays': schemas(
    '3.0',
    `
    Tree:
      properties: { branches: { items: @Tree } }
      example: { branches: [{ branches: [{ leaf: 1 }] }] } #! "leaf"`,
  ),
  'only matching branches declare': schemas(
    '3.1',
    `
    Card: { required: [card], properties: { card: {}, cvc: {} } }
    Bank: { required: [iban], properties: { iban: {} } }
    A:
      anyOf: [@Card, @Bank]
      examples:
        - { card: 1, cvc: 2, iban: 3 }
        - { iban: 1, cvc: 2 } #! an alternative, "Card", that this example does not match: it lacks the required property "card".`,
  ),
  'when no branch matches, the closest declares': schemas(
    '3.1',
    `
    A:
      oneOf:
        - { required: [a], properties: { a: { type: string }, b: {} } }
        - { required: [c], properties: { c: {} } }
      examples:
        - { a: 1, b: 2, z: 3 } #! "z"`,
  ),
  'a base schema takes the keys of the child that its tag selects': schemas(
    '3.0',
    `
    Bird:
      discriminator: { propertyName: kind, mapping: { owl: '#/components/schemas/Owl' } }
      properties: { name: {} }
    Owl: { allOf: [@Bird, { properties: { hoots: {} } }] }
    Parrot: { allOf: [@Bird, { properties: { words: {} } }] }
    Aviary:
      items: @Bird
      example:
        - { kind: owl, hoots: 1 }
        - { kind: Parrot, words: 1, hoots: 2 } #! "hoots"
        - { kind: Bird, words: 1 } #! "words"
        - { kind: unknown, words: 1, fins: 2 } #! "fins"`,
  ),
  'a Swagger 2.0 discriminator': schemas(
    '2.0',
    `
    Bird: { discriminator: kind, properties: { kind: {} }, example: { kind: owl, hoots: 1, fins: 2 } } #! "fins"
    Owl: { x-discriminator-value: owl, allOf: [@Bird, { properties: { hoots: {} } }] }`,
  ),
  'if, then, else and dependentSchemas': schemas(
    '3.1',
    `
    A:
      properties: { card: {} }
      if: { required: [kind], properties: { kind: { const: a } } }
      then: { properties: { first: {} } }
      else: { properties: { second: {} } }
      dependentSchemas: { card: { properties: { cvc: {} } } }
      examples:
        - { kind: a, first: 1, card: 2, cvc: 3 }
        - { kind: b, second: 1 }
        - { kind: b, first: 1 } #! "first"
        - { cvc: 1 } #! "cvc"`,
  ),
  'a key that others depend on is declared': schemas(
    '3.1',
    `
    A: { properties: { cvc: {} }, dependentRequired: { card: [cvc] }, example: { card: 1, cvc: 2 } }`,
  ),
  'properties beside $ref declare from 3.1': schemas(
    '3.1',
    `
    A: { properties: { a: {} } }
    B: { items: { $ref: '#/components/schemas/A', properties: { b: {} } }, example: [{ a: 1, b: 2 }] }`,
  ),
  'properties beside $ref declare nothing in 3.0': schemas(
    '3.0',
    `
    A: { properties: { a: {} } }
    B: { items: { $ref: '#/components/schemas/A', properties: { b: {} } }, example: [{ a: 1, b: 2 }] } #! beside "$ref" are ignored`,
  ),
  'an example inside a composition may use what the whole declares': schemas(
    '3.0',
    `
    Base: { properties: { id: {}, box: { properties: { width: {} } } } }
    A:
      allOf:
        - @Base
        - example: { id: 1, name: 2, z: 3 } #! "z"
          properties:
            name: {}
            box: { properties: { depth: {} }, example: { width: 1, depth: 2, y: 3 } } #! "y"
    B:
      properties: { id: {} }
      oneOf: [{ properties: { a: {} }, example: { id: 1, a: 2 } }]`,
  ),
  'a forbidden key is not reported again': schemas(
    '3.0',
    `
    A: { additionalProperties: false, properties: { a: {} }, example: { z: 1 } }`,
  ),
  'what a broken reference may declare is unknown': schemas(
    '3.0',
    `
    A:
      allOf: [@Missing, { properties: { a: { properties: { b: {} } } } }]
      example: { z: 1, a: { y: 2 } }`,
  ),
  'a $ref key in an example is data': operation(
    '3.0',
    `
    requestBody:
      content:
        application/json:
          schema: @A
          example: @A #! "$ref" is plain data`,
    'A: { properties: { a: {} } }',
  ),
  'defaults and Swagger 2.0 responses': api(
    '2.0',
    `
    responses:
      R:
        schema: { properties: { a: {} }, default: { y: 1 } } #! Default property "y"
        examples: { application/json: { z: 1 } } #! "z"`,
  ),
});
