import { run } from '../support/command.js';
import { read, testFixes } from '../support/fix.js';
import { api, operation, schemas } from '../support/lint.js';

const withExample = (properties, example, more = '') =>
  schemas('3.1', `Kite:\n  properties: ${properties}\n${more}  example:\n${example.replace(/^/gm, '    ')}`);

const twoUses = (first, second, value) =>
  api(
    '3.0',
    `
    paths:
      /a:
        get:
          parameters:
            - { name: a, in: query, schema: ${first}, examples: { one: { $ref: '#/components/examples/One' } } }
            - { name: b, in: query, schema: ${second}, examples: { one: { $ref: '#/components/examples/One' } } }
    components:
      examples:
        One:
${value.replace(/^/gm, ' '.repeat(10))}`,
  );

describe('quotes in examples', () => {
  testFixes([], {
    'go, and the spelling and comment stay': withExample(
      '{ a: { type: integer }, b: { type: number }, c: { type: boolean } }',
      `a: "3" # three <-\nb: '1.50' <-\nc: "false" <-\na: 3 # three <+\nb: 1.50 <+\nc: false <+`,
    ),
    'come around the text as it is written': withExample(
      '{ a: { type: string }, b: { type: string }, c: { type: string } }',
      `a: 1.10 <-\nb: 007 <-\nc: True <-\na: '1.10' <+\nb: '007' <+\nc: 'True' <+`,
    ),
    'are those that the file prefers': schemas(
      '3.1',
      `
      Kite:
        title: "Kite"
        type: string
        example: 7 <-
        example: "7" <+`,
    ),
    'change in every item that one finding stands for': schemas(
      '3.1',
      `
      Spans:
        items: { type: integer }
        example: ['1', '2', 3, '4'] <-
        example: [1, 2, 3, 4] <+`,
    ),
    'change in every example that one finding stands for': schemas(
      '3.1',
      `
      Span: { type: integer }
      A: { items: @Span, example: ['1'] } <-
      B: { items: @Span, example: ['1'] } <-
      C: { items: @Span, example: ['1'] } <-
      A: { items: @Span, example: [1] } <+
      B: { items: @Span, example: [1] } <+
      C: { items: @Span, example: [1] } <+`,
    ),
    'stay where the value would still be wrong': schemas(
      '3.1',
      `
      A: { type: integer, maximum: 2, example: '3' }
      B: { type: string, format: date, example: 2024 }
      C: { type: integer, example: '1.5' }`,
    ),
    'stay around a number that they keep whole': schemas('3.1', `A: { type: integer, example: '9007199254740993' }`),
    'stay in a default, which is part of the contract': schemas('3.1', `A: { type: integer, default: '3' }`),
    'change in a shared example whose uses agree': twoUses(
      '{ type: integer }',
      '{ type: number }',
      `value: '3' <-\nvalue: 3 <+`,
    ),
    'change in a shared example if the other use takes both': twoUses(
      '{ type: integer }',
      '{}',
      `value: '3' <-\nvalue: 3 <+`,
    ),
    'stay in a shared example that another use needs so': twoUses(
      '{ type: integer }',
      '{ type: string }',
      `value: '3'`,
    ),
    'change at an anchor whose aliases agree': schemas(
      '3.1',
      `
      A: { type: integer, example: &three '3' } <-
      A: { type: integer, example: &three 3 } <+
      B: { type: number, example: *three }`,
    ),
    'stay at an anchor that is also an enum value': schemas(
      '3.1',
      `
      A: { type: integer, example: &three '3' }
      B: { enum: [*three] }`,
    ),
    'stay at an anchor that is also a default': schemas(
      '3.1',
      `A: { type: integer, default: &eight '8', example: *eight }`,
    ),
    'stay behind a tag': schemas('3.1', 'A: { type: string, example: !!int 3 }'),
    'change at an anchor that a top-level extension keeps': api(
      '3.1',
      `
      x-parts:
        kite: &kite { span: '3' } <-
        kite: &kite { span: 3 } <+
      components:
        schemas:
          A: { properties: { span: { type: integer } }, example: { <<: *kite } }`,
    ),
    'stay where the finding is silenced': schemas(
      '3.1',
      `A: { x-lint-ignore: oas3-valid-schema-example, type: integer, example: '3' }`,
    ),
  });
});

describe('a key in an example', () => {
  testFixes([], {
    'takes the name that it is a slip for': withExample(
      '{ name: {}, firstSeen: {} }',
      `nmae: a # b <-\n"first_seen": 1 <-\nname: a # b <+\n"firstSeen": 1 <+`,
    ),
    'takes a required name that is missing': withExample(
      '{ name: {} }',
      'nmae: a <-\nname: a <+',
      '  required: [name]\n',
    ),
    'is mended in a closed object': withExample(
      '{ name: {} }',
      'nmae: a <-\nname: a <+',
      '  additionalProperties: false\n',
    ),
    'is mended with the quotes that its value then needs': withExample(
      '{ name: { type: string } }',
      `nmae: 7 <-\nname: '7' <+`,
    ),
    'stays if its value would not fit': withExample('{ name: { type: string } }', 'nmae: [a]'),
    'stays if the name is there already': withExample('{ name: {} }', 'name: a\nnmae: b'),
    'stays if two names are as near': withExample('{ rated: {}, rates: {} }', 'rate: a'),
    'stays if another key wants the same name': withExample('{ name: {} }', 'nmae: a\nnaem: b'),
    'stays if it is another short word': withExample('{ mode: {}, loginIp: {} }', 'code: a\nloginId: b'),
    'stays if it differs by a number or a word': withExample('{ line1: {}, createdAt: {} }', 'line2: a\ncreatedBy: b'),
    'stays if other schemas spell it as the example does': schemas(
      '3.1',
      `
      A: { properties: { images: {} } }
      B: { properties: { images: {} } }
      C: { properties: { imgages: {} }, example: { images: 1 } }`,
    ),
    'stays if the prose spells it as the example does': schemas(
      '3.1',
      `A: { title: The blacklist, description: A blacklist., properties: { backlist: {} }, example: { blacklist: 1 } }`,
    ),
    'stays if many examples agree on it': schemas(
      '3.1',
      `
      Kite: { properties: { lenght: {} } }
      A: { items: @Kite, example: [{ length: 1 }] }
      B: { items: @Kite, example: [{ length: 2 }] }
      C: { items: @Kite, example: [{ length: 3 }] }`,
    ),
    'stays if two uses want different names': twoUses(
      '{ properties: { name: {} } }',
      '{ properties: { names: {} } }',
      'value: { Name: b }',
    ),
  });
});

