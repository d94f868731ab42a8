import fc from 'fast-check';
import { Router } from '../../../lib/traffic/router.js';
import { runs } from '../../support/property.js';
import { check, collection, entry, har } from '../../support/recordings.js';

const TEMPLATES = [
  '/pets/mine',
  '/pets/{id}',
  '/pets/{id}.json',
  '/pets/{id}:adopt',
  '/pets/{id}/toys',
  '/{kind}/mine/toys',
  '/{kind}/mine/food',
  '/{kind}/{id}',
  '/pets/',
  '/a b',
];

function find(templates, path) {
  const router = new Router();
  for (const template of templates) router.add(template, template);
  const [match] = router.find(path);
  return match && [match.target, Object.fromEntries(match.values)];
}

test.each([
  ['/pets/mine', ['/pets/mine', {}]],
  ['/pets/m%69ne', ['/pets/mine', {}]],
  ['/pets/7', ['/pets/{id}', { id: '7' }]],
  ['/pets/a%2Fb', ['/pets/{id}', { id: 'a%2Fb' }]],
  ['/pets/7.5.json', ['/pets/{id}.json', { id: '7.5' }]],
  ['/pets/7%3Aadopt', ['/pets/{id}:adopt', { id: '7' }]],
  ['/pets/mine/toys', ['/pets/{id}/toys', { id: 'mine' }]],
  ['/pets/mine/food', ['/{kind}/mine/food', { kind: 'pets' }]],
  ['/Pets/7', ['/{kind}/{id}', { kind: 'Pets', id: '7' }]],
  ['/pets/', ['/pets/', {}]],
  ['/a%20b', ['/a b', {}]],
  ['/pets', undefined],
  ['/cats/', undefined],
  ['/pets/7/toys/1', undefined],
])('%s finds %j, in any order of the paths', (path, expected) => {
  const orders = fc.shuffledSubarray(TEMPLATES, { minLength: TEMPLATES.length });
  fc.assert(
    fc.property(orders, templates => expect(find(templates, path)).toEqual(expected)),
    runs(10),
  );
});

const API = {
  openapi: '3.1.0',
  servers: [{ url: 'https://api.test/{version}', variables: { version: { default: 'v1', enum: ['v1', 'v2'] } } }],
  paths: { '/pets/mine': { get: {} }, '/pets/{id}': { get: {}, delete: {} } },
};

function outcomeOf(recording) {
  const { exercised, findings } = check(API, recording);
  return findings[0]?.message ?? exercised.map(({ method, path }) => `${method} ${path}`).join();
}

test.each([
  ['GET /v2/pets/mine', 'get /pets/mine'],
  ['DELETE /v1/pets/mine', 'delete /pets/{id}'],
  ['GET http://localhost/pets/7', 'get /pets/{id}'],
  ['PUT /v1/pets/7', 'PUT /v1/pets/7 uses a method that is not documented. The path has GET and DELETE.'],
  ['GET /v3/pets/7', 'GET /v3/pets/7 matches no documented path.'],
  ['GET /pets/7', 'GET /pets/7 matches no documented path. Did you mean "/v1/pets/{id}"?'],
  ['GET /v1/pets/7/', 'GET /v1/pets/7/ matches no documented path. Did you mean "/v1/pets/{id}"?'],
  [
    'GET http://localhost/mock/shop/pets/7',
    'GET /mock/shop/pets/7 matches no documented path. If "/mock/shop" is a base path, add a server with it to the description.',
  ],
])('%s', (line, expected) => expect(outcomeOf(har(entry(line, { status: 0 })))).toBe(expected));

test.each([
  ['{{baseUrl}}/pets/:id', 'get /pets/{id}'],
  ['{{baseUrl}}/{{kind}}/mine', 'get /pets/mine'],
  ['{{host}}/v1/pets/mine', 'get /pets/mine'],
])('%s in a collection', (url, expected) => expect(outcomeOf(collection([{ request: { url } }]))).toBe(expected));

test.each([
  ['/layers', '/layers'],
  ['/layers?find=version', '/layers'],
  ['/layers?arn=a&find=version', '/layers#find=version&arn'],
  ['/layers?action=Drop', '/layers?action=Drop'],
])('%s finds the path %s, by its suffix', (target, expected) => {
  const paths = Object.fromEntries(
    ['#find=version&arn', '', '?action=Drop'].map(suffix => [`/layers${suffix}`, { get: {} }]),
  );
  expect(check({ openapi: '3.0.3', paths }, har(entry(`GET ${target}`))).exercised[0].path).toBe(expected);
});

test.each([
  ['/{name}.{format}', '/a.b.json', 0],
  ['/{name}{format}', '/abcjson', 0],
  ['/{name}.{format}', '/a.json.xml', 1],
])('%s may be split in any way that fits %s', (path, target, count) => {
  const get = { parameters: [{ name: 'format', in: 'path', schema: { const: 'json' } }], responses: { 200: {} } };
  expect(check({ openapi: '3.1.0', paths: { [path]: { get } } }, har(entry(`GET ${target}`))).findings).toHaveLength(
    count,
  );
});
