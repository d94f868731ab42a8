import { schemas, testMarked } from '../support/lint.js';

testMarked(/allof-conflicts/, {
  types: schemas(
    '3.1',
    `
    A:
      allOf:
        - type: string
        - type: integer #! No value can satisfy all of "allOf": it must be a string and an integer at once.
    IntegerFitsNumber: { allOf: [{ type: number }, { type: integer }] }
    NullFitsBoth: { allOf: [{ type: [string, 'null'] }, { type: [integer, 'null'] }] }
    OwnKeywords: { type: object, allOf: [{ type: string }] } #! a string and an object
    ThreeWays: { allOf: [{ type: [string, array] }, { type: [array, object] }, { type: [object, string] }] } #! at once`,
  ),
  'null in 3.0': schemas(
    '3.0',
    `
    Both: { allOf: [{ type: string, nullable: true }, { type: integer, nullable: true }] }
    One: { allOf: [{ type: string, nullable: true }, { type: integer }] } #! at once
    Wrapped: { nullable: true, allOf: [{ type: object }] }
    Enums: { allOf: [{ type: string, nullable: true, enum: [a, null] }, { enum: [null] }] }`,
  ),
  'enums and const': schemas(
    '3.1',
    `
    A: { allOf: [{ enum: [a, b] }, { const: c }] } #! ["a" or "b"] and ["c"] have nothing in common
    B: { allOf: [{ enum: [1, 2] }, { minimum: 5 }] } #! no value of "enum" meets the other constraints: 1 must be at least 5.
    C: { allOf: [{ type: string }, { const: 1 }] } #! 1 must be a string
    Narrowed: { allOf: [{ enum: [a, b] }, { enum: [b, c] }] }
    Objects: { allOf: [{ const: { a: 1, b: 2 } }, { enum: [{ b: 2, a: 1 }] }] }`,
  ),
  bounds: schemas(
    '3.1',
    `
    A: { allOf: [{ type: number, minimum: 5 }, { maximum: 3 }] } #! "minimum" 5 is above "maximum" 3
    B: { allOf: [{ type: integer, exclusiveMinimum: 1 }, { exclusiveMaximum: 2 }] } #! no integer lies between
    C: { allOf: [{ minItems: 2 }, { maxItems: 1 }] } #! "minItems" 2
    Touching: { allOf: [{ minimum: 3 }, { maximum: 3 }] }
    Fractions: { allOf: [{ type: number, exclusiveMinimum: 1 }, { exclusiveMaximum: 2 }] }
    OtherType: { allOf: [{ type: string, minimum: 5 }, { maximum: 3 }] }
    EitherType: { allOf: [{ type: [string, number], minimum: 5 }, { maximum: 3 }] }`,
  ),
  'at any depth, on the keyword or else on the member': schemas(
    '3.0',
    `
    Texts: { properties: { rows: { items: { properties: { id: { type: string } } } } } }
    Numbers: { properties: { rows: { items: { properties: { id: { type: integer } } } } } }
    Inline:
      allOf:
        - @Texts
        - properties:
            rows:
              items:
                properties:
                  id:
                    type: boolean #! No value of "rows[].id"
    Referred:
      allOf:
        - @Texts
        - @Numbers #! a string and an integer`,
  ),
  'once, not in each schema that inherits it': schemas(
    '3.0',
    `
    Base: { allOf: [{ properties: { a: { type: string } } }, { properties: { a: { type: integer } } }] } #! "a"
    Child: { allOf: [@Base, { properties: { a: { description: More }, b: { type: string } } }] }
    Grandchild: { allOf: [@Child, @Base, { properties: { b: { type: object } } }] } #! "b"
    Broken: { minimum: 5, maximum: 3 }
    Wrapped: { allOf: [@Broken, { minimum: 1 }] }`,
  ),
  'a closed member that forbids what another requires': schemas(
    '3.1',
    `
    Closed: { additionalProperties: false, properties: { a: {} }, patternProperties: { '^x-': {} } }
    A: { allOf: [@Closed, { required: [a, x-b, c, d] }] } #! "c" is required, but "additionalProperties" forbids it. The same holds for "d".
    B: { allOf: [{ unevaluatedProperties: false }, { required: [c] }] } #! "unevaluatedProperties" forbids it
    Optional: { allOf: [@Closed, { properties: { c: {} } }] }
    SeesThrough: { unevaluatedProperties: false, allOf: [{ required: [c], properties: { c: {} } }] }`,
  ),
  'additionalProperties meets the properties of other members, as one fault': schemas(
    '3.0',
    `
    Map: { additionalProperties: { type: object } }
    A: { allOf: [@Map, { properties: { a: { type: string }, b: { type: integer } } }] } #! applies to it too. The same holds for "b".`,
  ),
  'keywords beside $ref, from 3.1': schemas(
    '3.1',
    `
    Text: { type: string }
    A: { $ref: '#/components/schemas/Text', type: integer } #! both "$ref" and the keywords beside it`,
  ),
  'keywords beside $ref are ignored in 2.0, and branches are alternatives': schemas(
    '2.0',
    `
    Text: { type: string }
    A: { $ref: '#/definitions/Text', type: integer }
    B: { allOf: [@Text, { oneOf: [{ type: integer }, { type: string }] }] }`,
  ),
  'recursive members': schemas(
    '3.0',
    `
    A: { properties: { next: @A, id: { type: string } } }
    B: { properties: { next: @B, id: { type: integer } } }
    Both: { allOf: [@A, @B] } #! "id"`,
  ),
});

testMarked(/allof-conflicts/, {
  'additionalProperties is named, and is one fault however many properties it catches': schemas(
    '3.1',
    `
    Base: { properties: { weight: { type: number }, name: { type: string }, mode: { enum: [a] } } }
    Area: { type: object }
    A:
      allOf:
        - @Base
        - additionalProperties: @Area #! The same holds for "name" and "mode". The keyword "additionalProperties" applies to every name`,
  ),
  "closed members that forbid each other's names are one fault": schemas(
    '3.0',
    `
    Left: { additionalProperties: false, required: [a], properties: { a: {} } }
    Right: { additionalProperties: false, required: [b], properties: { b: {} } }
    A: { allOf: [@Left, @Right] } #! "a" is required, but "additionalProperties" forbids it. The same holds for "b".`,
  ),
});