describe('a repeated enum value', () => {
  testFixes([], {
    'goes from a block, and its comment stays': schemas(
      '3.0',
      `
      A:
        enum:
          - red
          - blue
          # The usual one.
          - red <-
          - blue # again <-
          # again <+`,
    ),
    'stays if a comment inside it would be lost': schemas('3.0', 'A:\n  enum:\n    - a: 1\n    - a: # one\n        1'),
    'goes from between brackets': schemas('3.0', 'A: { enum: [a, a, b, a, b] } <-\nA: { enum: [a, b] } <+'),
    'takes along a comment that its twin has too': schemas(
      '3.0',
      'A:\n  enum:\n    - GB # Britain\n    - GB # Britain <-\n    - DE',
    ),
    'stays if names go by its position': schemas(
      '3.1',
      'A: { enum: [1, 1], x-enum-varnames: [On, Yes] }\nB: { enum: [a, a], options: { titles: [A, B] } }',
    ),
    'stays if it is written as another number': schemas('3.0', 'A: { enum: [1.1, 1.10] }'),
  });
});

describe('an unquoted status code', () => {
  testFixes([], {
    'gets quotes, with all others of its file': operation(
      '3.0',
      `
      responses:
        200: { description: ok } # fine <-
        404: { description: none } <-
        '200': { description: ok } # fine <+
        '404': { description: none } <+`,
    ),
    'stays in Swagger 2.0': operation('2.0', 'responses: { 200: { description: ok } }'),
  });
});

describe('an undeclared tag', () => {
  const tagged = (head, tags) => api('3.0', `${head}\npaths:\n  /a: { get: { tags: [${tags}] } }`);
  testFixes([], {
    'joins the list': tagged('tags:\n- name: kites\n  description: |\n    They fly.\n- name: reels <+', 'kites, reels'),
    'starts the list, before the paths': tagged(
      `\ntags: <+\n  - name: reels <+\n  - name: 'on' <+\n <+\n# Paths`.replace(/^/, 'x-a: 1\n'),
      `reels, 'on'`,
    ),
    'fills an empty list': tagged('tags: [] # none <-\ntags: # none <+\n  - name: reels <+', 'reels'),
    'joins a list between brackets': tagged(
      'tags: [{ name: kites }] <-\ntags: [{ name: kites }, { name: reels }] <+',
      'kites, reels',
    ),
    'joins a list of JSON in its layout': `
      {
        "openapi" : "3.0.3",
        "tags" : [ {
          "name" : "kites"
        }, { <+
          "name" : "reels" <+
        } ],
        "paths" : { "/a" : { "get" : { "tags" : [ "kites", "reels" ] } } }
      }`,
    'is declared in its most used spelling alone': tagged(
      'tags: <+\n  - name: orders <+',
      'Orders, orders, ordres, orders',
    ),
    'is not declared if it may be a slip': tagged('tags: [{ name: kites }]', 'kties'),
  });
});

test('tags keep a list sorted where a rule asks for that', async () => {
  const text = tags =>
    api(
      '3.0',
      `tags: [${tags.map(name => `{ name: ${name} }`).join(', ')}]\npaths: { /a: { get: { tags: [reels, nets, zips] } } }`,
    );
  const ruleset = 'extends: [spectral-strict]\nrules: { openapi-tags-alphabetical: warn }';
  const { folder } = await run({ 'api.yaml': text(['kites', 'tails']), '.spectral.yaml': ruleset }, [
    'api.yaml',
    '--fix',
  ]);
  expect(read(folder, 'api.yaml')).toBe(text(['kites', 'nets', 'reels', 'tails', 'zips']));
});

describe('key order', () => {
  testFixes(['-r', 'spectral-strict/style'], {
    'moves comments between brackets too': `
      openapi: 3.1.0
      info: {
        version: '1', # counted <-
        # For people.
        title: Kites # named <-
        title: Kites, # named <+
        version: '1' # counted <+
      }`,
    'moves members with their comments, at every depth': `
      # Who we are.

      info: <-
        version: '1' <-
        # For people. <-
        title: Kites <-
      openapi: 3.1.0
      info: <+
        # For people. <+
        title: Kites <+
        version: '1' <+`,
  });
});

describe('without --unsafe-fixes', () => {
  testFixes([], {
    'the contract stays': schemas(
      '3.1',
      'A: { type: string, nullable: true, required: [nmae], properties: { name: {} } }',
    ),
    'a file with a syntax error stays': `${schemas('3.1', `A: { type: integer, example: '3' }`)}b: [`,
  });
});
