import { brief, checkerOf } from '../../support/messages.js';

const INTEGER = { type: 'integer' };
const LIST = { type: 'array', items: INTEGER };
// Each allows one value, so a test passes only if that value was decoded.
const SCHEMAS = [
  { type: 'string', const: '' },
  { type: 'string', const: 'red' },
  { ...LIST, const: [1, 2, 3] },
  { type: 'object', properties: { x: INTEGER, y: INTEGER }, const: { x: 1, y: 3 } },
];

function send(parameter, text) {
  const message = {
    path: { path: text },
    query: { query: text },
    querystring: { query: text },
    header: { headers: { P: text } },
    cookie: { headers: { Cookie: text } },
  }[parameter.in];
  return checkerOf({ parameters: [{ name: 'p', required: true, ...parameter }] }).request(message);
}

// The empty text, a text, a list and an object. Null is a combination that the specification leaves undefined.
const STYLES = [
  ['path', 'matrix', false, ';p', ';p=red', ';p=1,2,3', ';p=x,1,y,3'],
  ['path', 'matrix', true, ';p', ';p=red', ';p=1;p=2;p=3', ';x=1;y=3'],
  ['path', 'label', false, '.', '.red', '.1,2,3', '.x,1,y,3'],
  ['path', 'label', true, '.', '.red', '.1.2.3', '.x=1.y=3'],
  ['path', 'simple', false, '', 'red', '1,2,3', 'x,1,y,3'],
  ['path', 'simple', true, '', 'red', '1,2,3', 'x=1,y=3'],
  ['header', 'simple', false, '', 'red', '1, 2,3', 'x,1,y,3'],
  ['header', 'simple', true, '', 'red', '1,2,3', 'x=1,y=3'],
  ['query', 'form', false, 'p=', 'p=red', 'p=1,2,3', 'p=x,1,y,3'],
  ['query', 'form', true, 'p=', 'p=red', 'p=1&p=2&p=3', 'x=1&y=3'],
  ['query', 'spaceDelimited', false, null, null, 'p=1%202%203', 'p=x%201%20y%203'],
  ['query', 'pipeDelimited', false, null, null, 'p=1%7C2%7C3', 'p=x%7C1%7Cy%7C3'],
  ['query', 'deepObject', false, null, null, null, 'p%5Bx%5D=1&p%5By%5D=3'],
  ['query', 'deepObject', true, null, null, null, 'p[x]=1&p[y]=3'],
  ['cookie', 'form', false, 'p=', 'p=red', 'p=1,2,3', 'p=x,1,y,3'],
  ['cookie', 'form', true, 'p=', 'p=red', 'p=1&p=2&p=3', 'x=1&y=3'],
  ['cookie', 'cookie', false, 'p=', 'p=red', 'p=1,2,3', 'p=x,1,y,3'],
  ['cookie', 'cookie', true, 'p=', 'p=red', 'p=1; p=2; p=3', 'x=1; y=3'],
].flatMap(([location, style, explode, ...texts]) =>
  texts.flatMap((text, index) => (text === null ? [] : [[location, style, explode, text, SCHEMAS[index]]])),
);

test.each(STYLES)('%s, %s, exploded %s: %j', (location, style, explode, text, schema) => {
  const parameter = { in: location, style, explode, schema };
  expect(send(parameter, text)).toEqual([]);
  expect(send(parameter, `${text}4`)).not.toEqual([]);
});

const TEXTS = { type: 'array', items: { type: 'string' } };
const FORM = 'application/x-www-form-urlencoded';
const POINT = { type: 'object', required: ['x'], properties: { x: INTEGER } };

