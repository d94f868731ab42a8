import zlib from 'node:zlib';
import { brief, checkerOf } from '../../support/messages.js';

const INTEGER = { type: 'integer' };
const USER = {
  type: 'object',
  required: ['id', 'email'],
  properties: { id: { ...INTEGER, readOnly: true }, email: { type: 'string', format: 'email' } },
};
const FORM = 'application/x-www-form-urlencoded';

const send = (content, type, body, headers = {}) =>
  checkerOf({ requestBody: { required: true, content } }).request({
    headers: { 'content-type': type, ...headers },
    body,
  });
const sendJson = (schema, body, type = 'application/json', headers = {}) =>
  send({ 'application/json': { schema } }, type, body, headers);

test('a violation has its place, its keyword and our message', () => {
  expect(sendJson(USER, '{"email":"x"}')).toEqual([
    {
      place: ['request', 'body', 'email'],
      keyword: 'format',
      message: expect.stringMatching(/^Request body property "email" must be an email address/),
    },
  ]);
});

test.each([
  [undefined, ['request.body required']],
  ['{', ['request.body syntax']],
  ['{}', ['request.body required']],
  ['{"email":"a@example.com","emial":1}', ['request.body.emial undeclared']],
  ['['.repeat(5000) + ']'.repeat(5000), ['request.body syntax']],
])('the JSON body %#', (body, expected) => expect(brief(sendJson(USER, body))).toEqual(expected));

test.each([
  ['application/json; version=1', 'application/json; version=1'],
  ['APPLICATION/JSON;Version="2";charset=utf-8', 'application/json; version=2'],
  ['application/problem+json', 'application/*+json'],
  ['text/plain', 'text/*'],
])('%s is checked as %s', (sent, chosen) => {
  const types = ['*/*', 'text/*', 'application/*+json', 'application/json; version=1', 'application/json; version=2'];
  const content = Object.fromEntries(types.map(type => [type, { schema: type === chosen ? { const: 1 } : false }]));
  expect([send(content, sent, '1'), brief(send(content, sent, '2'))]).toEqual([[], ['request.body const']]);
});

test('a parameter with another value is another media type', () => {
  expect(send({ 'application/json; v=1': {} }, 'application/json; v=2', '1')).toMatchObject([
    {
      keyword: 'contentType',
      message: 'Request body is application/json; v=2, but only application/json; v=1 is documented.',
    },
  ]);
});

test.each([
  ['utf-8', Buffer.from('\ufeff"é"'), []],
  ['ISO-8859-1', Buffer.from('"é"', 'latin1'), []],
  ['utf-16le', Buffer.from('"é"', 'utf16le'), []],
  ['utf-8', Buffer.from('"é"', 'latin1'), ['request.body syntax']],
  ['klingon', Buffer.from('"é"'), ['request.body syntax']],
])('the charset %s, %#', (charset, bytes, expected) => {
  expect(brief(sendJson({ const: 'é' }, bytes, `application/json; charset=${charset}`))).toEqual(expected);
});

test.each([
  ['gzip', zlib.gzipSync('"a"'), 'type'],
  ['deflate', zlib.deflateSync('"a"'), 'type'],
  ['deflate', zlib.deflateRawSync('"a"'), 'type'],
  ['gzip, br', zlib.brotliCompressSync(zlib.gzipSync('"a"')), 'type'],
  ['identity', Buffer.from('"a"'), 'type'],
  ['gzip', Buffer.from('1'), 'syntax'],
  ['compress', Buffer.from('?'), undefined],
])('the content coding %s, %#', (coding, bytes, keyword) => {
  expect(sendJson(INTEGER, bytes, 'application/json', { 'Content-Encoding': coding })[0]?.keyword).toBe(keyword);
});

const POINT = { type: 'object', required: ['x'], properties: { x: INTEGER } };
const LIST = { type: 'array', items: INTEGER, minItems: 2 };

test.each([
  [POINT, undefined, 'a=%7B%22x%22%3A1%7D', 'a={"x":"1"}'],
  [{ type: 'array', items: POINT }, undefined, 'a={"x":1}&a={"x":2}', 'a={"x":1}&a={}'],
  [LIST, undefined, 'a=1&a=2', 'a=1'],
  [LIST, { explode: false }, 'a=1,2', 'a=1&a=2'],
  [LIST, { style: 'pipeDelimited' }, 'a=1|2', 'a=1|b'],
  [POINT, { style: 'deepObject', explode: true }, 'a[x]=1', 'a[x]=b'],
  [POINT, { explode: true }, 'x=1', 'x=b'],
  [{ type: 'string' }, { contentType: 'application/json' }, 'a="b"', 'a=b'],
])('a form field of %j, encoded by %j', (schema, encoding, good, bad) => {
  const content = { [FORM]: { schema: { required: ['a'], properties: { a: schema } }, encoding: { a: encoding } } };
  expect([good, bad].map(body => send(content, FORM, body).length)).toEqual([0, 1]);
});

describe('a multipart form', () => {
  const content = {
    'multipart/form-data': {
      schema: { required: ['photo'], properties: { photo: {}, at: POINT, n: INTEGER } },
      encoding: { photo: { contentType: 'image/png, image/gif', headers: { 'X-Size': { schema: INTEGER } } } },
    },
  };
  const part = (name, value, ...headers) =>
    [`--b\r\nContent-Disposition: form-data; name=${name}`, ...headers, '', value, ''].join('\r\n');
  const photo = (...headers) => part('"photo"; filename="a"', '\xff\0', ...headers);

  test.each([
    [photo('Content-Type: image/gif') + part('"at"', '{"x":1}') + part('n', '2'), []],
    [part('"n"', '2'), ['request.body required']],
    [photo() + part('"at"', '{"x":true}', 'Content-Type: application/json'), ['request.body.at.x type']],
    [photo('Content-Type: text/html'), ['request.body.photo contentType']],
    [photo('X-Size: big'), ['request.body.photo type']],
    ['--b\r\nContent-Disposition: form-data\r\n', ['request.body syntax']],
  ])('%#', (parts, expected) => {
    const body = Buffer.from(`${parts}--b--\r\n`, 'latin1');
    expect(brief(send(content, 'multipart/form-data; boundary="b"', body))).toEqual(expected);
  });
});

describe('a response', () => {
  const json = schema => ({ content: { 'application/json': { schema } } });
  const { response } = checkerOf({
    responses: {
      200: { ...json(USER), headers: { 'X-Left': { required: true, schema: INTEGER } } },
      404: {},
      '4XX': json({ const: 4 }),
    },
  });
  const headers = { 'Content-Type': 'application/json', 'x-left': '1' };

  test.each([
    [{ headers, body: '{"id":1,"email":"a@example.com"}' }, []],
    [{ headers, body: '{"email":"a@example.com"}' }, ['response.body required']],
    [{}, ['response.header.X-Left required']],
    [{ status: 400, headers, body: '5' }, ['response.body const']],
    [{ status: 500 }, ['response.status status']],
  ])('%j', (message, expected) => expect(brief(response(message))).toEqual(expected));

  test('with a body where its status has none', () => {
    expect(response({ status: 404, headers, body: '4' })).toMatchObject([
      { message: 'Response body is application/json, but no body is documented for status 404.' },
    ]);
  });
});
