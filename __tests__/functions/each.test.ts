import { casing } from '@stoplight/spectral-functions';
import { each } from '../../functions/index.js';
import { api, expectMarked, lint, schemas, spectralWith } from '../support/lint.js';

const withEach = (functionOptions, message = '{{error}}') =>
  spectralWith({ rules: { mine: { given: '$', message, then: { function: each, functionOptions } } } });
const check = (options, input) => expectMarked(input, /^mine$/, withEach(options));

test('reaches each object once, in any file, and no example data', () =>
  check(
    { kind: 'Schema', field: 'description', function: 'truthy' },
    {
      'api.yaml': schemas(
        '3.1',
        `
        A:
          description: D
          example: { properties: { a: {} } }
          properties:
            a: { $ref: part.yaml }
            b: { $ref: part.yaml, description: '' } #! "description" property must be truthy`,
      ),
      'part.yaml': "description: D\nitems: { items: { $ref: '#' } } #! must be truthy",
    },
  ));

test('passes options on, and takes several kinds and a function itself', () =>
  check(
    { kind: ['Parameter', 'Tag'], field: 'name', function: casing, functionOptions: { type: 'camel' } },
    api(
      '3.0',
      `
      tags: [{ name: Big_Birds }] #! must be camel case
      components: { parameters: { A: { name: fine }, B: { name: not-fine } } } #! must be camel case`,
    ),
  ));

test('follows a path of fields through references, but not a broken one', () =>
  check(
    { kind: 'Parameter', field: 'schema.type', function: 'enumeration', functionOptions: { values: ['string'] } },
    api(
      '3.0',
      `
      components:
        parameters:
          A: { schema: { $ref: '#/components/schemas/N' } }
          B: { schema: { $ref: '#/gone' } }
        schemas:
          N: { type: number } #! "number" must be equal to one of`,
    ),
  ));

test('@key gives each key, and leaves out extensions among paths', () =>
  check(
    { kind: 'Paths', field: '@key', function: 'pattern', functionOptions: { match: '^/[a-z]+$' } },
    api('3.0', 'paths:\n  /fine: {}\n  x-own: {}\n  /No: {} #! "/No" must match'),
  ));

test('@key at the end of a path gives the names of properties', () =>
  check(
    { kind: 'Schema', field: 'properties.@key', function: 'casing', functionOptions: { type: 'camel' } },
    schemas('3.0', 'A: { type: string }\nB:\n  properties:\n    fine: {}\n    not_fine: {} #! must be camel case'),
  ));

test('with no field it gives the object, and a result lands where the function puts it', async () => {
  const schema = { properties: { tags: { items: { type: 'string' } } } };
  await check(
    { kind: 'Operation', function: 'schema', functionOptions: { schema } },
    api('3.2', 'paths:\n  /a:\n    query:\n      tags:\n        - a\n        - 1 #! must be string'),
  );
  await check(
    { kind: 'Schema', field: 'properties', function: 'alphabetical' },
    schemas('3.0', 'A:\n  properties:\n    b: {} #! "b" must be placed after "a"\n    a: {}'),
  );
});

test('a description that each reference brings counts from 3.1', async () => {
  const document = `
    paths: { /a: { parameters: [{ $ref: '#/components/parameters/A', description: D }] } }
    components: { parameters: { A: { name: a } } }`;
  const options = { kind: 'Parameter', field: 'description', function: 'truthy' };
  await check(options, api('3.1', document));
  await check(options, api('3.0', `${document} #! must be truthy`));
});

test("a rule's own message has the property and the value, and the document's text stays text", async () => {
  const messages = async (options, message, body) =>
    (await lint(schemas('3.0', body), withEach(options, message))).map(finding => finding.message);
  const truthy = { kind: 'Schema', field: 'title', function: 'truthy' };
  expect(await messages(truthy, '{{property}} is missing', 'A: {}')).toEqual(['A.title is missing']);
  const pattern = { ...truthy, function: 'pattern', functionOptions: { match: '^a' } };
  expect(await messages(pattern, '{{error}}', "A: { title: '#{{1+1}}' }")).toEqual([
    '"#{{1+1}}" must match the pattern "^a"',
  ]);
});

test.each([
  [undefined, /"each" function/],
  [{ kind: 'Shema', function: 'truthy' }, /"kind" option accepts only/],
  [{ kind: 'Schema' }, /missing "function"/],
  [{ kind: 'Schema', function: 'trusty' }, /one of alphabetical, .* not "trusty"/],
  [{ kind: 'Schema', function: 'casing', functionOptions: { type: 'odd' } }, /"casing" function/],
  [{ kind: 'Schema', function: 'truthy', field: '$.a' }, /no JSONPath/],
])('the options %j are refused as the ruleset loads', (options, cause) => {
  let messages = '';
  try {
    withEach(options);
  } catch (error) {
    messages = (error.errors ?? [error]).map(({ message }) => message).join('\n');
  }
  expect(messages).toMatch(cause);
});

test('the items of a list are judged by what they refer to', async () => {
  const sorted = { kind: 'Root', field: 'tags', function: 'alphabetical', functionOptions: { keyedBy: 'name' } };
  const tags = (first, second, mark = '') =>
    api(
      '3.1',
      `tags: [{ $ref: '#/x-${first}' }, { $ref: '#/x-${second}' }]${mark}\nx-a: { name: a }\nx-b: { name: b }`,
    );
  await check(sorted, tags('a', 'b'));
  await check(sorted, tags('a', 'gone'));
  await check(sorted, tags('b', 'a', ' #! must follow the alphabetical order'));
});
