import fs from 'node:fs';
import path from 'node:path';
import { BAD, BAD_SCHEMA, GOOD, RULE, runCore, withSchema } from '../support/command.js';
import { writeFiles } from '../support/lint.js';

const BASELINE = ['--baseline', 'baseline.json'];
const update = (folder, ...documents) => runCore(folder, [...BASELINE, '--update-baseline', ...documents]);
const stored = folder => fs.readFileSync(path.join(folder, 'baseline.json'), 'utf8');

// A file as users have it. Every later release must go on reading it.
const VERSION_1 = `{
  "version": 1,
  "findings": [
    {"file":"a.yaml","rule":"oas3-valid-schema-example","path":"/components/schemas/A/example","message":"Example must be an integer, but is the string \\"x\\"."},
    {"file":"parts/s.yaml","rule":"oas3-valid-schema-example","path":"/example","message":"Example must be an integer, but is the string \\"x\\"."}
  ]
}
`;
const FILES = {
  'b.yaml': withSchema('{ $ref: parts/s.yaml }'),
  'c.yaml': withSchema('{ $ref: parts/s.yaml }'),
  'a.yaml': BAD,
  'parts/s.yaml': BAD_SCHEMA,
};

test('the file is sorted, and records a shared finding once', async () => {
  const folder = writeFiles(FILES);
  expect(await update(folder, 'c.yaml', 'b.yaml', 'a.yaml')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('now records 2 findings'),
  });
  expect(stored(folder)).toBe(VERSION_1);
});

test('a version 1 file hides its findings, wherever the project is checked out', async () => {
  const result = await runCore({ ...FILES, 'baseline.json': VERSION_1 }, [...BASELINE, '*.yaml']);
  expect(result).toMatchObject({ status: 0, found: [], stderr: expect.stringContaining('hides 3 findings') });
});

test('it survives moved lines, inserted items and changed advice, and fails on what is new', async () => {
  const document = (before, more, added) => `openapi: 3.1.0
${before}paths:
  /a: { get: {} }
  /a: { put: { parameters: [${more}{ name: a, in: query, schema: { type: integer }, example: x }${added}] } }
components: { schemas: { A: { properties: { name: {}, ${more && 'age: {}'} }, example: { colour: 1 } }, B: { $ref: absent.yaml } } }
`;
  const folder = writeFiles({ 'a.yaml': document('', '', '') });
  await update(folder, 'a.yaml');
  const moved = ['# Moved\n\n', '{ name: first, in: query }, '];
  const elsewhere = { 'baseline.json': stored(folder) };
  expect(await runCore({ ...elsewhere, 'a.yaml': document(...moved, '') }, [...BASELINE, 'a.yaml'])).toMatchObject({
    status: 0,
    found: [],
  });

  const twin = ', { name: b, in: query, schema: { type: integer }, example: x }';
  expect(await runCore({ ...elsewhere, 'a.yaml': document(...moved, twin) }, [...BASELINE, 'a.yaml'])).toMatchObject({
    status: 1,
    found: ['a.yaml:6 oas3-valid-media-example'],
  });
});

test('an update keeps the entries of files that were not linted, and drops those that are fixed', async () => {
  const folder = writeFiles({ ...FILES, 'a.yaml': GOOD, 'baseline.json': VERSION_1 });
  expect((await runCore(folder, [...BASELINE, 'a.yaml'])).stderr).toContain('1 recorded finding is gone');
  await update(folder, 'a.yaml');
  expect(JSON.parse(stored(folder)).findings).toMatchObject([{ file: 'parts/s.yaml', rule: RULE }]);
});

test.each([
  ['{"version": 2, "findings": []}', 'it has version 2, and this release reads version 1'],
  ['{"name": "other"}', 'it is not a baseline file'],
  ['{"version": 1, "findings": [{}]}', 'finding 1 lacks'],
  ['<<<<<<< ours', 'JSON'],
])('%s is refused, and left as it is', async (text, cause) => {
  const { status, stderr, folder } = await update({ 'a.yaml': BAD, 'baseline.json': text }, 'a.yaml');
  expect([status, stderr, stored(folder)]).toEqual([2, expect.stringContaining(cause), text]);
});

test('a missing baseline is not taken for an empty one', async () => {
  expect(await runCore({ 'a.yaml': GOOD }, [...BASELINE, 'a.yaml'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Create it with --update-baseline'),
  });
});

describe('an entry of an earlier release goes on hiding its fault', () => {
  const recorded = (...findings) => ({
    version: 1,
    findings: findings.map(([file, rule, at, message]) => ({ file, rule, path: at, message })),
  });
  const WRONG = 'must be an integer, but is the string "x".';

  test.each([
    ['a syntax error in other words', withSchema('{ pattern: "\\d" }'), ['parser', '', 'Unknown escape sequence']],
    [
      'a reference that fails in other words',
      withSchema("{ $ref: '#none' }"),
      ['invalid-ref', '/components/schemas/A/$ref', "'#none' JSON pointer is invalid"],
    ],
    [
      'a key that was respelt',
      withSchema('{ additionalProperties: { type: integer }, example: { 1.10: x } }'),
      [RULE, '/components/schemas/A/example/1.1', `Example property "1.1" ${WRONG}`],
    ],
    [
      'a control character',
      withSchema('{ properties: { "\\e": { type: integer, example: x } } }'),
      [RULE, '/components/schemas/A/properties/\u001b/example', `Example ${WRONG}`],
    ],
  ])('%s', async (_, document, entry) => {
    const files = { 'a.yaml': document, 'baseline.json': recorded(['a.yaml', ...entry]) };
    const { found, stderr } = await runCore(files, [...BASELINE, 'a.yaml']);
    expect([found.filter(place => place.endsWith(entry[0])), stderr]).toEqual([
      [],
      expect.stringContaining('hides 1 finding.\n'),
    ]);
  });

  test.each(['{id}', 'a+json', 'a:b', '$a', 'a@b', 'a,b', 'é'])(
    'findings behind %s, which were one on the map',
    async key => {
      const files = {
        'a.yaml': `openapi: 3.0.3\npaths:\n  /a: { $ref: 'b.yaml#/paths/~1a~1${key}' }\n  /b: { $ref: 'b.yaml#/paths/~1b' }\n`,
        'b.yaml': `paths:\n  /a/${key}:\n    get: {}\n    put: {}\n  /b:\n    get: {}\n`,
        'baseline.json': recorded([
          'b.yaml',
          'operation-tags',
          '/paths',
          'Operation must have non-empty "tags" array.',
        ]),
      };
      const { found } = await runCore(files, [...BASELINE, '-r', 'spectral-strict', 'a.yaml']);
      expect(found.filter(place => place.endsWith('operation-tags'))).toEqual(['b.yaml:6 operation-tags']);
    },
  );
});
