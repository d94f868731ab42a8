import { operation, schemas, testMarked } from '../support/lint.js';

testMarked(/nullable-effective/, {
  '3.0': schemas(
    '3.0',
    `
    Text: { type: string, nullable: true }
    A: { nullable: true } #! does nothing without "type" beside it. Add the type
    B: { nullable: true, allOf: [@Text] } #! Write anyOf: [the "allOf", { type: string, nullable: true, enum: [null] }].
    C: { nullable: true, oneOf: [@Text] } #! Add the branch
    D: { nullable: true, $ref: '#/components/schemas/Text', type: string } #! is ignored beside "$ref"
    E: { nullable: true, enum: [a] } #! Add null to "enum" too.
    F:
      type: string
      nullable: true
      enum: [a, 'null'] #! Add null, without quotes
    Listed: { type: string, nullable: true, enum: [a, null] }
    Off: { nullable: false, enum: [a] }
    Named: { properties: { nullable: { type: boolean } }, example: { nullable: true } }`,
  ),
  '3.1': schemas(
    '3.1',
    `
    A: { type: string, nullable: true } #! Write type: [string, "null"].
    B: { $ref: '#/components/schemas/A', nullable: true } #! Write anyOf: [the "$ref", { type: "null" }].
    C: { type: string, nullable: false } #! Remove it.
    D: { type: [string, 'null'], enum: [a] } #! still rejects null
    Sound: { type: [string, 'null'], enum: [a, null] }`,
  ),
  '2.0': operation(
    '2.0',
    `
    parameters: [{ name: a, in: query, type: string, x-nullable: true, enum: [a] }] #! still rejects null`,
    `
    A: { x-nullable: true, allOf: [{ type: string }] }`,
  ),
});

testMarked(/nullable-effective/, {
  'advice that works in a composition, in 3.0': schemas(
    '3.0',
    `
    Text: { type: string }
    Base: { properties: { a: @Text } }
    A: { allOf: [@Text, { nullable: true }] } #! cannot undo that. Write anyOf: [the "allOf", { type: string, nullable: true, enum: [null] }].
    B: { allOf: [@Base, { properties: { a: { nullable: true } } }] } #! Allow null in both.
    C: { oneOf: [@Text, { nullable: true }] } #! This branch allows any value.`,
  ),
  'advice that works in a composition, in 3.1': schemas(
    '3.1',
    `
    Text: { type: string }
    Maybe: { type: [string, 'null'] }
    A: { allOf: [@Text, { nullable: true }] } #! cannot undo that. Write anyOf: [the "allOf", { type: "null" }].
    B: { anyOf: [@Text, { type: 'null' }], nullable: true } #! Remove it: the schema allows null already.
    C: { allOf: [@Maybe], nullable: true } #! Remove it: the schema allows null already.
    D: { type: string, oneOf: [@Text], nullable: true } #! to "oneOf". Then remove "type" here, or add "null" to it.
    E: { const: a, nullable: true } #! Write enum: ["a", null]
    F: { enum: [a], nullable: true } #! Remove it. Add null to "enum" too.
    G: { anyOf: [{ type: string, nullable: true }, { type: integer }] } #! Write type: [string, "null"].`,
  ),
});
