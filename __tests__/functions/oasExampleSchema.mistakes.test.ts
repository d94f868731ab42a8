import oasExampleSchema from '../../functions/oasExampleSchema.js';
import core from '../../rulesets/core.js';
import { rule } from '../../rulesets/rule.js';
import { expectMarked, operation, schemas, spectralWith, testMarked } from '../support/lint.js';

const JAR = `
    Jar:
      type: object
      required: [label, size]
      properties: { label: { type: string }, size: { type: integer }, note: {} }`;

const jars = (examples, more = '') => schemas('3.1', `${JAR}${more}\n      examples:${examples}`);

describe('one mistake is one finding, across the example rules', () => {
  testMarked(/example/, {
    'several missing properties': jars(`
        - { note: a } #! lacks the required property "label". It also lacks "size".`),
    'a misspelt required key': jars(`
        - { lable: a, size: 1 } #! Did you mean "label"? The required "label" is missing.
        - { lable: a } #! Did you mean "label"? #! lacks the required property "size".
        - { colour: a, size: 1 } #! "colour" is not declared #! lacks the required property "label".`),
    'a wrapper': jars(`
        - { jar: { label: a, size: 1 } } #! What it lacks is inside "jar"
        - { summary: a, value: { label: a, size: 1 } } #! write what is under "value" directly here
        - { small: { value: { label: a, size: 1 } } } #! Named examples belong in the "examples" of a media type
        - { size: 1, shelf: { label: a } } #! lacks the required property "label". #! "shelf" is not declared`),
    'an Example Object where nothing is required, or no object is': schemas(
      '3.0',
      `
      A: { properties: { a: {} }, example: { description: d, value: { a: 1 } } } #! in the schema. This place takes a plain value
      B: { type: string, example: { value: b } } #! This place takes a plain value
      C: { properties: { value: {} }, example: { summary: s, value: 1 } } #! "summary" is not declared`,
    ),
    'a key that is indented too little': schemas(
      '3.1',
      `${JAR}
    A: { properties: { jar: @Jar }, example: { jar: { label: a }, size: 1 } } #! "jar" lacks it: move it in there.`,
    ),
    'the keys of another schema, which do not hide a key of none': schemas(
      '3.1',
      `${JAR}
    A: { properties: { id: {} }, example: { id: 1, label: a, size: 1, note: n, zzz: 1 } } #! The same holds for "size" and "note". A schema in "Jar" declares them. #! "zzz"
    B: { properties: { id: {} }, example: { label: a, note: n } } #! The same holds for "note".
    C: { properties: { id: {} }, example: { id: 1, size: 1, note: n } } #! "size" #! "note"`,
    ),
    'the entries of a map, and the keys of a default': schemas(
      '3.1',
      `
      A: { properties: { id: {} }, example: { north: { id: 1 }, south: { id: 2 } } } #! describe it with "additionalProperties"
      B: { properties: { id: {} }, default: { north: 1, south: 2 } } #! The same holds for "south".`,
    ),
    'a $ref': jars(`
        - { $ref: '#/components/schemas/Jar' } #! lacks its required properties
        - { $ref: '#/components/schemas/Jar', note: a } #! "label". Inside an example, "$ref" is plain data`),
    'an example of something else': jars(`
        - { wheels: 4, doors: 2, seats: 5 } #! None of the object's keys fits the schema: "wheels", "doors" and "seats".`),
    'the same in a closed schema': jars(
      `
        - { lable: a, size: 1 } #! "lable" is not allowed
        - { jar: { label: a, size: 1 } } #! inside "jar"
        - { $ref: '#/components/schemas/Jar' } #! plain data
        - { wheels: 4, doors: 2, seats: 5 } #! None of`,
      '\n      additionalProperties: false',
    ),
    'a wrapper that is left out': schemas(
      '3.1',
      `${JAR}
    A: { required: [jar], properties: { jar: @Jar }, example: { label: a, size: 1 } } #! Move "label" and "size" into "jar".
    B: { properties: { jar: @Jar }, example: { label: a, size: 1 } } #! Move "label" and "size" into "jar".`,
    ),
    'the same in several items': schemas(
      '3.1',
      `${JAR}
    A:
      items: @Jar
      example:
        - { label: 1, size: 1, lid: a } #! Put it in quotes. The same holds at /1/label. #! The same holds at /2/lid.
        - { label: 2, size: x } #! "size" must be an integer
        - { label: a, size: 1, lid: b }
        - { label: a } #! "size". The same holds at /4.
        - { label: b }
        - { size: 1 } #! "label"
    B: { items: { enum: [a] }, example: [x, y] } #! "x" #! "y"`,
    ),
    'one keyword that rejects several values': schemas(
      '3.1',
      `${JAR}
    Link: { format: uri }
    A: { properties: { next: @Link, last: @Link }, example: { next: /2, last: /9 } } #! The same holds at /last.
    C: { additionalProperties: @Jar, example: { a: { label: a, size: 1, lid: 1 }, b: { label: b, size: 1, lid: 2 } } } #! at /b/lid.
    B: { allOf: [{ properties: { a: {}, b: {} } }, { additionalProperties: false }], example: { a: 1, b: 1 } } #! The same holds at /b.`,
    ),
    'the keys of an alternative that is not matched': schemas(
      '3.1',
      `
      A:
        anyOf: [{ properties: { kind: { const: short } } }, { properties: { kind: { const: full }, a: {}, b: {} } }]
        example: { kind: short, a: 1, b: 2 } #! "kind" must be "full", but is "short". The same holds at /b.`,
    ),
  });

  const SCHEMA_RULE = 'oas3-valid-schema-example';
  const only = (name, more = {}) => spectralWith({ rules: { [name]: core.rules[name], ...more } });

  test('each rule says all it knows when the other is off', async () => {
    const marked = (slip, wrapper) =>
      jars(`
        - { lable: a, size: 1 } #! ${slip}
        - { jar: { label: a, size: 1 } } #! ${wrapper}`);
    await expectMarked(marked('lacks', 'lacks'), /./, only(SCHEMA_RULE));
    await expectMarked(marked('"lable" is not', '"jar" is not'), /./, only(`${SCHEMA_RULE}-strict`));
  });

  test('an allowed key does not hide a missing one', async () => {
    const options = { strictMode: true, reportInvalid: false, allowedKeys: ['^_'] };
    const spectral = only(SCHEMA_RULE, { [`${SCHEMA_RULE}-strict`]: rule('error', 'A.', oasExampleSchema, options) });
    await expectMarked(jars('\n        - { _label: a, size: 1, _links: {} } #! "label" is missing'), /./, spectral);
  });
});

