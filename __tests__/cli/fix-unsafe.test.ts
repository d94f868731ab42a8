import { testFixes } from '../support/fix.js';
import { api, operation, schemas } from '../support/lint.js';

const UNSAFE = ['--unsafe-fixes'];

describe('nullable in 3.1', () => {
  const changed = (before, after) => schemas('3.1', `Base: { type: object }\nA: ${before} <-\nA: ${after} <+`);
  testFixes(UNSAFE, {
    'becomes a type, and its comment stays': schemas(
      '3.1',
      `
      A:
        type: string # short <-
        nullable: true # since June <-
        type: [string, 'null'] # short <+
        # since June <+
        enum:
          - a
          - null <+`,
    ),
    'goes from behind a dash': schemas(
      '3.1',
      `
      A:
        allOf:
          - nullable: false <-
            type: string <-
          - type: string <+`,
    ),
    'leaves an empty schema': schemas('3.1', 'A: <-\n  nullable: true <-\nA: {} <+'),
    'joins a list of types': changed(
      '{ type: [string, integer], nullable: true }',
      `{ type: [string, integer, 'null'] }`,
    ),
    'widens a const': changed('{ nullable: true, const: a }', '{ enum: [a, null] }'),
    'becomes a branch': changed('{ oneOf: [@Base], nullable: true }', `{ oneOf: [@Base, { type: 'null' }] }`),
    'is meant as a branch': changed('{ anyOf: [@Base, { nullable: true }] }', `{ anyOf: [@Base, { type: 'null' }] }`),
    'turns a lone allOf into a union': changed(
      '{ allOf: [@Base], nullable: true }',
      `{ anyOf: [@Base, { type: 'null' }] }`,
    ),
    'puts a reference into a union': schemas(
      '3.1',
      `
      Base: { type: object }
      A:
        $ref: '#/components/schemas/Base' # shared <-
        nullable: true <-
        anyOf: <+
          - $ref: '#/components/schemas/Base' # shared <+
          - type: 'null' <+
        description: Or none.`,
    ),
    'is mended though that rewords another finding': changed(
      '{ type: integer, nullable: true, example: [a] }',
      `{ type: [integer, 'null'], example: [a] }`,
    ),
    'adds no second branch for null': changed(
      '{ nullable: true, oneOf: [@Base, { type: string, nullable: true }] }',
      `{ oneOf: [@Base, { type: [string, 'null'] }] }`,
    ),
    'stays where null would match two branches': schemas(
      '3.1',
      'A: { oneOf: [{ type: integer, nullable: true }, { type: string, nullable: true }] }',
    ),
    'stays where another member rejects null': schemas(
      '3.1',
      'A: { allOf: [{ type: object }, { type: object, nullable: true }] }',
    ),
    'stays where a merge key would then bring it back': schemas(
      '3.1',
      'A: &a { type: string, nullable: true }\nB: { <<: *a, nullable: false }\nC: { <<: *a, type: integer }',
    ),
    'is mended for an anchor and all that merge it': schemas(
      '3.1',
      `
      A: &a { type: string, nullable: true } <-
      B: { <<: *a, type: integer } <-
      A: &a { type: [string, 'null'] } <+
      B: { <<: *a, type: [integer, 'null'] } <+`,
    ),
    'stays on an heir': schemas(
      '3.1',
      `
      Pet: { type: object, properties: { kind: {} }, discriminator: { propertyName: kind } }
      Cat: { nullable: true, allOf: [@Pet, { type: object }] }`,
    ),
    'is mended in JSON, in the layout of the file': `
      {
        "openapi": "3.1.0",
        "components": {
          "schemas": {
            "Base": {
              "type": "object", <-
              "nullable": true <-
              "type": ["object", "null"] <+
            },
            "Name": { "type": "string" },
            "A": {
              "nullable": true, <-
              "$ref": "#/components/schemas/Name" <-
              "anyOf": [ <+
                { <+
                  "$ref": "#/components/schemas/Name" <+
                }, <+
                { <+
                  "type": "null" <+
                } <+
              ] <+
            }
          }
        }
      }`,
  });
});

describe('null in an enum', () => {
  testFixes(UNSAFE, {
    'is added': schemas(
      '3.0',
      'A: { type: string, nullable: true, enum: [a] } <-\nA: { type: string, nullable: true, enum: [a, null] } <+',
    ),
    'loses its quotes': schemas(
      '3.1',
      `A: { type: [string, 'null'], enum: ['null'] } <-\nA: { type: [string, 'null'], enum: [null] } <+`,
    ),
    'is not added to a list that another schema shares': schemas(
      '3.0',
      'A: { type: string, enum: &sizes [a] }\nB: { type: string, nullable: true, enum: *sizes }',
    ),
  });
});

