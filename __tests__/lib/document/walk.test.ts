import { Description } from '../../../lib/document/description.js';
import { SourceFile } from '../../../lib/document/node.js';
import { resolveUri, toUri } from '../../../lib/document/uri.js';
import { walkOf } from '../../../lib/document/walk.js';

const walk = (data, version = 3.1) =>
  walkOf(new Description(new SourceFile(null, data), version, { find: () => undefined }));
const places = visits => visits.map(({ node }) => node.path.join('/')).sort();

test('visits an object once and records each use', () => {
  const use = () => ({ responses: { 200: { $ref: '#/components/responses/R' } } });
  const [response, ...others] = walk({
    paths: { '/a': { get: use(), put: use() } },
    components: { responses: { R: {} } },
  }).all('Response');
  expect(others).toEqual([]);
  expect(response.uses.map(({ holder }) => holder.kind).sort()).toEqual(['Components', 'Responses', 'Responses']);
});

test('takes neither data nor extensions for schemas, unless a reference does', () => {
  const A = {
    example: { properties: { a: {} } },
    'x-old': { items: {} },
    items: { $ref: '#/x-shared' },
    not: { $ref: '#/components/schemas/A/example' },
  };
  expect(places(walk({ components: { schemas: { A } }, 'x-shared': {} }).all('Schema'))).toEqual([
    'components/schemas/A',
    'components/schemas/A/items',
    'components/schemas/A/not',
    'x-shared',
  ]);
});

test('follows a chain of references longer than the call stack', () => {
  const schemas = Object.fromEntries(
    Array.from({ length: 20_000 }, (_, n) => [n, { items: { $ref: `#/components/schemas/${n + 1}` } }]),
  );
  expect(walk({ components: { schemas } }).all('Schema')).toHaveLength(40_000);
});

test('ends on data that loops in memory', () => {
  const A = { properties: {} };
  A.properties.self = A;
  expect(places(walk({ components: { schemas: { A } } }).all('Schema'))).toEqual(['components/schemas/A']);
});

test.each([
  ['/api/openapi.yaml', './all%20parts/a.yaml', '/api/all parts/a.yaml'],
  ['c:/api/openapi.yaml', '..\\a.yaml', 'C:\\a.yaml'],
  ['/100%/#1/openapi.yaml', 'a.yaml', '/100%/#1/a.yaml'],
  ['openapi.yaml', '../a.yaml', '../a.yaml'],
  ['https://example.com/api/openapi.yaml', '/a.yaml?v=1', 'https://EXAMPLE.com/a.yaml?v=1'],
])('from %s, %s is the file %s', (from, reference, name) => {
  expect(resolveUri(reference, toUri(from))).toBe(toUri(name));
});
