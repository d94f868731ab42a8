import { checkerOf } from '../../support/messages.js';

const securitySchemes = {
  header: { type: 'apiKey', in: 'header', name: 'X-Key' },
  query: { type: 'apiKey', in: 'query', name: 'key' },
  cookie: { type: 'apiKey', in: 'cookie', name: 'sid' },
  basic: { type: 'http', scheme: 'Basic' },
  bearer: { type: 'http', scheme: 'bearer' },
  oauth: { type: 'oauth2', flows: {} },
  openId: { type: 'openIdConnect', openIdConnectUrl: '/id' },
  tls: { type: 'mutualTLS' },
};
const send = (security, message, inherited) =>
  checkerOf({ security }, { root: { openapi: '3.1.0', security: inherited, components: { securitySchemes } } }).request(
    message,
  );
const authorized = value => ({ headers: { authorization: value } });

test.each([
  ['header', { headers: { 'x-key': 'a' } }, { headers: { 'X-Key': ' ' }, query: 'X-Key=a' }],
  ['query', { query: 'key=a' }, { query: 'KEY=a&key=' }],
  ['cookie', { headers: { Cookie: 'a=1; sid=2' } }, { headers: { Cookie: 'xsid=2', sid: '2' } }],
  ['basic', authorized('BASIC YTpi'), authorized('Bearer YTpi')],
  ['bearer', authorized('bearer a'), authorized('Bearer')],
  ['oauth', authorized('Bearer a'), authorized('Basic YTpi')],
  ['oauth', { query: 'access_token=a' }, { query: 'token=a' }],
  ['openId', authorized('DPoP a'), {}],
])('%s is met by %j, and not by %j', (name, good, bad) => {
  expect(send([{ [name]: [] }], good)).toEqual([]);
  expect(send([{ [name]: [] }], bad)).toMatchObject([{ place: ['request', 'security'], keyword: 'security' }]);
});

test('all schemes of any one alternative are needed', () => {
  const security = [{ header: [], query: [] }, { basic: [] }];
  expect(send(security, { headers: { 'X-Key': 'a' }, query: 'key=b' })).toEqual([]);
  expect(send(security, authorized('Basic YTpi'))).toEqual([]);
  expect(send(security, { query: 'key=b' })[0].message).toBe(
    'Credentials are missing: it needs "header" (the header "X-Key") with "query" (the query parameter "key") or "basic" (Authorization with the scheme "basic").',
  );
});

test.each([
  [undefined, 1],
  [[], 0],
  [[{ basic: [] }, {}], 0],
  [[{ tls: [] }], 0],
  [[{ undefinedScheme: [] }], 0],
])('the requirement %j, below one of the root', (security, count) => {
  expect(send(security, {}, [{ bearer: [] }])).toHaveLength(count);
});

test('of schemes that share the header Authorization, one is enough', () => {
  const security = [{ basic: [], oauth: [], header: [] }];
  expect(send(security, { headers: { authorization: 'Bearer a', 'x-key': 'b' } })).toEqual([]);
  expect(send(security, authorized('Bearer a'))).toHaveLength(1);
});
