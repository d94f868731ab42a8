import { operation, schemas, testMarked } from '../support/lint.js';

testMarked(/schema-keyword-applies/, {
  'keywords of another type': schemas(
    '3.1',
    `
    A:
      type: array
      items: { type: string }
      maxLength: 5 #! "maxLength" is for strings, and does nothing on an array. Did you mean "maxItems"?
    Codes:
      type: array
      items: { type: string }
      pattern: a #! Move it into "items".
    Checked: { type: array, items: { type: string, pattern: a }, pattern: a } #! Remove it, since "items" has its own
    Amount: { type: string, maximum: 9, multipleOf: 2 } #! change the type. The same holds for "maximum".
    Labels: { type: object, items: { type: string } } #! For a map, write "additionalProperties" for "items".
    B: { type: [string, 'null'], items: {} } #! Remove it, or change the type.
    Range: { type: string, minimum: 1, maximum: 9 } #! The same holds for "maximum".
    List: { type: array, required: [a], properties: { a: {} } } #! The same holds for "properties".
    Generated: { type: integer, uniqueItems: false, minLength: 0, properties: {}, required: [] }
    Count: { type: integer }
    C: { allOf: [@Count], minLength: 1 } #! Did you mean "minimum"? It limits the value
    Either: { type: [string, integer], minLength: 1, minimum: 1 }
    Untyped: { minLength: 1, minimum: 1 }
    Names: { type: object, properties: { items: {}, pattern: {}, format: {} } }`,
  ),
  formats: schemas(
    '3.0',
    `
    A: { type: integer, format: date-time } #! Format "date-time" is for strings
    B: { type: string, format: double } #! is for numbers
    C: { type: string, format: int64 }
    D: { type: number, format: int32 }
    E: { type: integer, format: unix-time }
    F: { type: string, minimum: 1, exclusiveMinimum: true } #! "minimum"`,
  ),
  'Swagger 2.0 parameters': operation(
    '2.0',
    `
    parameters:
      - { name: a, in: query, required: true, type: integer, maxLength: 3 } #! "maxLength"
      - { name: b, in: query, type: array, items: { type: string, maximum: 3 } } #! "maximum"
      - { name: c, in: formData, type: file, format: binary }`,
  ),
});
