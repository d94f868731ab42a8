import fc from 'fast-check';
import { parse } from '../../../lib/schema/pattern/parse.js';
import { Simulation } from '../../../lib/schema/pattern/simulate.js';

const { expression } = fc.letrec(tie => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'a',
      'b',
      '.',
      '🌿',
      '[ab]',
      '[^a]',
      '[\\])(]',
      '\\w',
      '\\u0061',
      '\\x62',
      '\\.',
      '\\(',
      '\\|',
      '\\uD83C\\uDF3F',
    ),
    fc.tuple(fc.constantFrom('(', '(?:'), tie('expression')).map(([open, body]) => `${open}${body})`),
  ),
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('^', '$', '\\b'),
    {
      weight: 6,
      arbitrary: fc
        .tuple(tie('atom'), fc.constantFrom('', '', '*', '+', '?', '+?', '{2}', '{0,2}', '{2,}'))
        .map(parts => parts.join('')),
    },
    fc.tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('atom')).map(([open, body]) => `${open}${body})`),
  ),
  expression: fc
    .array(fc.array(tie('term'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map(options => options.map(terms => terms.join('')).join('|')),
}));

test('the matcher without backtracking agrees with the native engine', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '.', '(', ' ', '🌿'), maxLength: 5 });
  fc.assert(
    fc.property(expression, fc.constantFrom('', 'u'), text, (source, flags, sample) => {
      const native = new RegExp(`^(?:${source})$`, flags);
      expect(new Simulation(sample, native.unicode).test(parse(native))).toBe(native.test(sample));
    }),
    { seed: 20, numRuns: 3000 },
  );
});

test.each([
  ['a{', 'a{'],
  ['^a{,2}]$', 'a{,2}]'],
  ['(?<word>b+)c', 'abbc'],
  ['[^]x', '\nx'],
])('reads the older syntax of %s', (source, text) => {
  expect(new Simulation(text, false).test(parse(new RegExp(source)))).toBe(true);
});
