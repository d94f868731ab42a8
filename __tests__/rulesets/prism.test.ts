import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { toHttpService } from '../../lib/traffic/index.js';
import { lint } from '../support/lint.js';
import { withPrism } from '../support/prism.js';

const object = (required, properties) => ({ type: 'object', required, properties });
const PET = object(['id', 'name'], {
  id: { type: 'integer' },
  name: { type: 'string' },
  born: { type: 'string', format: 'date', nullable: true },
});
const PROBLEM = object(['title'], { title: { type: 'string' }, retryIn: { type: 'number', minimum: 0 } });

const json = (schema, values) => ({
  description: 'A response.',
  content: {
    'application/json': {
      schema,
      examples: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])),
    },
  },
});

const shop = (puppy = { id: 2, name: 'Pip', born: null }) => ({
  openapi: '3.0.3',
  info: { title: 'Pet shop', version: '1' },
  paths: {
    '/pet': {
      get: {
        responses: {
          200: json(PET, { dog: { id: 1, name: 'Rex', born: '2020-02-29' }, puppy }),
          404: json(PROBLEM, { sold: { title: 'Sold' } }),
          429: json(PROBLEM, { soon: { title: 'Wait', retryIn: 0.5 }, later: { title: 'Wait', retryIn: 60 } }),
        },
      },
    },
    '/pets': {
      get: { responses: { 200: json({ type: 'array', items: PET }, { none: [], one: [{ id: 1, name: 'Rex' }] }) } },
    },
  },
});

const withMock = (description, use) =>
  withPrism(description, ['mock', '--errors'], [], origin =>
    use((route, code, example) => fetch(origin + route, { headers: { Prefer: `code=${code}, example=${example}` } })),
  );

/** Plain Ajv, with every object closed, so that a stray key fails too. */
const strictErrors = (schema, body) => {
  const shut = JSON.parse(JSON.stringify(schema), (_, value) =>
    value?.type === 'object' ? { ...value, additionalProperties: false } : value,
  );
  const validate = addFormats(new Ajv({ allowUnionTypes: true })).compile(shut);
  return validate(body) ? [] : validate.errors;
};

test('for a description that lints clean, every response that Prism serves is valid', async () => {
  expect(await lint(shop())).toEqual([]);
  const choices = toHttpService(shop()).operations.flatMap(({ path: route, responses }) =>
    responses.flatMap(({ code, contents: [{ schema, examples }] }) =>
      examples.map(example => ({ route, code, schema, example })),
    ),
  );
  expect(choices).toHaveLength(7);
  await withMock(shop(), async request => {
    for (const { route, code, schema, example } of choices) {
      const response = await request(route, code, example.key);
      const body = await response.json();
      expect([response.status, response.headers.get('sl-violations'), body]).toEqual([
        Number(code),
        null,
        example.value,
      ]);
      expect(strictErrors(schema, body)).toEqual([]);
    }
  });
});

test('a misspelt example that Prism serves unnoticed is one we flag', async () => {
  const misspelt = { id: 2, name: 'Pip', bron: '2024-01-31' };
  await withMock(shop(misspelt), async request => {
    const response = await request('/pet', 200, 'puppy');
    expect([response.status, response.headers.get('sl-violations'), await response.json()]).toEqual([
      200,
      null,
      misspelt,
    ]);
  });
  expect(await lint(shop(misspelt))).toMatchObject([
    {
      rule: 'oas3-valid-media-example-strict',
      message: expect.stringContaining('"bron" is not declared in the schema. Did you mean "born"?'),
    },
  ]);
});
