import { applyOverlays } from '../../lib/transform/index.js';
import { dedent } from '../support/lint.js';

const overlay = actions => `overlay: 1.1.0\ninfo: { title: T, version: '1' }\nactions:\n${dedent(actions)}`;
const apply = (text, actions, options?) => applyOverlays(text, [overlay(actions)], options).text;
const remove = target => `- { target: ${JSON.stringify(target)}, remove: true }`;
const update = (target, value) => `- { target: ${JSON.stringify(target)}, update: ${value} }`;

const WRITTEN = dedent(`
  # Head
  openapi: "3.1.0"
  info:
      title: 'Shop'   # Shown in the portal
      version: 1.50

      description: >-
          Folded
          text
  x-limits: {min: -9223372036854775808, max: 9223372036854775807}
  x-shared: &shared [ a,b ]
  x-again: *shared
  paths:
      /a:
          $ref: "./a.yaml"
  # Foot
`);

describe.each([
  ['LF', text => text],
  ['CRLF', text => text.replaceAll('\n', '\r\n')],
  ['a byte-order mark', text => `\ufeff${text}`],
  ['no last line break', text => text.trimEnd()],
])('with %s', (_, saved) => {
  test('only the changed lines differ', () => {
    const actions = `${update('$.info.title', 'Store')}\n- target: $.paths\n  update:\n    /b:\n      summary: B`;
    expect(apply(saved(WRITTEN), actions)).toBe(
      saved(WRITTEN.replace("'Shop'", 'Store').replace('# Foot', '    /b:\n        summary: B\n# Foot')),
    );
  });

  test.each([
    ['no match', remove('$.nothing')],
    ['the same value', update('$.info', '{ title: Shop, version: 1.5 }')],
    ['a change that is undone', `${update('$.info.title', 'Store')}\n${update('$.info.title', 'Shop')}`],
  ])('%s gives the same bytes', (_, actions) => expect(apply(saved(WRITTEN), actions)).toBe(saved(WRITTEN)));
});

test.each([
  ['several items of a list', 'a:\n- 0\n- 1 # one\n- 2\n- 3\n', remove('$.a[0,2,3,0]'), 'a:\n- 1 # one\n'],
  ['several items in flow style', 'a: [0, 1, 2, 3]\n', remove('$.a[?@ != 2]'), 'a: [2]\n'],
  ['the last member', 'a:\n  b: 1\nc: 2\n', remove('$.a.b'), 'a: {}\nc: 2\n'],
  ['a value and its parent', 'a:\n  x: { x: 1 }\n  y: 1\n', remove('$..x'), 'a:\n  y: 1\n'],
  ['the key behind a dash', 'a:\n  - b: 1\n    c: 2\n', remove('$.a[0].b'), 'a:\n  - c: 2\n'],
  ['a member with its comment', 'a: 1\n# Of b\nb: 2\n# Of c\nc: 3\n', remove('$.b'), 'a: 1\n# Of c\nc: 3\n'],
  ['an anchor that is still used', 'a: &s { x: 1 }\nb: *s\n', remove('$.a'), 'b: { x: 1 }\n'],
  [
    'a merged key',
    'a: &s\n  x: 1\n  y: 2\nb:\n  <<: *s\n  z: 3\n',
    remove('$.b.x'),
    'a: &s\n  x: 1\n  y: 2\nb:\n  z: 3\n  y: 2\n',
  ],
])('removing %s', (_, text, actions, expected) => expect(apply(text, actions)).toBe(expected));

