import { formatDescription } from '../../lib/transform/index.js';
import style from '../../rulesets/style.js';
import { dedent, lint, spectralWith } from '../support/lint.js';

async function expectSorted(input, expected, sort = {}, sortComponents = []) {
  const [before, after] = [dedent(input), dedent(expected)];
  expect(formatDescription(before, { sort, sortComponents })).toBe(after);
  expect(formatDescription(after, { sort, sortComponents })).toBe(after);
  const crlf = text => text.replaceAll('\n', '\r\n');
  expect(formatDescription(crlf(before), { sort, sortComponents })).toBe(crlf(after));
  const rule = style.rules['key-order'];
  const spectral = spectralWith({
    rules: { order: { ...rule, then: { ...rule.then, functionOptions: { sort, sortComponents } } } },
  });
  expect([(await lint(before, spectral)).length > 0, await lint(after, spectral)]).toEqual([before !== after, []]);
}

test('comments move with their keys, and values keep their spelling', () =>
  expectSorted(
    `
    # About the file
    paths:
      /a:
        get:
          responses: {200: {content: {}, description: "Ok"}}
          parameters:
          - in: query # Where
            # What
            name: a
          summary: |
            Two
            lines

    ## Section

    info:
      x-max: 9223372036854775807
      # Of the version
      version: 1.50 # Kept
      title: 'T'
    openapi: 3.1.0
  `,
    `
    # About the file
    openapi: 3.1.0

    ## Section

    info:
      title: 'T'
      # Of the version
      version: 1.50 # Kept
      x-max: 9223372036854775807
    paths:
      /a:
        get:
          summary: |
            Two
            lines
          parameters:
          - # What
            name: a
            in: query # Where
          responses: {200: {description: "Ok", content: {}}}
  `,
  ));

test('an anchor stays ahead of its aliases, and is sorted as what they stand for', () =>
  expectSorted(
    `
    x-shared: &shared
      type: string
      title: S
    components:
      schemas:
        A: *shared
        B:
          format: date
          <<: *shared
          description: B
    openapi: 3.1.0
  `,
    `
    openapi: 3.1.0
    x-shared: &shared
      title: S
      type: string
    components:
      schemas:
        A: *shared
        B:
          <<: *shared
          description: B
          format: date
  `,
  ));

test('example data and names that look like fields stay', () => {
  const text = `
    openapi: 3.1.0
    components:
      schemas:
        A:
          properties: { type: {}, title: {}, parameters: { enum: [{ b: 1, a: 2 }] } }
          example: { type: 1, title: 2, parameters: [{ in: 1, name: 2 }], required: [b, a] }
  `;
  return Promise.all(
    [{}, { parameters: ['name'], required: [], example: [] }].map(sort => expectSorted(text, text, sort)),
  );
});

test('Swagger 2.0, in JSON', () =>
  expectSorted(
    '{"definitions": {"b": {}, "A": {}}, "host": "h", "swagger": "2.0", "parameters": {"p": {"type": "string", "in": "query", "name": "p"}}}',
    '{"swagger": "2.0", "host": "h", "definitions": {"A": {}, "b": {}}, "parameters": {"p": {"name": "p", "in": "query", "type": "string"}}}',
    {},
    ['schemas'],
  ));

test('keys by name, keys of members, and lists by attribute and by value', () =>
  expectSorted(
    `
    openapi: 3.1.0
    paths:
      /b: {}
      /a:
        get:
          parameters:
            # Second
            - { name: z, in: query }
            - $ref: '#/components/parameters/P'
          responses: { default: {}, 404: {}, 200: {} }
    components:
      parameters: { P: { name: m, in: query } }
      schemas:
        A: { properties: { b: { enum: [10, 9, b, A] }, a: {} }, required: [b, a] }
  `,
    `
    openapi: 3.1.0
    paths:
      /a:
        get:
          parameters:
            - $ref: '#/components/parameters/P'
            # Second
            - { in: query, name: z }
          responses: { 200: {}, 404: {}, default: {} }
      /b: {}
    components:
      parameters: { P: { in: query, name: m } }
      schemas:
        A: { properties: { a: {}, b: { enum: [9, 10, A, b] } }, required: [a, b] }
  `,
    { paths: [], responses: [], properties: [], enum: [], required: [], parameters: ['name'], 'parameters[*]': ['in'] },
  ));

test('a list stays if a reference counts on its order', () => {
  const text = `
    openapi: 3.1.0
    paths:
      /a: { parameters: [{ name: b }, { name: a }] }
      /b: { parameters: [{ $ref: '#/paths/~1a/parameters/0' }] }
  `;
  return expectSorted(text, text, {}, ['parameters']);
});

test('extensions go before or after a key', () =>
  expectSorted(
    'openapi: 3.1.0\ninfo: { x-c: 1, version: a, x-b: 1, title: b, x-a: 1 }',
    'openapi: 3.1.0\ninfo: { x-a: 1, title: b, x-b: 1, version: a, x-c: 1 }',
    { extensions: { 'x-a': { before: 'title' }, 'x-b': { after: 'title' } } },
  ));

test.each([
  ['path', '{ /a: { get: { tags: [z] } }, /a/b: {}, /a-b: { get: { tags: [m] } } }'],
  ['tags', '{ /a/b: {}, /a-b: { get: { tags: [m] } }, /a: { get: { tags: [z] } } }'],
])('paths by %s', (sortPathsBy, expected) =>
  expectSorted(
    'openapi: 3.1.0\npaths: { /a-b: { get: { tags: [m] } }, /a/b: {}, /a: { get: { tags: [z] } } }',
    `openapi: 3.1.0\npaths: ${expected}`,
    { sortPathsBy },
  ),
);

describe('a block of text keeps its value when it moves', () => {
  test.each([
    [
      'with a line of spaces of its own',
      '  description: |\n    A\n      \n  title: T\n',
      '  title: T\n  description: |\n    A\n      \n',
    ],
    [
      'above a line of spaces',
      '  description: |\n    A\n  title: T\n        \n',
      '  title: T\n  description: |\n    A\n\n',
    ],
    [
      'above a blank line, with +',
      '  description: |+\n    A\n  title: T\n\n',
      '  title: T\n  description: |+\n    A\n',
    ],
    [
      'above a comment',
      '  description: >\n    A\n  title: T\n\n      # Note\n',
      '  title: T\n  description: >\n    A\n\n  # Note\n',
    ],
  ])('%s', (_, before, after) => {
    for (const saved of [text => text, text => text.replaceAll('\n', '\r\n')])
      expect(formatDescription(saved(`openapi: 3.1.0\ninfo:\n${before}paths: {}\n`))).toBe(
        saved(`openapi: 3.1.0\ninfo:\n${after}paths: {}\n`),
      );
  });
});

test('an order in which an alias would mean another anchor is refused, with its line', () => {
  const text = 'openapi: 3.1.0\ninfo:\n  summary: &a One\n  version: *a\n  description: &a Two\n';
  expect(() => formatDescription({ name: 'api.yaml', text })).toThrow('api.yaml:4:3: the changes cannot be written');
});

test('a placeholder in braces is sorted with its key, but not converted', () => {
  const text = 'info: {{info}}\nopenapi: 3.1.0\n';
  expect(formatDescription(text)).toBe('openapi: 3.1.0\ninfo: {{info}}\n');
  expect(() => formatDescription(text, { format: 'json' })).toThrow(':2:8: mapping key must be a string scalar.');
});