testMarked(/example|nullable|conflicts|contradictions/, {
  'no example is blamed for a key that its schema both requires and forbids': schemas(
    '3.1',
    `${JAR}
    A: { allOf: [@Jar, { additionalProperties: false }], example: { label: a, size: 1 } } #! No value can satisfy
    B: { required: [a], additionalProperties: false, example: { a: 1 } } #! "a" is required, but`,
  ),
  'the default of a union may stand on one branch': schemas(
    '3.1',
    `
    A: { anyOf: [{ type: object, default: null, examples: [null] }, { type: 'null' }] }
    B: { oneOf: [{ anyOf: [{ type: object, default: auto }] }, { const: auto }] }
    Named: { type: object, default: null }
    C: { anyOf: [@Named, { type: 'null' }] }
    Shared: { type: object, default: null } #! If there is no default, remove the keyword.
    D: { anyOf: [@Shared, { type: 'null' }], properties: { a: @Shared } }
    E: { anyOf: [{ type: object, default: null }, { type: string }] } #! Default must be an object
    F: { anyOf: [{ type: object, example: a }, { type: string }] } #! Example must be an object`,
  ),
  'a default of null follows from a nullable that does nothing': schemas(
    '3.1',
    `
    A: { type: string, nullable: true, default: null } #! "nullable" means nothing
    B: { type: [string, 'null'], enum: [a], default: null } #! "enum" still rejects null`,
  ),
  'one value may be written in the style of its parameter': operation(
    '3.1',
    `
    parameters:
      - { name: a, in: query, schema: { type: integer }, examples: { x: { value: a=2 }, y: { value: '?a=2' } } }
      - { name: b, in: cookie, schema: { type: boolean, example: b=true } }
      - { name: c, in: path, style: matrix, schema: { enum: [red] }, example: ;c=red }
      - { name: d, in: path, style: label, schema: { type: integer }, example: '.2' }
      - { name: 'e[]', in: query, schema: { format: email }, example: e%5B%5D=ann%40kites.example }
      - { name: f, in: query, schema: { type: integer, maximum: 1 }, example: f=2 } #! "f=2"
      - { name: g, in: query, schema: { type: integer }, example: a=2 } #! "a=2"
      - { name: h, in: header, schema: { type: integer }, example: h=2 } #! "h=2"
      - { name: i, in: query, schema: { type: integer, default: i=2 } } #! "i=2"
    requestBody: { content: { text/plain: { schema: { enum: [1, 2] }, example: '2' } } }`,
  ),
});

test('a shared example lacks a name once, whatever else each use requires', () =>
  expectMarked(
    operation(
      '3.1',
      `
      requestBody:
        content:
          a/json: { schema: { required: [label, size] }, examples: { one: { $ref: '#/paths/~1a/post/x-one' } } }
          b/json: { schema: { required: [label] }, examples: { one: { $ref: '#/paths/~1a/post/x-one' } } }
      x-one: { value: {} } #! lacks the required property "label".`,
    ),
    /example/,
  ));