test.each([
  ['one use of an alias', 'a: &s\n  x: 1\nb: *s\nc: *s\n', update('$.b.x', 2), 'a: &s\n  x: 1\nb:\n  x: 2\nc: *s\n'],
  ['an anchor', 'a: &s\n  x: 1\nb: *s\n', update('$.a.x', 2), 'a: &s\n  x: 2\nb:\n  x: 1\n'],
  ['every use of an alias', 'a: &s\n  x: 1\nb: *s\n', update('$.*.x', 2), 'a: &s\n  x: 2\nb: *s\n'],
  ['a merged key', 'a: &s\n  x: 1\nb:\n  <<: *s\n', update('$.b.x', 2), 'a: &s\n  x: 1\nb:\n  <<: *s\n  x: 2\n'],
  ['a flow list', 'a: [x, "y"] # Kept\n', update('$.a', '["a, b"]'), 'a: [x, "y", "a, b"] # Kept\n'],
  ['with text in another script', 'a: x\n', update('$.a', 'Привет 😀'), 'a: Привет 😀\n'],
  ['an empty value', 'a:\nb: 1\n', update('$.a', 'x'), 'a: x\nb: 1\n'],
  [
    'an integer beyond 2^53',
    'a: 9223372036854775807\n',
    update('$.a', '9223372036854775806'),
    'a: 9223372036854775806\n',
  ],
  ['a numeric key', 'r:\n  404: { d: a }\n', update("$.r['404'].d", 'b'), 'r:\n  404: { d: b }\n'],
  ['__proto__', 'a: 1\n', update('$', '{ __proto__: { x: 1 } }'), 'a: 1\n__proto__: { x: 1 }\n'],
  [
    'constructor',
    'a: 1\n',
    update('$', '{ constructor: { prototype: { x: 1 } } }'),
    'a: 1\nconstructor: { prototype: { x: 1 } }\n',
  ],
])('updating %s', (_, text, actions, expected) => {
  expect(apply(text, actions)).toBe(expected);
  expect({}.x).toBeUndefined();
});

test('JSON keeps its indentation, key order and numbers', () => {
  const text = '{\n\t"b": 1.50,\n\t"2": [1, 2],\n\t"1": 9223372036854775807\n}';
  expect(apply(text, `${update('$', '{ c: { d: 2.0 } }')}\n${remove("$['2'][0]")}`)).toBe(
    '{\n\t"b": 1.50,\n\t"2": [2],\n\t"1": 9223372036854775807,\n\t"c": {\n\t\t"d": 2.0\n\t}\n}',
  );
  expect(apply('{"a":1}', update('$', '{ b: [1, 2] }'))).toBe('{"a":1,"b":[1,2]}');
});

test('another format keeps order and numbers, and strings stay strings', () => {
  const json = '{\n  "b": 1.50,\n  "2": 9223372036854775807,\n  "1": "no"\n}\n';
  const yaml = "b: 1.50\n'2': 9223372036854775807\n'1': 'no'\n";
  expect(apply(json, remove('$.x'), { format: 'yaml' })).toBe(yaml);
  expect(apply(yaml, remove('$.x'), { format: 'json' })).toBe(json);
});

test.each([
  ['a: [1\n', /^api\.yaml:\d+:\d+/],
  ['a: 1\na: 2\n', /^api\.yaml:2:1/],
  ['a: &s\n  b: *s\n', /alias \*s/],
  ['# Old\ra: 1\r', /api\.yaml: its lines end in CR alone/],
  ['- 1\n', /api\.yaml: a description must be an object/],
])('%j is refused by name', (text, message) => {
  expect(() => apply({ name: 'api.yaml', text }, remove('$.x'))).toThrow(message);
});

test.each([
  [
    'a key is added behind it',
    'a:\n  b: |\n    x\n      \n\n',
    update('$.a', '{ c: 1 }'),
    'a:\n  b: |\n    x\n      \n  c: 1\n\n',
  ],
  ['the key behind it is removed', 'a: |\n  x\nb: 1\n     \nc: 1\n', remove('$.b'), 'a: |\n  x\n\nc: 1\n'],
  ['it is new', 'a: 1\n     \nc: 1\n', update('$.a', '"x\\ny\\n"'), 'a: |\n  x\n  y\n\nc: 1\n'],
])('a line of spaces does not change a block of text when %s', (_, text, actions, expected) =>
  expect(apply(text, actions)).toBe(expected),
);

test('an edit that would change another value is refused', () => {
  // The alias refers to the anchor of a key, which the edit takes away.
  expect(() => apply({ name: 'api.yaml', text: '&k a: 1\nb: *k\n' }, remove('$.a'))).toThrow(
    'api.yaml:2:1: the changes cannot be written',
  );
});
