import preset from '../../../rulesets/spectral-strict.js';
import { api, expectMarked, lint, schemas, spectralWith, testMarked } from '../../support/lint.js';

const ofRules = async (document, pattern, ruleset = preset) =>
  (await lint(document, spectralWith(ruleset)))
    .filter(({ rule }) => pattern.test(rule))
    .map(({ rule, line }) => `${line} ${rule}`);

describe('keys beside a $ref', () => {
  const document = schemas(
    '3.0',
    `
    A: { type: string }
    B: { $ref: '#/components/schemas/A', description: D, maxLength: 3, minLength: 1 }
    C: { $ref: '#/components/schemas/A', description: D, type: string, readOnly: false }
    D: { $ref: '#/components/schemas/A', x-own: 1 }
    E: { $ref: '#/components/schemas/A', nullable: true }
    G: { $ref: '#/gone', type: object }
    F: { properties: { $ref: { type: string }, a: {} }, example: { $ref: '#/components/schemas/A', a: 1 } }`,
  );

  test('each $ref gets one finding, and an error only if meaning is lost', async () => {
    expect(await ofRules(document, /sibling|nullable/)).toEqual([
      '5 no-$ref-siblings',
      '6 ref-sibling-notes',
      '8 nullable-effective',
    ]);
  });

  test('nullable among other lost keys is part of their finding', async () => {
    const mixed = schemas('3.0', "A: {}\nB: { $ref: '#/components/schemas/A', nullable: true, readOnly: true }");
    expect(await ofRules(mixed, /sibling|nullable/)).toEqual(['5 no-$ref-siblings']);
  });

  test('switching the stock rule off silences the notes too', async () => {
    expect(await ofRules(document, /sibling/, { extends: [preset], rules: { 'no-$ref-siblings': 'off' } })).toEqual([]);
  });

  test('they count from 3.1', async () => {
    expect(await ofRules(document.replace('3.0.3', '3.1.0'), /sibling/)).toEqual([]);
  });
});

describe('arrays', () => {
  testMarked(
    /^array-items$/,
    {
      'in Swagger 2.0, also on parameters': api(
        '2.0',
        `
      parameters:
        A: { name: a, in: query, type: array } #! An array needs "items".
        B: { name: b, in: query, type: array, itmes: {} }
      definitions: { A: { type: object, example: { type: array } } }`,
      ),
    },
    preset,
  );

  test('an array with properties, or a keyword of a later version, is one fault', async () => {
    const document = schemas(
      '3.0',
      'A: { type: array, properties: { a: {} } }\nB: { type: object, additionalItems: false }',
    );
    expect(
      (await ofRules(document, /array-items|applies|oas3-schema/)).filter(found => !found.startsWith('1 ')),
    ).toEqual(['4 array-items', '5 oas3-schema']);
  });

  test('from 3.1 it is a warning, and only if nothing describes the items', async () => {
    const document = schemas(
      '3.1',
      `
      A: { type: [array, 'null'] }
      B: { type: array, prefixItems: [{}] }
      C: { type: array, allOf: [@B] }
      E: { properties: { a: { type: array } }, oneOf: [{ properties: { a: { items: {} } } }] }
      D: { properties: { a: { items: {} } }, anyOf: [{ properties: { a: { type: array } } }] }`,
    );
    expect(await ofRules(document, /array-items/)).toEqual(['4 oas3_1-array-items']);
  });
});

describe('enums', () =>
  testMarked(
    /enum$/,
    {
      'values of the wrong type, once for each type': schemas(
        '3.0',
        `
      A:
        type: string
        enum:
          - 1 #! "enum" lists the number 1, but "type" asks for a string. The same goes for 1 other value. Use quotes
          - 2
          - null #! Add "nullable: true"
      B: { type: number, nullable: true, enum: [1, 1.5, null] }
      C: { type: array, enum: [a] } #! Move "enum" into "items".
      D:
        enum:
          - { a: 1, b: 2 }
          - '1'
          - 1
          - { b: 2, a: 1 } #! more than once`,
      ),
    },
    preset,
  ));

