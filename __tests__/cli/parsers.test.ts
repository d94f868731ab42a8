import fs from 'node:fs';
import path from 'node:path';
import { Json, Yaml } from '@stoplight/spectral-parsers';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { parseEverydayYaml } from '../../cli/parse/everyday-yaml.js';
import { jsonParser, yamlParser } from '../../cli/parse/parsers.js';
import { runs } from '../support/property.js';
import { pathsIn, sample } from '../support/sample.js';

/** Everything that Spectral asks of a parser. */
function answers(parser, text) {
  const parsed = parser.parse(text);
  const ranges = [[], ['absent'], ...pathsIn(parsed.data)].map(at => [
    JSON.stringify(at),
    parser.getLocationForJsonPath(parsed, at, true)?.range,
  ]);
  const numbersAsText = (_, value) => (typeof value === 'number' ? `number ${value}` : value);
  return {
    data: JSON.parse(JSON.stringify(parsed.data, numbersAsText) ?? 'null'),
    diagnostics: parsed.diagnostics,
    ranges: Object.fromEntries(ranges),
  };
}
const expectSame = text => expect(answers(yamlParser, text)).toEqual(answers(Yaml, text));

const HANDWRITTEN = `# A comment
---
plain: two
  lines

  and more # note
empty:
200: a:b#c
'quoted key': 'it''s
  folded'
"double": "tab\\t \\u00e9 \\
  joined"
list:
- -1
-   - nested
    - [a, 'b', {c: 1.5, "d": [], e: {}}, http://x.y]
- key: ~
  other:
    0x1F

-
  below: .inf
flow: [
   one,
   two words ]
literal: |
  first
   second

  # not a comment
folded: >-
  a
  b

    c
  d
last: True
`;

test('everyday YAML is read quickly, and as Spectral reads it', () => {
  expect(parseEverydayYaml(HANDWRITTEN)).toBeDefined();
  expectSame(HANDWRITTEN);
});

test.each([
  [
    'anchors and merge keys',
    'a: &a { x: 1, 2: y }\nb: *a\nc:\n  x: 0\n  <<: [*a, { x: 2, z: 3 }]\nd: &d text\ne: *d\n',
  ],
  ['repeated keys', 'a: 1\na: 2\n'],
  ['repeated keys in JSON', '{"a": 1,\n"a": 2}'],
  ['block scalars with indicators', 'a: |+\n  text\n\nb: |2-\n    deep\n'],
  ['errors', 'a: [1\nb: "x\n'],
  ['tags and complex keys', 'a: !!str 1\n? [b]\n: 2\n1.0: x\n'],
  ['Windows line ends', HANDWRITTEN.replaceAll('\n', '\r\n')],
  ['characters that YAML forbids', '{"a": "\u0081"}'],
  ['JSON with a trailing comma', '{"a": [1,],}'],
])('%s are read as Spectral reads them', (_, text) => expectSame(text));

test('so are the YAML descriptions of @readme/oas-examples', () => {
  const root = path.dirname(require.resolve('@readme/oas-examples/package.json'));
  const files = fs
    .readdirSync(root, { recursive: true })
    .filter(file => /^[23].*\.yaml$/.test(file) && fs.statSync(path.join(root, file)).size < 40_000);
  expect(files.length).toBeGreaterThan(40);
  for (const file of files) expectSame(fs.readFileSync(path.join(root, file), 'utf8'));
});

const text = fc.string({ unit: fc.constantFrom(...'ab1 \n:#-"\'\\,[{é.'), maxLength: 30 });
const { data } = fc.letrec(tie => ({
  data: fc.dictionary(text, tie('value'), { maxKeys: 4 }),
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.constantFrom(null, true, 0, -1.5, 1e21),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('data'),
  ),
}));

test('so is generated YAML in any style', () => {
  const style = fc.record({
    lineWidth: fc.constantFrom(0, 20),
    minContentWidth: fc.constant(5),
    indent: fc.constantFrom(2, 4),
    indentSeq: fc.boolean(),
    blockQuote: fc.constantFrom(true, 'folded', 'literal', false),
    collectionStyle: fc.constantFrom('any', 'block'),
    singleQuote: fc.boolean(),
  });
  fc.assert(
    fc.property(data, style, (value, options) =>
      expectSame(stringify(value, { ...options, aliasDuplicateObjects: false })),
    ),
    runs(400),
  );
});

test('where the quick reader accepts mutated YAML, it agrees with Spectral', () => {
  const edit = fc.tuple(
    fc.nat(HANDWRITTEN.length),
    fc.nat(2),
    fc.constantFrom('', ...' \n\t:#-"\'[]{},|>&*?\\a', ': ', '- ', ' #', '\n  ', '\n\n'),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), edits => {
      const mutated = edits.reduce(
        (source, [at, removed, added]) => source.slice(0, at) + added + source.slice(at + removed),
        HANDWRITTEN,
      );
      fc.pre(parseEverydayYaml(mutated) !== undefined);
      expectSame(mutated);
    }),
    runs(400),
  );
});

test("JSON is read as by either of Spectral's parsers", () => {
  fc.assert(
    fc.property(
      fc.oneof(data, fc.constant(sample())),
      fc.constantFrom(0, 2, '\t'),
      fc.constantFrom('', '\n', ' '),
      (value, indent, lead) => {
        const json = lead + JSON.stringify(value, null, indent);
        expectSame(json);
        // Spectral's JSON parser cannot locate an empty key.
        if (!json.includes('"":')) expect(answers(jsonParser, json)).toEqual(answers(Json, json));
      },
    ),
    runs(100),
  );
});

test.each(['__proto__: { a: 1 }\n', '{"__proto__": {"a": 1}}', '__proto__: &x { a: 1 }\n'])(
  '__proto__ is just a key in %j',
  source => {
    expect(Object.entries(yamlParser.parse(source).data)).toEqual([['__proto__', { a: 1 }]]);
  },
);
