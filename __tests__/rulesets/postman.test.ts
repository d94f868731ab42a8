import postman from '../../rulesets/postman.js';
import { lint, spectralWith } from '../support/lint.js';
import { collection, saved } from '../support/recordings.js';

const findings = async (...items) =>
  (await lint(collection(items), spectralWith(postman))).map(({ rule, path, message }) => [rule, path, message]);

test('a field whose type differs between saved responses', async () => {
  const first = {
    request: '{{baseUrl}}/pets/{{id}}',
    response: [saved('One', 200, { age: 1, tag: null, extra: [1, 'a'] }), saved('Gone', 404, { age: 'x' })],
  };
  const second = {
    request: '{{baseUrl}}/pets/{{other}}',
    response: [saved('Two', 200, { age: '1', tag: 'a', extra: [true] }), saved('Three', 200, { age: 1.5 })],
  };
  expect(await findings(first, second)).toEqual([
    [
      'postman-operation-conflicts',
      'item/1/response/0/body',
      'In the 200 response of "GET /pets/{{other}}", "age" is a string here and a number in "One".',
    ],
  ]);
});

test('bodies that do not parse, though variables and comments may stand in them', async () => {
  const request = raw => ({
    method: 'POST',
    url: 'a.test/a',
    body: { mode: 'raw', raw, options: { raw: { language: 'json' } } },
  });
  expect(
    await findings(
      { request: request('{"a": {{a}} /* b */}'), response: [saved('Cut', 200, '{"a":')] },
      { request: request('{a: 1}') },
    ),
  ).toEqual([
    [
      'postman-json-body',
      'item/0/response/0/body',
      expect.stringContaining('This response body of "POST /a" is not JSON.'),
    ],
    ['postman-json-body', 'item/1/request/body/raw', expect.stringContaining('This request body')],
  ]);
});

test('a path variable with no definition, and a malformed item among sound ones', async () => {
  const url = { raw: '{{baseUrl}}/a/:x/:y', variable: [{ key: 'x', value: '' }] };
  expect(await findings({ name: 'Empty' }, { request: { url } })).toEqual([
    ['postman-item', 'item/0', expect.stringContaining('was skipped')],
    [
      'postman-path-variable',
      'item/1/request/url',
      `":y" in "GET /a/:x/:y" has no definition. Add it to the URL's variables.`,
    ],
  ]);
});

test('the values of a JSON Patch may differ in type', async () => {
  const patch = (path, value) => ({
    request: {
      method: 'PATCH',
      url: 'a.test/a',
      body: { mode: 'raw', raw: JSON.stringify([{ op: 'add', path, value }]) },
    },
  });
  expect(await findings(patch('/name', 'Rex'), patch('/age', 3))).toEqual([]);
});
