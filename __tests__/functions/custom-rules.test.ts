import { oasExampleSchema, oasExampleStrict, requiredFieldsDefined } from '../../functions/index.js';
import { expectMarked, operation, schemas, spectralWith } from '../support/lint.js';

const custom = (given, fn, functionOptions) =>
  spectralWith({ rules: { custom: { given, message: '{{error}}', then: { function: fn, functionOptions } } } });

const LOOKS_LIKE_SCHEMA =
  "[?(@property !== 'properties' && @ && (@.example !== void 0 || @.default !== void 0) && (@.type || @.properties))]";
const PET = 'Pet: { type: object, properties: { name: { type: string }, next: @Pet } }';

describe('oasExampleStrict', () => {
  test('checks a given schema for both kinds of fault, once however it is reached', () =>
    expectMarked(
      operation(
        '3.0',
        `
        requestBody:
          content:
            application/json:
              schema: @Pet
              example: { type: integer, example: data that looks like a schema }`,
        `
        Pet:
          properties: { name: { type: string } }
          example:
            name: 1 #! must be a string
            nmae: x #! Did you mean "name"?`,
      ),
      /custom/,
      custom([`$.components.schemas..${LOOKS_LIKE_SCHEMA}`, `$..content..${LOOKS_LIKE_SCHEMA}`], oasExampleStrict, {
        schemaField: '$',
        oasVersion: 3,
        type: 'schema',
      }),
    ));

  test('checks a given media type, and no other', () =>
    expectMarked(
      operation(
        '3.0',
        `
        requestBody: { content: { application/json: { schema: @Pet, example: { z: 1 } } } }
        responses:
          '200':
            content:
              application/json:
                schema: @Pet
                examples:
                  one: { value: { next: { name: 1, z: 2, x-a: 3, _links: 4 } } } #! must be a string #! "z"`,
        PET,
      ),
      /custom/,
      custom('$..responses..content[*]', oasExampleStrict, {
        schemaField: 'schema',
        oasVersion: 3,
        type: 'media',
        allowedKeys: ['^x-', '^_links$'],
      }),
    ));

  test('follows the given path into another file', () =>
    expectMarked(
      {
        'openapi.yaml': schemas('3.0', 'A: { $ref: a.yaml }'),
        'a.yaml': 'properties: { a: { type: integer, example: x } } #! must be an integer',
      },
      /custom/,
      custom('$.components.schemas[*].properties[*]', oasExampleStrict, { type: 'schema', schemaField: '$' }),
    ));

  test('takes a schema from a field of an extension', () =>
    expectMarked(
      `${schemas('3.0', PET)}x-events:\n  - { payload: { $ref: '#/components/schemas/Pet' }, example: { z: 1 } } #! "z"`,
      /custom/,
      custom('$.x-events[*]', oasExampleStrict, { type: 'media', schemaField: 'payload' }),
    ));

  test('reads a document without a version as oasVersion says', () =>
    expectMarked(
      'properties: { a: { type: string, x-nullable: true } }\nexample: { a: null, z: 1 } #! "z"',
      /custom/,
      custom('$', oasExampleStrict, { oasVersion: 2, type: 'schema', schemaField: '$' }),
    ));
});

describe('oasExampleSchema', () => {
  const document = marks =>
    operation(
      '3.0',
      `
      parameters: [{ name: a, in: query, schema: { type: integer }, example: x }] #! integer`,
      `
      A: { properties: { a: {} }, example: { z: 1, x-b: 2 } } ${marks}`,
    );

  test.each([
    [undefined, ''],
    [{ strictMode: false }, ''],
    [{ strictMode: true }, '#! "z" #! "x-b"'],
    [{ strictMode: true, allowedKeys: ['^x-'] }, '#! "z"'],
  ])('with options %j', (options, marks) =>
    expectMarked(document(marks), /custom/, custom('$', oasExampleSchema, options)),
  );
});

test.each([
  [
    oasExampleStrict,
    { oasVersion: 4 },
    '"oasExampleStrict" function and its "oasVersion" option accepts only the following values: 2, 3',
  ],
  [oasExampleStrict, { allowedKeys: ['('] }, 'must match format "regex"'],
  [oasExampleSchema, { strict: true }, '"oasExampleSchema" function does not support "strict" option'],
  [requiredFieldsDefined, { deep: true }, '"requiredFieldsDefined" function does not accept any options'],
])('bad options are refused when the ruleset loads: %#', (fn, options, message) => {
  expect(() => custom('$', fn, options)).toThrow(
    expect.objectContaining({ errors: [expect.objectContaining({ message })] }),
  );
});
