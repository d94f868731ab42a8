// What a recording cannot show is no fault.
import zlib from 'node:zlib';
import { check, collection, entry, har, saved } from '../../support/recordings.js';

const INTEGER = { type: 'integer' };
const THING = { type: 'object', required: ['n'], properties: { n: INTEGER, ids: { type: 'array', items: INTEGER } } };
const FORM = 'application/x-www-form-urlencoded';
const content = {
  'application/json': { schema: THING },
  [FORM]: { schema: THING, encoding: { ids: { explode: false } } },
};
const API = {
  openapi: '3.1.0',
  paths: {
    '/a': {
      get: { parameters: [{ name: 'n', in: 'query', schema: INTEGER }], responses: { 200: { content } } },
      post: { requestBody: { required: true, content }, responses: { 200: {}, 400: {} } },
    },
  },
};
const rulesOf = recording => check(API, recording).findings.map(({ rule }) => rule.replace('traffic-', ''));
const post = (body, header) => ({ method: 'POST', url: '{{baseUrl}}/a', body, header });
const raw = text => post({ mode: 'raw', raw: text });
const urlencoded = fields =>
  post({ mode: 'urlencoded', urlencoded: Object.entries(fields).map(([key, value]) => ({ key, value })) });

test.each([
  ['a variable', { request: '{{baseUrl}}/a?n={{n}}' }, []],
  ['a placeholder', { request: '{{baseUrl}}/a?n=<integer>' }, []],
  [
    'a variable with a wrong value',
    { request: '{{baseUrl}}/a?n={{n}}', variable: [{ key: 'n', value: 'x' }] },
    ['parameter'],
  ],
  ['variables and comments in JSON', { request: raw('{"n": 1{{n}}, /* c */ "ids": ["{{id}}", "<long>"]}') }, []],
  ['a fault beside a variable', { request: raw('{"n": {{n}}, "ids": 1}') }, ['request-body']],
  ['a body that is one variable', { request: raw('{{body}}') }, []],
  ['a leftover body of a GET', { request: { ...raw('{}'), method: 'GET' } }, []],
  ['commas in a listed field', { request: urlencoded({ n: '1', ids: '1,2' }) }, []],
  ['a response for any status', { request: '{{baseUrl}}/a', response: [{ name: 'Other' }] }, []],
  ['a fault in a saved response', { request: '{{baseUrl}}/a', response: [saved('A', 200, {})] }, ['response-body']],
  [
    'a request that was saved with its refusal',
    {
      request: raw('{"n":1}'),
      response: [
        { code: 400, originalRequest: post({ mode: 'raw', raw: 'x' }, [{ key: 'Content-Type', value: 'text/csv' }]) },
      ],
    },
    [],
  ],
])('in a collection, %s', (_, item, expected) => expect(rulesOf(collection([item]))).toEqual(expected));

const withRequest = (line, more) => ({ request: { ...entry(line).request, ...more } });
const withContent = (recorded, headers = []) => ({
  ...entry('GET /a'),
  response: { status: 200, headers, content: recorded },
});

test.each([
  ['braces are text', entry('GET /a?n={{n}}'), ['parameter']],
  ['a placeholder is text', entry('POST /a', { body: { n: '<integer>' } }), ['request-body']],
  ['a body that was not kept', withRequest('POST /a', { bodySize: 9, postData: { mimeType: 'application/json' } }), []],
  ['a tunnel', withRequest('CONNECT /a', { url: 'api.test:443' }), []],
  ['a preflight', entry('OPTIONS /a', { headers: { 'Access-Control-Request-Method': 'POST' } }), []],
  [
    'a body that is still compressed',
    withContent({ mimeType: 'application/json', encoding: 'base64', text: zlib.gzipSync('{}').toString('base64') }, [
      { name: 'Content-Encoding', value: 'gzip' },
    ]),
    ['response-body'],
  ],
])('in a HAR file, %s', (_, recorded, expected) => expect(rulesOf(har(recorded))).toEqual(expected));

test('a fault is listed ten times, and then counted', () => {
  const { findings } = check(API, har(...Array.from({ length: 25 }, (_, n) => entry(`GET /a?n=x${n}`))));
  expect([findings.length, findings[9].message]).toEqual([
    10,
    expect.stringMatching(/The same goes for 15 later exchanges\.$/),
  ]);
});
