import { truthy } from '@stoplight/spectral-functions';
import core from '../../../rulesets/core.js';
import { api, lint, lintFiles, schemas, spectralWith, testMarked } from '../../support/lint.js';

describe('a finding is where its node is written', () => {
  testMarked(/example|required/, {
    'behind references that loop within another file': {
      'openapi.yaml': schemas('3.0', "A: { $ref: 'parts/all models.yaml#/A' }"),
      'parts/all models.yaml': `
        A: { properties: { b: { $ref: '#/B' } } }
        B:
          properties: { a: { $ref: '#/A' }, c: { $ref: '../c.json' } }
          required: [z] #! "z"`,
      'c.json': '{}',
    },
    'beside a $ref in another file': {
      'openapi.yaml': schemas('3.1', 'A: { $ref: a.yaml }'),
      'a.yaml': `
        $defs: { text: { type: string, example: fine } }
        properties:
          a: { $ref: '#/$defs/text', example: 1 } #! must be a string`,
    },
    'in a file that refers back to the root, and in a map that is a file': {
      'openapi.yaml': api(
        '3.0',
        `
        components: { schemas: { $ref: schemas/index.yaml } }
        x-count: { type: integer, example: x } #! must be an integer`,
      ),
      'schemas/index.yaml': `
        A: { properties: { n: { $ref: '../openapi.yaml#/x-count' } } }
        B: { items: { $ref: '../openapi.yaml#/components/schemas/A' }, example: [{ n: x }] } #! "n"`,
    },
    'under keys that need escaping': schemas(
      '3.1',
      `
      A:
        properties: { a/b: { type: integer }, a~1b: { type: integer } }
        example:
          a/b: x #! "a/b"
          a~1b: x #! "a~1b"
          50%25: 1 #! "50%25"
          '': 1 #! property ""
          1.0: 1 #! "1"
      'B/C d%': { type: integer }
      D: { $ref: '#/components/schemas/B~1C%20d%25', example: x } #! must be an integer`,
    ),
    'at the anchor, once, for aliases and merge keys': schemas(
      '3.0',
      `
      A: &a
        properties:
          n: { type: integer, example: x } #! must be an integer
      B: *a
      C:
        <<: *a
        example: &sample
          n: 1
          z: 1 #! "z"
      D:
        <<: [*a]
        example:
          <<: *sample
          y: 1 #! "y"
      E:
        type: string
        example: *sample #! must be a string`,
    ),
    'on the list, for an item that is left empty': schemas(
      '3.0',
      `
      A:
        items: { type: string }
        example: #! item 1 must be a string
          - a
          -
          - b`,
    ),
  });
});

test('text from the document is not taken for a template', async () => {
  const keys = ['{{path}}', '#{{40+2}}', '{{{error}}}', '$&', '}}'];
  const example = Object.fromEntries(keys.map(key => [key, 1]));
  const findings = await lint({
    openapi: '3.0.3',
    components: { schemas: { A: { properties: { name: {} }, example } } },
  });
  expect(findings.map(({ message }) => message.match(/property "(.*?)" is/)[1])).toEqual(keys);
});

test('control characters, long values and long enums do not flood a message', async () => {
  const A = {
    enum: Array.from({ length: 5000 }, (_, n) => `choice-${n}`),
    example: `\u001b[2J\n\u202e${'x'.repeat(5000)}`,
  };
  const [{ message }] = await lint({ openapi: '3.0.3', components: { schemas: { A } } });
  expect(message).toContain('or 4992 more, but is "\\u001b[2J\\n\\u202exxx');
  expect(message.length).toBeLessThan(300);
});

test('other rules still follow a $ref on a path that we have reported on', async () => {
  const titled = { given: '$.paths[*]', then: { function: (item, ...rest) => truthy(item.summary, ...rest) } };
  const findings = await lintFiles(
    {
      'openapi.yaml': api('3.0', 'paths:\n  /{a}: { summary: s }\n  /{b}: { $ref: item.yaml }'),
      'item.yaml': 'get: {}',
    },
    spectralWith({
      rules: { ...core.rules, 'duplicate-paths': { ...core.rules['duplicate-paths'], resolved: true }, titled },
    }),
  );
  expect(findings.map(({ rule, file }) => [rule, file])).toEqual([
    ['titled', 'item.yaml'],
    ['duplicate-paths', 'openapi.yaml'],
  ]);
});
