import fs from 'node:fs';
import path from 'node:path';
import { Json, Yaml } from '@stoplight/spectral-parsers';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { Lines } from '../../../lib/text/lines.js';
import { rangeAt } from '../../../lib/text/ranges.js';
import { readFully } from '../../../lib/text/read/full-yaml.js';
import { readQuickly } from '../../../lib/text/read/quick-yaml.js';
import { readTree } from '../../../lib/text/tree.js';
import { runs } from '../../support/property.js';
import { pathsIn, sample } from '../../support/sample.js';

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
kept: |+2 # note
    deep

base: &base
  x: !!str 1
  y: &why [z]
heir:
  y: own
  <<: *base
? long key
: - *why
last: True
`;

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

const sourceOf = text => ({ name: 'a.yaml', text, lines: new Lines(text), format: 'yaml', hasAliases: false });
const outline = ({ kind, start, end, isFlow, members, target }) => ({
  at: [kind, start, end, isFlow, target?.start],
  members: members.map(({ value, ...member }) => ({ ...member, value: outline(value) })),
});
const summary = ({ data, root, flaws }) => ({ data: JSON.stringify(data), root: outline(root), flaws });
const bothReaders = text => [readQuickly(sourceOf(text), text), readFully(sourceOf(text), text)];
const flawsIn = text => {
  const { flaws, lines } = readTree('a.yaml', text);
  return flaws.map(({ start, message }) => `${lines.position(start).line + 1}: ${message}`);
};

describe.each([
  ['as it is', text => text],
  ['with CRLF', text => text.replaceAll('\n', '\r\n')],
  ['with CR alone', text => text.replaceAll('\n', '\r')],
  ['by the full reader', text => `%YAML 1.2\n---\n${text}`],
])('YAML %s', (_, saved) => {
  test.each([
    ['a stated indentation', 'a: |2\n    x\n  y\n', { a: '  x\ny\n' }],
    ['kept line breaks', 'a: >+\n  x\n  y\n\nb: 1\n', { a: 'x y\n\n', b: 1 }],
    ['a line of spaces in a block', 'a: |\n  x\n    \n\nb: |-\nc: 1\n', { a: 'x\n  \n', b: '', c: 1 }],
    ['keys as written', '01234: a\n1.10: b\n~: c\nTrue: d\n', { '01234': 'a', '1.10': 'b', '~': 'c', True: 'd' }],
    ['own keys beside a merge key', 'b: { x: 0, <<: [{ x: 1, y: 1 }, { y: 2, z: 2 }] }\n', { b: { x: 0, y: 1, z: 2 } }],
    ['a quoted merge key', "'<<': { x: 1 }\n", { '<<': { x: 1 } }],
    ['an alias of an empty value', 'a: &none\nb: *none\n', { a: null, b: null }],
    ['tags', 'a: !!binary aGk=\nb: !!str 1\nc: !!int "2"\n', { a: 'aGk=', b: '1', c: 2 }],
    ['under-indented brackets', 'a:\n  b: {\n "c": [1,\n2]\n}\nd: 1\n', { a: { b: { c: [1, 2] } }, d: 1 }],
    ['under-indented quotes', 'a:\n  b: "x\ny"\n  c: \'x\n\nz\'\n', { a: { b: 'x y', c: 'x\nz' } }],
    ['__proto__', '__proto__: &x { a: 1 }\n', JSON.parse('{"__proto__": {"a": 1}}')],
  ])('reads %s', (_, text, expected) => {
    const { data, flaws } = readTree('a.yaml', saved(text));
    expect(JSON.stringify(data)).toBe(JSON.stringify(expected));
    expect(flaws.filter(({ kind }) => kind !== 'key-type')).toEqual([]);
  });
});

test.each([
  ['YAML', "r: { default: 1, '404': 2, '200': 3 }\n"],
  ['an alias', "a: &a { default: 1, '404': 2, '200': 3 }\nr: *a\n"],
  ['a merge', "r: { default: 1, <<: { '404': 2, '200': 3 } }\n"],
  ['JSON', '{"1": 0, "0": 0, "r": {"default": 1, "404": 2, "200": 3}}'],
])('keys keep their written order in %s', (_, text) => {
  expect(Object.keys(readTree('a', text).data.r)).toEqual(['default', '404', '200']);
});

test.each([
  ['a:\n  b: x\n   c: y\nd: 1\n', ['3: bad indentation of a mapping entry']],
  ['a: Note: this\n', ['1: text with a colon and a space in it needs quotes']],
  ['a: 1\nb:2\nc: 3\n', ['2: this line lacks a colon and a space behind its key']],
  ['a: "x\nb: "y"\n', ['1: Missing closing "quote']],
  ['a: "x\ny"\nb: Note: this\n', ['3: text with a colon and a space in it needs quotes']],
  ['a: "\\d"\nb: "\\w"\n', ['1: Invalid escape sequence \\d', '2: Invalid escape sequence \\w']],
  ['a:\n  -in: path\n   name: b\n', ['2: a space is missing behind this dash']],
  [
    'a: { b: one, two [c] }\n',
    ['1: a comma is missing between these brackets, or a text with a comma or bracket in it needs quotes'],
  ],
  ['a: {{b}}\n', ['1: mapping key must be a string scalar. YAML reads {{…}} as a map, so put it in quotes']],
  ['a: *b\n', ['1: unidentified alias "b"']],
  ['a: 1\n---\nb: 2\n', ['2: the file holds more than one YAML document']],
  ['a: 1\nb: 2\na: 3\n', ['3: duplicate key']],
  ['a: !Ref b\n', ['1: unknown tag <!Ref>']],
  ['a: { [b]: c }\n', ['1: mapping key must be a string scalar']],
  ['a: "\u0081"\nb: \u0081\n', ['2: the stream contains non-printable characters']],
  ['{\n\t"a": 1,\n\t"a": 2\n}', ['3: duplicate key']],
  ['{\n"a": 1\n"b": 2}', ['3: a comma, quote or bracket of its JSON is missing or out of place']],
  ['{\n"a": "//" // b\n}', ['2: JSON has no comments']],
  ['{\n\t"a": [1]\n}', []],
])('%j has the flaws %j', (text, expected) => expect(flawsIn(text)).toEqual(expected));

test('both readers agree on everyday YAML, and with the library', () => {
  for (const text of [HANDWRITTEN, HANDWRITTEN.replaceAll('\n', '\r\n')]) {
    const [quick, full] = bothReaders(text);
    expect(summary(quick)).toEqual(summary(full));
    expect(quick.data).toEqual(parse(text, { merge: true }));
  }
});

test('and wherever the quick reader accepts a mutation of it', () => {
  const edit = fc.tuple(
    fc.nat(HANDWRITTEN.length),
    fc.nat(2),
    fc.constantFrom('', ...' \n\t:#-"\'[]{},|>&*?!+\\a', ': ', '- ', ' #', '\n  ', '\n\n', '---'),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), edits => {
      const mutated = edits.reduce(
        (source, [at, removed, added]) => source.slice(0, at) + added + source.slice(at + removed),
        HANDWRITTEN,
      );
      // An alias that ends up inside its own anchor is refused.
      fc.pre(mutated.includes('\nheir:'));
      const [quick, full] = bothReaders(`${mutated}\n`);
      fc.pre(typeof quick !== 'number');
      expect(summary(quick)).toEqual(summary(full));
    }),
    runs(400),
  );
});

test('generated YAML in any style reads back', () => {
  const style = fc.record({
    lineWidth: fc.constantFrom(0, 20),
    minContentWidth: fc.constant(5),
    indent: fc.constantFrom(2, 4),
    indentSeq: fc.boolean(),
    blockQuote: fc.constantFrom(true, 'folded', 'literal', false),
    collectionStyle: fc.constantFrom('any', 'block', 'flow'),
    singleQuote: fc.boolean(),
  });
  fc.assert(
    fc.property(data, style, (value, options) => {
      const text = stringify(value, options);
      // The library's writer has faults of its own.
      fc.pre(JSON.stringify(parse(text, { logLevel: 'silent' })) === JSON.stringify(value));
      expect(JSON.stringify(readTree('a.yaml', text).data)).toBe(JSON.stringify(value));
    }),
    runs(400),
  );
});

function expectRangesOf(parser, style, text) {
  const [ours, theirs] = [readTree('a', text), parser.parse(text)];
  const paths = [[], ...pathsIn(ours.data)];
  expect(paths.map(at => [at, rangeAt(ours.root, at, style)])).toEqual(
    paths.map(at => [at, parser.getLocationForJsonPath(theirs, at, true)?.range]),
  );
}

test("ranges are Spectral's, in the YAML descriptions of @readme/oas-examples", () => {
  const root = path.dirname(require.resolve('@readme/oas-examples/package.json'));
  const files = fs
    .readdirSync(root, { recursive: true })
    .filter(file => /^[23].*\.yaml$/.test(file) && fs.statSync(path.join(root, file)).size < 20_000);
  expect(files.length).toBeGreaterThan(40);
  for (const file of files) expectRangesOf(Yaml, 'yaml', fs.readFileSync(path.join(root, file), 'utf8'));
});

test("and in JSON, those of either of Spectral's parsers", () => {
  const lead = fc.constantFrom('', '\n', ' ');
  fc.assert(
    fc.property(fc.oneof(data, fc.constant(sample())), fc.constantFrom(0, 2), lead, (value, indent, before) => {
      const json = before + JSON.stringify(value, null, indent);
      expectRangesOf(Yaml, 'yaml', json);
      // Spectral's JSON parser cannot locate an empty key, nor one with a line break.
      if (!/"":|\\n/.test(json)) expectRangesOf(Json, 'json', json);
    }),
    runs(60),
  );
});
