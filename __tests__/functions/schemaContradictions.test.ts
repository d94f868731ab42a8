import { expectMarked, operation, schemas, testMarked } from '../support/lint.js';

testMarked(/schema-contradictions/, {
  bounds: schemas(
    '3.0',
    `
    A:
      minimum: 5 #! "minimum" 5 is above "maximum" 3
      maximum: 3
    B: { minimum: 3, maximum: 3, exclusiveMaximum: true } #! no number lies between "minimum" 3 and "maximum" 3 (exclusive)
    C: { type: integer, minimum: 1.2, maximum: 1.8 } #! no integer
    D: { minLength: 2, maxLength: 1, minProperties: 2, maxProperties: 1 } #! "minLength" #! "minProperties"
    E: { contains: {}, minContains: 2, maxContains: 1 } #! "minContains"
    Equal: { minimum: 3, maximum: 3, minItems: 0, maxItems: 0 }
    Rounded: { type: integer, minimum: 9223372036854775806, maximum: 9223372036854775807, exclusiveMaximum: true }
    OtherType: { type: string, minimum: 5, maximum: 3 }`,
  ),
  'bounds of a Swagger 2.0 parameter': operation(
    '2.0',
    `
    parameters: [{ name: a, in: query, type: integer, minimum: 5, maximum: 3 }] #! is above`,
  ),
  const: schemas(
    '3.1',
    `
    A: { type: string, const: 1 } #! "const" is 1, but "type" asks for a string.
    B: { enum: [a, b], const: c } #! which "enum" does not list
    Sound: { type: [number, 'null'], enum: [1, null], const: 1 }`,
  ),
  'a required name that the closed object forbids': schemas(
    '3.1',
    `
    A:
      additionalProperties: false
      properties: { a: {} }
      patternProperties: { '^x-': {} }
      required:
        - a
        - x-b
        - c #! "c" is required, but "additionalProperties: false" forbids it.
    B: { properties: { a: false }, required: [a] } #! its schema is "false"
    Base: { properties: { a: {}, b: {} } }
    C:
      allOf: [@Base]
      required: [a, b]
      additionalProperties: false #! "a" and "b" are required
    SeesThrough: { allOf: [@Base], required: [a], unevaluatedProperties: false }
    D: { allOf: [@Base], required: [c], unevaluatedProperties: false } #! "unevaluatedProperties: false"`,
  ),
  'required properties that never end, once for each loop': schemas(
    '3.0',
    `
    Self: { type: object, required: [id, next], properties: { id: { type: string }, next: @Self } } #! "next" is required and leads back
    Egg: { type: object, required: [hen], properties: { hen: @Hen } } #! "hen"
    Hen: { type: object, required: [eggs], properties: { eggs: { type: array, minItems: 1, items: @Egg } } }
    Tree: { type: object, required: [left, right], properties: { left: @Tree, right: { allOf: [@Tree] } } } #! "left" #! "right"
    AllBranches: { type: object, required: [a], properties: { a: { oneOf: [@AllBranches, { allOf: [@AllBranches], maxProperties: 9 }] } } } #! "a"
    User: { type: object, required: [self], properties: { self: @Self } }
    Heir: { allOf: [@Self, { properties: { more: {} } }] }
    Holder: { items: @Heir }`,
  ),
  'loops with a way out': schemas(
    '3.0',
    `
    Optional: { type: object, properties: { next: @Optional } }
    Nullable: { type: object, nullable: true, required: [next], properties: { next: @Nullable } }
    Wrapped: { type: object, required: [next], properties: { next: { nullable: true, allOf: [@Wrapped] } } }
    EmptyList: { type: object, required: [next], properties: { next: { type: array, items: @EmptyList } } }
    Branch: { type: object, required: [next], properties: { next: { oneOf: [@Branch, { type: string }] } } }
    Untyped: { required: [next], properties: { next: @Untyped } }
    Pet: { type: object, oneOf: [@Cat] }
    Cat: { allOf: [@Pet] }
    Owner: { type: object, required: [pet], properties: { pet: @Pet } }`,
  ),
  'identical branches': schemas(
    '3.0',
    `
    Cat: { properties: { name: { type: string } } }
    Dog: { description: Barks, properties: { name: { type: string, example: Rex } } }
    A:
      oneOf:
        - @Cat
        - { type: string }
        - @Dog #! is identical to "Cat" and branch 3
        - { properties: { name: { type: string } } }
    Discriminated: { oneOf: [@Cat, @Dog], discriminator: { propertyName: name } }
    Twice: { oneOf: [@Cat, @Cat, @Cat], discriminator: { propertyName: name } } #! identical to "Cat", so
    Bird: { discriminator: { propertyName: kind } }
    Owl: { allOf: [@Bird] }
    Emu: { allOf: [@Bird] }
    EmptyChildren: { oneOf: [@Owl, @Emu] }
    Alike: { oneOf: [{ type: string, format: date }, { type: string, format: time }, { required: [a] }, { required: [b] }] }
    Unknown: { oneOf: [@Missing, @AlsoMissing] }
    Any: { anyOf: [@Cat, @Dog] }`,
  ),
});

const CONSTRAINTS = {
  pattern: ['^a', '^b'],
  format: ['date', 'time'],
  ...Object.fromEntries(
    'multipleOf minimum maximum minLength maxLength minItems maxItems minProperties maxProperties minContains maxContains'
      .split(' ')
      .map(keyword => [keyword, [2, 3]]),
  ),
  uniqueItems: [true, false],
  dependentRequired: ['{ a: [b] }', '{ a: [c] }'],
};

test.each(Object.entries(CONSTRAINTS))('branches that differ only in %s are not identical', (keyword, [a, b]) =>
  expectMarked(
    schemas(
      '3.1',
      `
      Same: { oneOf: [{ ${keyword}: ${a} }, { ${keyword}: ${a} }] } #! identical
      Different: { oneOf: [{ ${keyword}: ${a} }, { ${keyword}: ${b} }] }`,
    ),
    /schema-contradictions/,
  ),
);
