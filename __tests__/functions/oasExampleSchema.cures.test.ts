import core from '../../rulesets/core.js';
import preset from '../../rulesets/spectral-strict.js';
import { expectMarked, operation, schemas, spectralWith, testMarked } from '../support/lint.js';

const EXAMPLES = /example/;

describe('a finding on an example says what to change if the schema is the wrong one', () =>
  testMarked(EXAMPLES, {
    'the keyword, and the schema that has it': schemas(
      '3.1',
      `
      Id: { type: string, maxLength: 2 }
      Own: { type: string, format: uuid, example: x } #! but is "x". If the example is right, change "format".
      Far: { properties: { id: @Id }, example: { id: abc } } #! If the example is right, change "maxLength" in "Id".
      Key: { allOf: [@Far], example: { size: 1 } } #! If the example is right, change "properties" in "Far".
      Usual: { type: integer, minimum: 2, default: 1 } #! If the default is right, change "minimum".`,
    ),
    'no schema by name, where several declare the keys': schemas(
      '3.1',
      `
      Regions: { properties: { regions: {} } }
      Versions: { properties: { versions: {} } }
      A: { allOf: [@Regions, @Versions], example: { latest: 1 } } #! change "properties".`,
    ),
    'the use of a shared object, and not its type': schemas(
      '3.1',
      `
      Sale: { type: object, properties: { id: {} } }
      A: { allOf: [@Sale], example: [{ id: 1 }] } #! If the example is right, describe an array for it.
      B: { allOf: [@Sale], example: 1 } #! If the example is right, give it another schema.`,
    ),
    'the member of allOf that rejects null': schemas(
      '3.1',
      `
      Base: { properties: { to: { type: string } } }
      A: { allOf: [@Base], properties: { to: { type: [string, 'null'] } }, example: { to: null } } #! add "null" to the type in "Base".
      B: { type: string, nullable: true, example: null } #! "nullable" means nothing from OpenAPI 3.1. To allow null,`,
    ),
    'a pattern as source code has it, if the example then fits': schemas(
      '3.0',
      String.raw`
      A: { pattern: '^\\d+$', example: '12' } #! write one for two
      B: { pattern: '/^a+$/i', example: a } #! without the slashes
      C: { pattern: '/v1/[a-z]+/me', example: x } #! If the example is right, change "pattern".`,
    ),
    'values that read otherwise than they are meant': schemas(
      '3.0',
      `
      A: { format: date, example: 'null' } #! If it stands for null, remove the quotes.
      H: { format: uri, example: 'https://a.test/b[0]' } #! Encode its "[".
      G: { format: date, example: '"2024-01-31"' } #! It has quotes inside its quotes.
      D: { type: boolean, example: 'true,' } #! Remove the comma.
      E: { type: integer, example: '' } #! left blank
      F: { type: integer, example: {{size}} }
      B: { format: int64, example: 18140450587649967538 } #! Tools round so large a number
      C: { type: integer, example: '5126317000000116190' } #! "5126317000000116190". If the example is right`,
    ),
    'a name that is another word is no slip': schemas(
      '3.0',
      `
      A: { properties: { workflowStepType: {} }, example: { workflowStepName: a } } #! It declares
      B: { properties: { weightMale: {} }, example: { weightMale: 1, heightMale: 2 } } #! It declares`,
    ),
  }));

describe('an example that is right but for its place gets one finding', () =>
  testMarked(EXAMPLES, {
    'under the name of its property, or under a media type': schemas(
      '3.0',
      `
      A: { properties: { port: { additionalProperties: { type: integer }, example: { port: { a: 1 } } } } } #! Remove the outer key "port"
      B: { required: [a], properties: { a: {} }, example: { application/json: { b: 1 } } } #! Remove the outer key "application/json"
      C: { additionalProperties: { type: string }, example: { text/plain: 1 } } #! Put it in quotes.`,
    ),
    'in an envelope, where any other key keeps its finding': schemas(
      '3.0',
      `
      A:
        properties: { mac: {}, ip: {} }
        example:
          data: [{ mac: a, ip: b }] #! What the schema describes is inside "data"
          count: 1
          colour: red #! "colour"`,
    ),
    'in the items of its array': schemas(
      '3.0',
      `
      A: { type: array, items: { type: string, example: [a, b] } } #! Move it out of "items"
      B: { type: array, example: [c], items: { type: string, example: [a, b] } } #! Give one value`,
    ),
    'as the entries of "examples"': schemas(
      '3.1',
      `
      A:
        type: array
        items: { type: string }
        examples:
          - a #! put its entries in a list of their own
          - b`,
    ),
    'outside the required property that declares its key': schemas(
      '3.0',
      `
      A:
        required: [data]
        properties: { code: {}, data: { properties: { results: {} } } }
        example: #! Move "results" into "data".
          code: 1
          results: []`,
    ),
  }));

