import Ajv from 'ajv';
import fc from 'fast-check';
import { mergeOperations, toHttpService } from '../../../lib/traffic/index.js';
import { runs } from '../../support/property.js';
import { entry, har } from '../../support/recordings.js';

// What is seen only once is not required.
const operationOf = (...args) => toHttpService(har(entry(...args), entry(...args))).operations[0];
const required = list => Object.fromEntries(list.map(({ name, required }) => [name, required]));

test('what one side lacks becomes optional, and nothing is dropped', () => {
  const { operations, conflicts } = mergeOperations([
    operationOf('POST /a?q=1', { headers: { 'X-A': '1' }, reply: { id: 1 } }),
    operationOf('POST /a?Q=1', {
      headers: { 'x-a': '1', Cookie: 'theme=dark', Authorization: 'Bearer x' },
      body: {},
      reply: { id: 'a' },
    }),
  ]);
  const [{ request, responses, security }] = operations;
  expect([request.query, request.headers, request.cookie].map(required)).toEqual([
    { q: false, Q: false },
    { 'X-A': true },
    { theme: false },
  ]);
  expect([request.body.required, security]).toMatchObject([false, [[], [{ scheme: 'bearer' }]]]);
  expect(responses).toMatchObject([
    { contents: [{ schema: { properties: { id: { anyOf: [{ type: 'integer' }, { type: 'string' }] } } } }] },
  ]);
  expect(conflicts.map(({ message }) => message)).toEqual(
    expect.arrayContaining([
      'query parameter "q" is required only there',
      'response 200 application/json differs in its schema: type of "id" is string here and integer there',
    ]),
  );
});

test('templates merge by position, and schemas with constraints stay whole', () => {
  const item = (name, schema) => ({ get: { parameters: [{ name, in: 'path', required: true, schema }] } });
  const paths = {
    '/a/{x}': item('x', { type: 'integer', minimum: 1 }),
    '/a/{y}': item('y', { anyOf: [{ type: 'string' }, { type: 'boolean' }] }),
  };
  const { operations } = mergeOperations(toHttpService({ openapi: '3.1.0', paths }).operations);
  expect(operations).toMatchObject([
    {
      path: '/a/{x}',
      request: { path: [{ name: 'x', schema: { anyOf: [{ type: 'boolean' }, { type: 'string' }, { minimum: 1 }] } }] },
    },
  ]);
});

const { data } = fc.letrec(tie => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(1, 1.5, 'a', null, true),
    fc.array(tie('data'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('id', 'a', 'b'), tie('data'), { noNullPrototype: true }),
  ),
}));
const exchange = fc.record({
  line: fc.constantFrom('POST /a', 'POST /a?q=1', 'POST /a?q=x&r=1', 'POST /b/1', 'PUT /b/2'),
  status: fc.constantFrom(200, 404),
  body: data,
  reply: data,
});
const inputs = fc
  .array(exchange, { minLength: 1, maxLength: 6 })
  .map(list =>
    list.map(({ line, body, reply, status }) =>
      operationOf(line, { status, body: JSON.stringify(body), reply: JSON.stringify(reply) }),
    ),
  );

/** Without the order of anything, and without what only says where a part came from. */
function meaningOf(value) {
  if (Array.isArray(value)) return value.map(item => JSON.stringify(meaningOf(item))).sort();
  if (!value || typeof value !== 'object') return value;
  return Object.entries(value)
    .filter(([key]) => key !== 'key')
    .sort()
    .map(([key, inner]) => [key, meaningOf(inner)]);
}
const withoutPlaces = operations =>
  JSON.parse(
    JSON.stringify(operations, function (key, value) {
      return this.source && /^(id|source|pathSource)$/.test(key) ? undefined : value;
    }),
  );

test('order does not matter, merging again changes nothing, and every input fits', () => {
  const ajv = new Ajv();
  const contentsOf = ({ request, responses }, code) => [
    request.body.contents[0],
    responses.find(response => response.code === code).contents[0],
  ];
  fc.assert(
    fc.property(inputs, list => {
      const { operations } = mergeOperations(list);
      expect(meaningOf(withoutPlaces(mergeOperations(list.toReversed()).operations))).toEqual(
        meaningOf(withoutPlaces(operations)),
      );
      expect(mergeOperations(operations)).toEqual({ operations, conflicts: [] });
      expect(meaningOf(withoutPlaces(mergeOperations([...operations, ...list]).operations))).toEqual(
        meaningOf(withoutPlaces(operations)),
      );
      for (const input of list) {
        const merged = operations.find(({ method, path }) => method === input.method && path === input.path);
        const [own, wide] = [input, merged].map(operation => contentsOf(operation, input.responses[0].code));
        expect(own.map(({ examples }, index) => ajv.validate(wide[index].schema, examples[0].value))).toEqual([
          true,
          true,
        ]);
      }
    }),
    runs(60),
  );
});