test.each([
  ['an escaped comma', { in: 'query', explode: false, schema: { ...TEXTS, const: ['a,b', 'c'] } }, 'p=a%2Cb,c', []],
  ['a plus in a query', { in: 'query', schema: { const: 'a b+' } }, 'p=a+b%2B', []],
  ['a plus in a path', { in: 'path', schema: { const: 'a+b c' } }, 'a+b%20c', []],
  ['escapes in a header', { in: 'header', schema: { const: 'a%20b' } }, 'a%20b', []],
  ['escapes in cookie style', { in: 'cookie', style: 'cookie', schema: { const: 'a%20b' } }, 'p=a%20b', []],
  ['escapes in a form cookie', { in: 'cookie', schema: { const: 'a b' } }, 'p=a%20b', []],
  ['a broken escape', { in: 'query', schema: { const: '%zz%ff' } }, 'p=%zz%ff', []],
  ['the name of another', { in: 'path', style: 'matrix', schema: INTEGER }, ';q=1', ['request.path.p style']],
  ['a repeated scalar', { in: 'query', schema: INTEGER }, 'p=1&p=2', ['request.query.p type']],
  ['a wrong item', { in: 'query', schema: LIST }, 'p=1&p=x', ['request.query.p.1 type']],
  ['a missing one', { in: 'query', schema: INTEGER }, 'q=1', ['request.query.p required']],
  ['braces', { in: 'query', schema: INTEGER }, 'p={{n}}', ['request.query.p type']],
  [
    'a free form',
    { in: 'query', schema: { type: 'object', additionalProperties: INTEGER } },
    'a=1&b=x',
    ['request.query.p.b type'],
  ],
  ['digits as keys', { in: 'query', style: 'deepObject', schema: { type: 'object', const: { 0: 'a' } } }, 'p[0]=a', []],
  [
    'JSON',
    { in: 'query', content: { 'application/json': { schema: POINT } } },
    'p=%7B"x":"1"%7D',
    ['request.query.p.x type'],
  ],
  ['no JSON', { in: 'header', content: { 'application/json': { schema: POINT } } }, '{', ['request.header.p syntax']],
  ['a whole query', { in: 'querystring', content: { [FORM]: { schema: POINT } } }, 'x=1', []],
  [
    'a wrong whole query',
    { in: 'querystring', content: { [FORM]: { schema: POINT } } },
    'x=a',
    ['request.querystring.x type'],
  ],
  [
    'JSON as the query',
    { in: 'querystring', content: { 'application/json': { schema: POINT } } },
    '%7B%7D',
    ['request.querystring required'],
  ],
])('%s', (_, parameter, text, expected) => expect(brief(send(parameter, text))).toEqual(expected));

test('a free-form query leaves other parameters and API keys alone', () => {
  const rest = { name: 'rest', in: 'query', schema: { type: 'object', additionalProperties: INTEGER } };
  const components = { securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'key' } } };
  const operation = { security: [{ key: [] }], parameters: [rest, { name: 'q', in: 'query', schema: {} }] };
  const { request } = checkerOf(operation, { root: { openapi: '3.1.0', components } });
  expect(request({ query: 'q=x&key=y&n=1' })).toEqual([]);
});

test.each([
  ['csv', 'p=1,2'],
  ['ssv', 'p=1%202'],
  ['tsv', 'p=1%092'],
  ['pipes', 'p=1|2'],
  ['multi', 'p=1&p=2'],
])('the collection format %s of 2.0', (collectionFormat, query) => {
  const parameters = [{ name: 'p', in: 'query', collectionFormat, ...LIST, enum: [[1, 2]] }];
  expect(checkerOf({ parameters }, { root: { swagger: '2.0' } }).request({ query })).toEqual([]);
});

test.each([
  [{ type: 'string', format: 'date-time' }, 'p=2024-01-01T00:00:00+01:00', 'write %2B for a plus'],
  [LIST, 'p=1,2', 'Repeat the name for each item'],
])('a message names the usual cause: %j', (schema, query, advice) => {
  expect(send({ in: 'query', schema }, query)).toMatchObject([{ message: expect.stringContaining(advice) }]);
});
