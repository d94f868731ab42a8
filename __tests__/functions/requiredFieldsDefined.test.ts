import { operation, schemas, testMarked } from '../support/lint.js';

testMarked(/required-fields-defined/, {
  'on the entry, with the name it is near': schemas(
    '3.0',
    `
    A:
      properties: { battery: {} }
      required:
        - battery
        - batery #! "batery" is required but never declared. If it is a slip for "battery", drop it: the list has that too.
        - toString #! Add it to "properties"`,
  ),
  'down through allOf, oneOf, anyOf and patterns': schemas(
    '3.1',
    `
    Base: { properties: { a: {} } }
    A:
      allOf: [@Base]
      oneOf: [{ properties: { b: {} } }]
      anyOf: [{ patternProperties: { '^x-': {} } }]
      required: [a, b, x-c, d] #! "d"`,
  ),
  'up from members, branches and conditions': schemas(
    '3.1',
    `
    A:
      properties: { a: {} }
      allOf: [{ properties: { b: {} } }, { required: [a, b] }]
      oneOf: [{ anyOf: [{ required: [a, b, v] }] }] #! "v"
      not: { required: [a, w] } #! "w"
      if: { required: [b] }
      then: { required: [a, x] } #! "x"
      else: { required: [b, y] } #! "y"
      dependentSchemas: { a: { required: [b] } }`,
  ),
  'a rival branch declares nothing, though its names may be tested for': schemas(
    '3.1',
    `
    A:
      oneOf:
        - { properties: { a: {} }, required: [a, b] } #! "b"
        - { properties: { b: {} }, not: { required: [a] } }`,
  ),
  'an inner object does not declare for the outer, nor the outer for the inner': schemas(
    '3.0',
    `
    A:
      required: [length] #! "length"
      properties:
        id: {}
        box: { properties: { length: {} }, required: [id] } #! "id"`,
  ),
  'a member may require what another declares for the same property': schemas(
    '3.0',
    `
    Base: { properties: { boxes: { items: { properties: { length: {} } } } } }
    A:
      allOf:
        - @Base
        - properties: { boxes: { items: { required: [length, depth] } } } #! "depth"`,
  ),
  'a named schema of constraints is judged where it is used': schemas(
    '3.0',
    `
    Unused: { type: object, required: [a] }
    NeedsA: { required: [a] }
    NeedsB: { required: [b] } #! where "Second" uses this schema
    First: { allOf: [@NeedsA, @NeedsB], properties: { a: {}, b: {} } }
    Second: { allOf: [@NeedsA, @NeedsB], properties: { a: {} } }`,
  ),
  'a base may leave the declaration to its children, unless it is used alone': operation(
    '3.0',
    `
    requestBody: { content: { application/json: { schema: @Alone } } }`,
    `
    Abstract: { properties: { id: {} }, required: [a] }
    Alone: { properties: { id: {} }, required: [a] } #! never declared. Add
    Child: { allOf: [@Abstract, @Alone], properties: { a: {} } }`,
  ),
  'schemas that only refer to themselves': schemas(
    '3.0',
    `
    Loop: { allOf: [@Loop], properties: { a: {} }, required: [b] } #! "b"
    Tree: { properties: { child: @Tree }, required: [b] } #! "b"
    Named: { properties: { a: {} }, required: [b] } #! "b"
    Alias: @Named`,
  ),
  'silent behind a broken reference, on a boolean, and on another type': schemas(
    '2.0',
    `
    A: { allOf: [@Missing], required: [a], properties: { b: { required: true } } }
    List: { type: array, properties: { b: {} }, required: [a] }`,
  ),
  'properties beside $ref declare nothing in 3.0': schemas(
    '3.0',
    `
    Base: {}
    A:
      allOf: [{ required: [a] }, { $ref: '#/components/schemas/Base', properties: { a: {} } }] #! beside "$ref" are ignored
      properties: { b: {} }`,
  ),
});

testMarked(/./, {
  'a slip in required is one finding, whatever follows from it': schemas(
    '3.1',
    `
    Closed: { additionalProperties: false, properties: { name: {} }, required: [nmae] } #! drop it from "required". Did you mean "name"?
    Shown: { properties: { name: {} }, required: [nmae], example: { name: a } } #! is required but never declared
    Unshown: { properties: { name: {} }, required: [size], example: { name: a } } #! never declared #! lacks`,
  ),
});
