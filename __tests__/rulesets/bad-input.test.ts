import { LIMITS } from '../../lib/schema/limits.js';
import { api, lint, schemas, testMarked } from '../support/lint.js';

const ref = name => ({ $ref: `#/components/schemas/${name}` });
const ELSEWHERE = { type: 'integer', example: 'elsewhere' };

/** The messages for these schemas, after checking that a fault beside them is still found. */
async function messagesFor(named) {
  const findings = await lint({ openapi: '3.1.0', components: { schemas: { ...named, Elsewhere: ELSEWHERE } } });
  expect(findings.at(-1).message).toContain('"elsewhere"');
  return findings.slice(0, -1).map(({ message }) => message);
}

const levels = (count, make, last) =>
  Object.fromEntries(
    Array.from({ length: count + 1 }, (_, n) => [`L${n}`, n === count ? last : make(ref(`L${n + 1}`))]),
  );
const nested = (depth, innermost) => (depth === 0 ? innermost : { next: nested(depth - 1, innermost) });

testMarked(/example|required-fields/, {
  'null and wrongly typed nodes': api(
    '3.0',
    `
    paths:
      /a: null
      /b: { get: 7, parameters: { a: 1 }, put: { responses: [1], requestBody: { content: { a/b: null } } } }
    components:
      schemas:
        A: null
        B: { type: 7, enum: x, required: {}, properties: [], allOf: [null, 1], items: 3, pattern: 4, minimum: x, example: {} }
        C: { multipleOf: 0, discriminator: [], oneOf: [], example: 1 }
        D: { type: integer, example: x } #! must be an integer`,
  ),
  'broken and self-referring references': schemas(
    '3.1',
    `
    A: @A
    B: { $ref: '#/components/schemas/C', example: 1 }
    C: @B
    D: { properties: { a: @A, b: @Missing, c: { $ref: '#/%' }, n: { type: integer } }, example: { a: 1, b: 2, c: 3, n: x } } #! "n"`,
  ),
  'allOf and anyOf that include themselves': schemas(
    '3.0',
    `
    A: { allOf: [@A, { type: integer }], example: x } #! must be an integer
    B: { anyOf: [@B, { type: integer }], example: x } #! must be an integer
    C: { not: @C, if: @C, example: x }`,
  ),
  'keys that every object inherits': schemas(
    '3.1',
    `
    constructor:
      required: [constructor, valueOf] #! "valueOf" is required
      properties: { constructor: { type: string } }
      discriminator: { propertyName: toString, mapping: {} }
      format: constructor
      example: { isPrototypeOf: 1 } #! property "constructor". It also lacks "valueOf" #! "isPrototypeOf" is not declared
    B: { $ref: '#/components/schemas/toString', type: toString, example: 1 }`,
  ),
  'patterns that are invalid, or valid only in one mode': schemas(
    '3.1',
    `
    A: { pattern: '(', maxLength: 1, example: ab } #! at most 1
    B: { pattern: '^[\\w-.]+\\_$', examples: [a.b_, a b] } #! but is "a b"
    C: { pattern: '^\\p{L}+\\:$', examples: ['é:', '1:'] } #! but is "1:"
    D: { pattern: '\\A[[:alpha:]]+\\z', example: abc }
    E: { patternProperties: { '(': { type: string } }, additionalProperties: false, example: { a: 1 } }
    F: { pattern: '/^a$/', example: a } #! without the slashes`,
  ),
  'patterns that backtrack without end are still judged': schemas(
    '3.1',
    `
    A:
      pattern: '^(a+)+$'
      examples:
        - ${'a'.repeat(80)}
        - ${'a'.repeat(80)}! #! must match
    B: { patternProperties: { '^(\\w+\\s?)*$': {} }, example: { ${'ab '.repeat(30)}!: 1 } } #! is not declared`,
  ),
});

test('forty levels of shared allOf', async () => {
  const chain = levels(40, next => ({ allOf: [next, next] }), {
    required: ['a', 'b'],
    properties: { a: { type: 'string' } },
  });
  chain.L0.example = { a: 1, b: 2, z: 3 };
  expect(await messagesFor(chain)).toEqual([
    expect.stringContaining('"a" must be a string'),
    expect.stringContaining('"z" is not declared'),
    expect.stringContaining('"b" is required but never declared'),
  ]);
});

test('recursive anyOf under a deep example', async () => {
  const branch = tag => ({ type: 'object', properties: { next: ref('Link'), [tag]: {} } });
  const Link = { anyOf: [branch('a'), branch('b'), branch('c')], example: nested(100, 7) };
  expect(await messagesFor({ Link })).toEqual([
    'Example property "next" must be an object, but is the number 7. If the example is right, change the schema.',
  ]);
});

describe('past a limit, one finding says what was not checked', () => {
  test('nesting', async () => {
    const Link = {
      properties: { next: ref('Link'), n: { type: 'integer' } },
      example: { ...nested(LIMITS.depth, {}), n: 'x' },
    };
    expect(await messagesFor({ Link })).toEqual([
      `Example was not fully checked: its schemas nest more than ${LIMITS.depth} deep.`,
      expect.stringContaining('"n" must be an integer'),
    ]);
  });

  test('work', async () => {
    const allOf = Array.from({ length: 1000 }, (_, n) => ({ minimum: -n }));
    const List = { items: { allOf }, example: Array(LIMITS.evaluations / 1000).fill(1) };
    expect(await messagesFor({ List })).toEqual([expect.stringContaining(`more than ${LIMITS.evaluations} steps`)]);
  });

  test('a pattern that needs backtracking', async () => {
    const Text = { pattern: '^(a+)+\\1$', example: `${'a'.repeat(80)}!` };
    expect(await messagesFor({ Text })).toEqual([
      'Example was not fully checked: the pattern "^(a+)+\\1$" takes too many steps to match.',
    ]);
  });
});

test.each(['', '7', '[]', 'null', 'openapi: {}', 'asyncapi: 2.6.0'])(
  '%j is no description, and gets no finding',
  async text => {
    expect(await lint(text)).toEqual([]);
  },
);