describe('examples and text', () => {
  testMarked(
    /externalValue$|xml-attribute$/,
    {
      'in 3.0': api(
        '3.0',
        `
      components:
        examples:
          A: { summary: S } #! has no value
          B: { value: 1, externalValue: a } #! has both
          C: { value: null }
          D: { name: Owl }
        schemas: { A: { xml: { attribute: true } } }`,
      ),
      'in 3.2': api(
        '3.2',
        `
      components:
        examples: { A: { dataValue: 1 }, B: { serializedValue: a } }
        schemas: { A: { xml: { attribute: true } } } #! "nodeType: attribute"`,
      ),
    },
    preset,
  );

  testMarked(
    /in-markdown$/,
    {
      'code that a page could run': schemas(
        '3.1',
        `
      A: { description: 'Run eval(1).' } #! "eval("
      B: { title: '<SCRIPT>' } #! "<script>"
      C: { description: 'A retrieval(2), \`eval(1)\` and \`<script>\`.', example: { description: <script> } }
      D: { description: "\`\`\`html\\n<script>\\n\`\`\`" }
      E: { description: "<div>\\n\`<script>\`" } #! "<script>"`,
      ),
    },
    preset,
  );

  test('a license may have an identifier in place of its URL', () =>
    expectMarked(
      api('3.1', 'info: { license: { name: MIT, identifier: MIT } }'),
      /license/,
      spectralWith({ extends: [[preset, 'all']] }),
    ));

  testMarked(
    /^oas2-discriminator$/,
    {
      'a discriminator of Swagger 2.0 is required, also by a base': schemas(
        '2.0',
        `
      A: { discriminator: kind, properties: { kind: {} } } #! listed in "required"
      B: { discriminator: kind, allOf: [@C] }
      C: { required: [kind], properties: { kind: {} } }`,
      ),
    },
    preset,
  );
});

describe('unused components', () => {
  testMarked(
    /unused/,
    {
      'every way to be in use': {
        'api.yaml': api(
          '3.1',
          `
        paths:
          /a:
            x-kinds: { a: '#/components/schemas/ByPointer' }
            x-model: { $ref: '#/components/schemas/InExtension' }
            get:
              parameters:
                - schema: { $ref: '#/components/schemas/Base' }
                - schema: { $ref: '#/components/schemas/Outer/properties/a' }
                - schema: { $ref: 'nest.yaml#/properties/eggs' }
        components:
          schemas:
            Base: { discriminator: { propertyName: k, mapping: { a: Mapped }, defaultMapping: Fallback } }
            Heir: { allOf: [{ $ref: '#/components/schemas/Base' }] }
            Mapped: {}
            Broken: { $ref: '#/gone' }
            Fallback: {}
            Outer: { properties: { a: {} } }
            InExtension: {}
            ByPointer: {}
            Anchored: &anchored { type: string }
            Copy: { items: *anchored } #! "Copy"
            Nest: { $ref: nest.yaml }
            Spare: { $ref: spare.yaml } #! Nothing refers to "Spare" among the schemas.
            Alias: { $ref: '#/components/schemas/Mapped' } #! "Alias"
            Loop: { items: { $ref: '#/components/schemas/Loop' } } #! "Loop"
          pathItems: { Idle: {} } #! "Idle"
          securitySchemes: { key: {} }`,
        ),
        'nest.yaml': 'properties: { eggs: {} }',
        'spare.yaml': "items: { $ref: '#' }",
      },
      'a file that is not loaded may use any': {
        'api.yaml': schemas('3.0', 'A: { discriminator: { propertyName: k, mapping: { b: ./b.yaml } } }\nInB: {}'),
        'b.yaml': "items: { $ref: 'api.yaml#/components/schemas/InB' }",
      },
      'a list of components in a file of its own': {
        'api.yaml': api('2.0', 'definitions: { $ref: all.yaml }'),
        'all.yaml': 'A: { items: { $ref: \'#/B\' } } #! Nothing refers to "A".\nB: {}',
      },
    },
    preset,
  );

  test('a library for other documents gets one finding', async () => {
    const body = Array.from({ length: 12 }, (_, n) => `S${n}: {}`).join('\n');
    expect(await ofRules(schemas('3.0', body), /unused/)).toEqual(['4 oas3-unused-component']);
  });
});

testMarked(
  /duplicated-entry-in-enum/,
  {
    'integers that differ beyond 2^53 are no repeat': schemas(
      '3.1',
      `
      A: { enum: [9007199254740992, 9007199254740993] }
      B: { enum: [9007199254740993, 9007199254740993] } #! more than once`,
    ),
  },
  preset,
);