describe('a misspelt name', () => {
  testFixes(UNSAFE, {
    'of a field is mended': operation('3.0', 'sumary: Fly # soon <-\nsummary: Fly # soon <+'),
    'of a field is mended with what that brings to light': schemas(
      '3.0',
      `A: { type: integer, exmaple: '3' } <-\nA: { type: integer, example: 3 } <+`,
    ),
    'of a field stays if it would bring an error to light': schemas('3.0', 'A: { type: integer, exmaple: three }'),
    'of a field stays if a reference leads into it': schemas(
      '3.0',
      `A: { proprties: { a: {} } }\nB: { $ref: '#/components/schemas/A/proprties/a' }`,
    ),
    'in required is mended': schemas(
      '3.0',
      `A: { required: ["nmae"], properties: { name: {} } } <-\nA: { required: ["name"], properties: { name: {} } } <+`,
    ),
    'in required stays if the name is there already': schemas(
      '3.0',
      'A: { required: [nmae, name], properties: { name: {} } }',
    ),
    'in required is mended with the examples that follow it': schemas(
      '3.0',
      `
      A: { required: [nmae], properties: { name: {} } } <-
      List: { type: array, items: @A, example: [{ nmae: 1 }] } <-
      A: { required: [name], properties: { name: {} } } <+
      List: { type: array, items: @A, example: [{ name: 1 }] } <+`,
    ),
    'in required stays only where an example far away would then be invalid': schemas(
      '3.0',
      `
      A: { required: [nmae], properties: { name: { type: string } } }
      List: { type: array, items: @A, example: [{ nmae: [1] }] }
      B: { required: [tial], properties: { tail: {} } } <-
      B: { required: [tail], properties: { tail: {} } } <+`,
    ),
  });
});

describe('keywords beside a $ref', () => {
  const beside = (keywords, version = '3.0') =>
    schemas(version, `Name: { type: string }\nA:\n${keywords.replace(/^/gm, '  ')}`);
  const REF = `$ref: '#/components/schemas/Name'`;
  testFixes(UNSAFE, {
    'take effect through allOf': beside(`maxLength: 3\n${REF} # short <-\nallOf: <+\n  - ${REF} # short <+`),
    'take effect between brackets': schemas(
      '2.0',
      `Name: { type: string }\nA: { $ref: '#/definitions/Name', title: T } <-\nA: { allOf: [@Name], title: T } <+`,
    ),
    'go if the target says the same': beside(`${REF}\ntype: string <-`),
    'allow null through a union': beside(
      `${REF} <-\nnullable: true <-\nanyOf: <+\n  - ${REF} <+\n  - type: string <+\n    nullable: true <+\n    enum: <+\n      - null <+`,
    ),
    'stay if they contradict the target': beside(`${REF}\ntype: integer`),
    'stay if one is no keyword': beside(`${REF}\nmaxLength: 3\nrequired: true`),
    'stay if an example among them is invalid': beside(`${REF}\nexample: [a]`),
  });
});

describe('a repeated path', () => {
  const paths = text => api('3.0', `paths:\n${text.replace(/^\n/, '').replace(/^ {4}/gm, '')}`);
  const id = name => `{ name: ${name}, in: path, required: true, schema: {} }`;
  const OK = `{ responses: { '200': { description: ok } } }`;
  testFixes(UNSAFE, {
    'becomes one, with every comment': paths(`
      /a:
        summary: Kites
        get: ${OK}
        # Added in June. <+
        # for admins <+
        post: ${OK} # slow <+
      /b:
        get: ${OK}
      # Added in June. <-
      /a: # for admins <-
        summary: Kites <-
        post: ${OK} # slow <-`),
    'becomes one between brackets': paths(`
      /a: { get: ${OK} } <-
      /a: { put: ${OK} } <-
      /a: { get: ${OK}, put: ${OK} } <+`),
    'takes the first names for its templates': paths(`
      /a/{id}:
        parameters: [${id('id')}]
        get: ${OK}
      /a/{key}: <-
        put:
          parameters: [${id('key')}] <-
          parameters: [${id('id')}] <+
          responses: { '200': { description: ok } }`),
    'stays if a method collides': paths(`
      /a:
        get: ${OK}
      /a:
        get: ${OK}
        put: ${OK}`),
    'stays if an operation would gain a parameter': paths(`
      /a:
        parameters: [{ name: page, in: query, schema: {} }]
        get: ${OK}
      /a:
        put: ${OK}`),
    'stays if an expression names the parameter to rename': paths(`
      /a/{id}:
        get: { parameters: [${id('id')}] }
      /a/{key}:
        put: { parameters: [${id('key')}], callbacks: { done: { '/b/{$request.path.key}': {} } } }`),
    'stays if the parameter to rename is shared': `${paths(`
      /a/{id}:
        get: { parameters: [${id('id')}] }
      /a/{key}:
        put: { parameters: [{ $ref: '#/components/parameters/Key' }] }`)}components: { parameters: { Key: ${id('key')} } }`,
  });
});