describe('one edit, one finding', () =>
  testMarked(EXAMPLES, {
    'a scalar that breaks several keywords': schemas(
      '3.0',
      'A: { maxLength: 2, pattern: ^a, example: bcd } #! but has 3. It also breaks "pattern".',
    ),
    'a default and an example of null': schemas(
      '3.0',
      `
      A:
        type: string
        default: null #! The same goes for 1 example
        example: null
      B: { type: string, default: null } #! remove the keyword. To allow null`,
    ),
    'the one unknown key, a few letters from the one missing': schemas(
      '3.0',
      'A: { required: [status], properties: { status: {} }, example: { stust: 1 } } #! The required "status" is missing.',
    ),
    'nothing but objects under unknown keys': schemas(
      '3.0',
      `
      A:
        properties: { key: {} }
        example:
          a: { w: 1 } #! The same holds for "b", "c" and "d". If the keys are names in a map
          b: { x: 1 }
          c: { y: 1 }
          d: { z: 1 }`,
    ),
    'two examples in one other format, but not two that differ': schemas(
      '3.0',
      `
      Time: { format: time }
      Day: { format: date }
      A: { allOf: [@Time], example: '10:00' } #! The same goes for 1 other example, in "B".
      B: { allOf: [@Time], example: '20:30' }
      C: { allOf: [@Day], example: today } #! "today"
      D: { allOf: [@Day], example: never } #! "never"`,
    ),
    'two examples with another style of names': schemas(
      '3.0',
      `
      Status: { properties: { isUp: {} } }
      A: { allOf: [@Status], example: { is_up: 1 } } #! The same goes for 1 other example, in "B".
      B: { allOf: [@Status], example: { is_up: 2 } }`,
    ),
    'three examples that lack one name, or pass one bound': schemas(
      '3.0',
      `
      Job: { required: [id], properties: { id: {}, depth: { minimum: 3 } } }
      A: { allOf: [@Job], example: { depth: 2 } } #! "id". The same goes for 2 other #! but is 2. The same goes for 2 other
      B: { allOf: [@Job], example: { depth: 2 } }
      C: { allOf: [@Job], example: { depth: 2 } }`,
    ),
    'but each "$ref" in an example needs its own': schemas(
      '3.0',
      `
      Job: { required: [id], properties: { id: {} } }
      A: { allOf: [@Job], example: { $ref: '#/info' } } #! plain data
      B: { allOf: [@Job], example: { $ref: '#/info' } } #! plain data
      C: { allOf: [@Job], example: { $ref: '#/info' } } #! plain data`,
    ),
  }));

describe('a fault of a schema that examples in and beside schemas meet', () => {
  const described = (inSchema, inMedia, ignore = '') =>
    operation(
      '3.0',
      `requestBody: { content: { a/json: { schema: @A, example: { to: null } } } }${inMedia}`,
      `A: { ${ignore}properties: { to: { type: string } }, example: { to: null } }${inSchema}`,
    );

  test('is reported once, at the schema', () =>
    expectMarked(described(' #! The same goes for 1 other example, in POST /a.', ''), EXAMPLES));

  test('stays with the media type where the other rule is off, or has an exception', async () => {
    const without = spectralWith({ extends: [core], rules: { 'oas3-valid-schema-example': 'off' } });
    await expectMarked(described('', ' #! but is null. To allow'), EXAMPLES, without);
    const ignore = 'x-lint-ignore: oas3-valid-schema-example, ';
    await expectMarked(described('', ' #! but is null. To allow', ignore), EXAMPLES);
  });
});

describe('what follows from a fault of the schema is left to its rule', () =>
  testMarked(
    /example|enum|allof|contradictions|keyword|oas3-schema$|array-items|required-fields/,
    {
      'an enum with values of another type': `${schemas(
        '3.0',
        `
        Day: { type: string, enum: [1, last], example: '1' } #! "enum" lists the number 1
        None: { enum: [], example: a } #! must not be an empty list
        Codes: { type: array, enum: [a, b], example: [a, b] } #! Move "enum" into "items"`,
      )}info: { title: T, version: '1' }\npaths: {}`,
      'a type beside branches of another': `${schemas(
        '3.0',
        `
        User: { type: object }
        A: { type: string, oneOf: [@User], example: a } #! "type" asks for a string, but each branch of "oneOf" for an object. Remove "type"
        B: { type: array, anyOf: [@User, { type: string }] } #! move "anyOf" into "items"
        C: { type: number, oneOf: [{ type: integer }, @User], example: 1 }
        D: { type: string, oneOf: [{ minLength: 2 }, @User], example: a } #! at least 2`,
      )}info: { title: T, version: '1' }\npaths: {}`,
      'a placeholder beside an external value': `${operation(
        '3.1',
        `requestBody: { content: { a/json: { schema: { type: object }, examples: { a: { value: Loading, externalValue: 'https://a.test/a' } } } } } #! externalValue`,
      )}info: { title: T, version: '1' }`,
      'a reference beside an array': `${schemas(
        '3.1',
        `
        User: { type: object }
        A: { type: array, $ref: '#/components/schemas/User', example: [{}] } #! move "$ref" into "items"`,
      )}info: { title: T, version: '1' }`,
      'properties in the wrong place, and a required name with a word more': `${schemas(
        '3.0',
        `
        A: { properties: { a: {} }, b: { type: string }, example: { b: x } } #! Move it into "properties"
        B: { type: array, items: {}, properties: { a: {} }, example: { a: 1 } } #! "properties" is for objects
        C: { required: [ownerId], properties: { id: {} }, example: { id: 1 } } #! Did you mean "id"? Otherwise`,
      )}info: { title: T, version: '1' }\npaths: {}`,
    },
    preset,
  ));
