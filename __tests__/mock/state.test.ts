import { Store } from '../../lib/mock/state/store.js';
import { json, mockOfPaths } from '../support/server.js';

const [TEXT, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const petWith = id => ({
  type: 'object',
  required: ['id', 'name'],
  properties: {
    id: { ...id, readOnly: true },
    name: TEXT,
    age: INTEGER,
    secret: { ...TEXT, writeOnly: true },
    status: { ...TEXT, default: 'new' },
  },
});
const listOf = items => ({ type: 'array', items });

function resource(path, { id = INTEGER, one = petWith(id), many = listOf(one), sent = one, parameter = 'petId' } = {}) {
  const requestBody = {
    content: {
      ...json(sent).content,
      'application/json-patch+json': {},
      'application/x-www-form-urlencoded': { schema: sent },
    },
  };
  const responses = { 200: json(one) };
  return {
    [path]: {
      get: { responses: { 200: json(many) } },
      post: { requestBody, responses: { 201: { ...json(one), headers: { Location: { schema: TEXT } } } } },
    },
    [`${path}/{${parameter}}`]: {
      parameters: [{ name: parameter, in: 'path', schema: id }],
      get: { responses },
      put: { requestBody, responses },
      patch: { requestBody: { content: { '*/*': {} } }, responses },
      delete: { responses: { 204: {} } },
    },
  };
}

const stateful = (paths, options) => mockOfPaths(paths, { stateful: true, errors: true, ...options });

test('what is created can be listed, read, changed and deleted', async () => {
  const mock = await stateful(resource('/pets'));
  const rex = { id: 1, name: 'Rex', age: 3, status: 'new' };
  expect((await mock('GET /pets')).data).toEqual([]);
  const created = await mock('POST /pets', { body: { id: 9, name: 'Rex', age: 3, secret: 's', other: 1 } });
  expect([created.status, created.headers.location, created.data]).toEqual([201, '/pets/1', rex]);
  await mock('POST /pets', {
    body: 'name=Tom&age=4',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });
  expect((await mock('GET /pets')).data).toEqual([rex, { id: 2, name: 'Tom', age: 4, status: 'new' }]);
  expect((await mock('PATCH /pets/1', { body: { age: null, status: 'sold' } })).data).toEqual({
    id: 1,
    name: 'Rex',
    status: 'sold',
  });
  expect((await mock('PATCH /pets/1', { body: [{ op: 'add', path: '/age', value: 5 }] })).data.age).toBe(5);
  expect((await mock('PATCH /pets/1', { body: [{ op: 'add', path: '/__proto__/a', value: 5 }] })).status).toBe(422);
  await mock('PUT /pets/1', { body: { name: 'Max' } });
  expect((await mock('GET /pets/1')).data).toEqual({ id: 1, name: 'Max', status: 'new' });
  const statuses = [];
  for (const line of ['DELETE /pets/1', 'DELETE /pets/1', 'GET /pets/1', 'GET /pets/1?__code=200', 'GET /pets/2'])
    statuses.push((await mock(line)).status);
  expect(statuses).toEqual([204, 404, 404, 200, 200]);
  mock.reset();
  expect((await mock('GET /pets')).data).toEqual([]);
});

test('an invalid request stores nothing', async () => {
  const mock = await stateful(resource('/pets'));
  await mock('POST /pets', { body: { name: 1 } });
  await mock('POST /pets', { body: { name: 'a' }, headers: { accept: 'text/csv' } });
  expect((await mock('GET /pets')).data).toEqual([]);
});

test.each([
  [TEXT, false],
  [{ ...TEXT, format: 'uuid' }, false],
  [{ ...TEXT, format: 'uuid' }, true],
  [{ ...TEXT, pattern: '^pet_[a-z]{6}$' }, false],
  [{ ...INTEGER, minimum: 1000 }, true],
])('new ids fit %j, also in the path; dynamic: %s', async (id, dynamic) => {
  const mock = await stateful(resource('/pets', { id }), { dynamic });
  const created = await Promise.all(['a', 'b', 'c'].map(name => mock('POST /pets', { body: { name } })));
  const read = await Promise.all(created.map(({ headers }) => mock(`GET ${headers.location}`)));
  expect(read.map(({ status, data }) => [status, data])).toEqual(created.map(({ data }) => [200, data]));
  expect(new Set(read.map(({ data }) => data.id)).size).toBe(3);
});

test('wrappers are filled, with their counts', async () => {
  const pet = petWith(INTEGER);
  const meta = { type: 'object', properties: { total: INTEGER, next: TEXT } };
  const many = {
    type: 'object',
    required: ['hasMore'],
    properties: { errors: listOf(TEXT), pets: listOf(pet), meta, hasMore: { type: 'boolean' } },
  };
  const mock = await stateful(resource('/pets', { one: { type: 'object', properties: { data: pet } }, many }));
  const rex = { id: 1, name: 'Rex', status: 'new' };
  expect((await mock('POST /pets', { body: { data: { name: 'Rex' } } })).data).toEqual({ data: rex });
  expect((await mock('GET /pets')).data).toEqual({ pets: [rex], meta: { total: 1 }, hasMore: false });
});

test('a new item has empty lists, and a count that is named after the list is kept', async () => {
  const one = {
    type: 'object',
    required: ['toys'],
    properties: { id: INTEGER, toys: { ...listOf(TEXT), readOnly: true } },
  };
  const many = { type: 'object', properties: { pets: listOf(one), petsCount: INTEGER, totalPages: INTEGER } };
  const mock = await stateful(resource('/pets', { one, many }));
  await mock('POST /pets', { body: {} });
  expect((await mock('GET /pets')).data).toEqual({ pets: [{ id: 1, toys: [] }], petsCount: 1 });
});

test('a key that the client gives is kept, and taken only once', async () => {
  const one = { type: 'object', properties: { id: INTEGER, login: TEXT } };
  const mock = await stateful(resource('/users', { one, id: TEXT, parameter: 'login' }));
  const statuses = [];
  for (let turn = 0; turn < 2; turn++) statuses.push((await mock('POST /users', { body: { login: 'a b' } })).status);
  expect([statuses, (await mock('GET /users/a%20b')).data.login]).toEqual([[201, 409], 'a b']);
});

test('each parent has its own items, which go with it', async () => {
  const mock = await stateful({
    ...resource('/owners', { parameter: 'ownerId' }),
    ...resource('/owners/{ownerId}/pets'),
  });
  for (const path of ['/owners', '/owners/1/pets']) await mock(`POST ${path}`, { body: { name: 'a' } });
  const counts = () => Promise.all([1, 2].map(async id => (await mock(`GET /owners/${id}/pets`)).data.length));
  expect(await counts()).toEqual([1, 0]);
  await mock('DELETE /owners/1');
  expect(await counts()).toEqual([0, 0]);
});

test.each([[{ items: 2, characters: 1000 }], [{ items: 1000, characters: 20 }]])(
  'past %j, the store forgets what was written longest ago',
  limits => {
    const store = new Store(limits);
    for (const n of [1, 2, 1, 3]) store.set('c', String(n), { n });
    expect(store.list('c')).toEqual([{ n: 1 }, { n: 3 }]);
  },
);
