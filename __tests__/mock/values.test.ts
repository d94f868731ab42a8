import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { lifelike } from '../../lib/mock/lifelike.js';
import { seeded } from '../../lib/mock/random.js';
import { generate } from '../../lib/mock/values/generator.js';
import { FORMATS } from '../../lib/schema/formats.js';
import { schemaAt } from '../../lib/schema/schema.js';
import { descriptionOf } from '../support/messages.js';
import { runs } from '../support/property.js';

const ref = name => ({ $ref: `#/components/schemas/${name}` });
const [TEXT, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const object = (properties, more) => ({ type: 'object', properties, ...more });

/** Static without a seed. */
function make(schemas, seed, openapi = '3.1.0') {
  const description = descriptionOf({ openapi, components: { schemas } });
  const isStatic = seed === undefined;
  return generate(schemaAt(description.root.at(['components', 'schemas', 'A']), description), {
    direction: 'response',
    random: seeded(String(seed)),
    lifelike: isStatic ? undefined : lifelike,
    readyMade: isStatic ? ['example', 'examples', 'default'] : [],
    arrayLength: isStatic ? [1, 1] : [1, 3],
  });
}

const ajv = addFormats(new Ajv({ strict: false, logger: false, multipleOfPrecision: 6 }));

function expectValid(schemas, seeds = [undefined, 1, 2, 3, 4, 5, 6, 7, 8]) {
  const validate = ajv.compile({ ...ref('A'), components: { schemas } });
  for (const seed of seeds) {
    const { value, isValid } = make(schemas, seed);
    expect({ value, isValid, errors: validate(value) ? [] : validate.errors }).toEqual({
      value,
      isValid: true,
      errors: [],
    });
  }
}

test.each([
  ...[...FORMATS].map(([format, { type }]) => ({ type, format })),
  { ...TEXT, pattern: '^[A-Z]{2}\\d{2}(-[a-z]+)?$' },
  { ...TEXT, pattern: '^[a-f]+$', minLength: 40, maxLength: 40 },
  { ...TEXT, pattern: '^.{1,65535}$', maxLength: 3 },
  { ...TEXT, pattern: '^(?=.*\\d)(?=.*[A-Z]).{8,}$' },
  { ...TEXT, pattern: '^\\p{Lu}[\\p{L}\\p{N}]+$' },
  { ...TEXT, pattern: '^[^\\w]+$' },
  { ...TEXT, pattern: '\\.png$', minLength: 20 },
  { ...TEXT, format: 'email', maxLength: 10 },
  { ...TEXT, format: 'uri', minLength: 60 },
  { ...TEXT, maxLength: 0 },
  { ...INTEGER, exclusiveMinimum: 20, exclusiveMaximum: 22 },
  { ...INTEGER, maximum: -5000, multipleOf: 7 },
  { ...INTEGER, minimum: 1, multipleOf: 0.4 },
  { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.001 },
  { type: 'number', minimum: 0.05, maximum: 0.3, multipleOf: 0.1 },
  { allOf: [{ multipleOf: 4 }, { multipleOf: 6, minimum: 1 }] },
  { enum: [1, 'a', null], type: 'string' },
  { not: { type: ['string', 'object'] } },
  { type: 'array', items: { type: 'boolean' }, minItems: 2, uniqueItems: true },
  { type: 'array', items: TEXT, minItems: 1500, uniqueItems: true },
  { type: 'array', prefixItems: [INTEGER, TEXT], items: false },
  { type: 'array', items: INTEGER, contains: { minimum: 5000 }, minContains: 2 },
  { type: 'object', minProperties: 3, additionalProperties: INTEGER, propertyNames: { pattern: '^[A-Z]{2}$' } },
  { type: 'object', minProperties: 1, patternProperties: { '^x-': INTEGER }, additionalProperties: false },
  object({ a: TEXT, b: TEXT, c: TEXT }, { required: ['c'], maxProperties: 2 }),
  object({ a: TEXT, b: TEXT }, { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
  object({ a: TEXT, b: TEXT }, { not: { required: ['a', 'b'] } }),
  object({ a: TEXT }, { required: ['a'], dependentRequired: { a: ['b'] } }),
  object(
    { a: INTEGER, b: TEXT },
    {
      if: { properties: { a: { minimum: 0 } } },
      then: { properties: { b: { const: 'up' } } },
      else: { properties: { b: { const: 'down' } } },
    },
  ),
  { allOf: [object({ a: TEXT }, { additionalProperties: false }), object({ b: TEXT })] },
  { allOf: [object({ a: TEXT }), object({ b: TEXT })], unevaluatedProperties: false },
  { oneOf: [{ type: 'number' }, INTEGER] },
  { oneOf: [object({ a: TEXT }), object({ b: TEXT }), object({ c: { type: ['string', 'null'] } })] },
  object({ a: { ...INTEGER, example: 'x', default: 1.5 }, b: false, c: { ...INTEGER, minimum: 2, maximum: 1 } }),
])('a value fits %j', schema => expectValid({ A: schema }));

test.each([
  { A: object({ next: ref('A') }) },
  { A: object({ children: { type: 'array', items: ref('A') } }, { required: ['children'] }) },
  { A: object({ next: { anyOf: [ref('A'), { type: 'null' }] } }, { required: ['next'] }) },
  { A: { oneOf: [object({ left: ref('A'), right: ref('A') }, { required: ['left', 'right'] }), INTEGER] } },
])('recursion ends: %j', schemas => expectValid(schemas));

test('schemas that all refer to each other give a value of bounded size', () => {
  const names = [...'ABCDEFGHIJKLMNOP'];
  const all = Object.fromEntries(names.map(name => [name, ref(name)]));
  const { value, isValid } = make(Object.fromEntries(names.map(name => [name, object({ id: INTEGER, ...all })])));
  expect([isValid, value.B.id, JSON.stringify(value).length < 100_000]).toEqual([true, 0, true]);
});

const PET = object({ kind: TEXT }, { required: ['kind'] });
const heir = property => ({ allOf: [ref('A'), object({ [property]: INTEGER })] });

test.each([
  [
    { A: { ...PET, discriminator: { propertyName: 'kind' } }, Cat: heir('lives'), Dog: heir('tricks') },
    ['Cat lives', 'Dog tricks'],
  ],
  [
    {
      A: {
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind', mapping: { cat: ref('Cat').$ref } },
      },
      Cat: object({ kind: TEXT, lives: INTEGER }, { required: ['lives'] }),
      Dog: object({ kind: TEXT, tricks: INTEGER }, { required: ['tricks'] }),
    },
    ['Dog tricks', 'cat lives'],
  ],
])('a discriminator has the value that selects the branch, %#', (schemas, expected) => {
  const values = Array.from({ length: 20 }, (_, seed) => make(schemas, seed).value);
  expect([...new Set(values.map(({ kind, ...rest }) => `${kind} ${Object.keys(rest)}`))].sort()).toEqual(expected);
});

test('a static value takes the examples that are fit, and has no key that is write-only or made up', () => {
  const secret = { ...TEXT, writeOnly: true };
  const A = object(
    {
      name: { ...TEXT, examples: [1, 'Rex'] },
      size: { ...INTEGER, default: 3 },
      id: { ...INTEGER, example: 2 ** 63 },
      secret,
      owner: object({ secret, name: TEXT }, { example: { secret: 'a' } }),
      home: object({ city: TEXT }, { example: { ctiy: 'Oslo' }, additionalProperties: undefined }),
      counts: { additionalProperties: INTEGER },
    },
    { required: ['secret'], additionalProperties: true },
  );
  expect(make({ A }).value).toEqual({
    name: 'Rex',
    size: 3,
    id: 0,
    owner: { name: 'string' },
    home: { city: 'string' },
    counts: { property1: 0, property2: 0 },
  });
});

test('before 3.1, a text fits a pattern with or without Unicode properties', () => {
  const pattern = '^[\\p{L}\\p{N}_]*$';
  const values = Array.from(
    { length: 50 },
    (_, seed) => make({ A: { ...TEXT, pattern, minLength: 1 } }, seed, '3.0.3').value,
  );
  expect(values.filter(value => !['', 'u'].every(flags => new RegExp(pattern, flags).test(value)))).toEqual([]);
});

test.each([
  [{ ...INTEGER, minimum: 2, maximum: 1 }],
  [object({ a: TEXT }, { required: ['b'], additionalProperties: false })],
  [object({ next: ref('A') }, { required: ['next'] })],
  [{ ...TEXT, pattern: '^((a{1000}){1000}){1000}$' }],
  [{ type: 'array', minItems: 1e9 }],
  [{ type: 'object', minProperties: 1e9 }],
])('%j cannot be met, which is said', A => expect(make({ A }).isValid).toBe(false));

test.each([
  ['contactEmail', TEXT, /^\S+@example\.\w+$/],
  ['created_at', TEXT, /^202\d-.*Z$/],
  ['country_code', TEXT, /^[A-Z]{2}$/],
  ['avatarUrl', TEXT, /^https:\/\/example\.com\/.*\.png$/],
  ['latitude', { type: 'number' }, /^-?\d\d?(\.\d+)?$/],
  ['a', { ...TEXT, 'x-faker': 'name.firstName' }, /^[A-Z][a-z]+$/],
  ['a', { ...TEXT, 'x-faker': { 'finance.amount': [100, 100, 2, '$'] } }, /^\$100\.00$/],
  ['a', { ...INTEGER, 'x-faker': { 'datatype.number': { min: 7, max: 7 } } }, /^7$/],
  ['a', { ...TEXT, 'x-faker': { 'random.arrayElement': [['only']] } }, /^only$/],
  ['a', { ...INTEGER, 'x-faker': 'internet.email' }, /^\d+$/],
  ['a', { ...TEXT, 'x-faker': 'constructor.constructor' }, /^[a-z ]+$/],
])('a dynamic %s of %j looks real', (name, schema, form) => {
  expect(String(make({ A: object({ [name]: schema }) }, 1).value[name])).toMatch(form);
});

test('whatever is called valid is valid for Ajv, and a schema without a choice is always met', () => {
  const range = (low, high) =>
    fc.tuple(fc.nat(6), fc.nat(6)).map(([least, more]) => ({ [low]: least, [high]: least + more }));
  const typed = (type, keywords) => keywords.map(more => ({ type, ...more }));
  const { schema } = fc.letrec(tie => {
    const list = fc.array(tie('schema'), { minLength: 1, maxLength: 3 });
    const properties = fc.dictionary(fc.constantFrom('a', 'b', 'name', 'id'), tie('schema'));
    return {
      schema: fc.oneof(
        { maxDepth: 3 },
        typed('string', range('minLength', 'maxLength')),
        typed('integer', range('minimum', 'maximum')),
        typed('number', range('minimum', 'maximum')),
        typed('string', fc.record({ format: fc.constantFrom('date', 'uuid', 'email', 'duration') })),
        typed('array', fc.record({ items: tie('schema'), minItems: fc.nat(3) })),
        typed(
          'object',
          properties.map(all => ({ properties: all, required: Object.keys(all).slice(1) })),
        ),
        fc.record({ anyOf: list }),
        fc.record({ oneOf: list }),
        fc.record({ allOf: list }),
      ),
    };
  });
  fc.assert(
    fc.property(schema, fc.option(fc.nat(), { nil: undefined }), (drawn, seed) => {
      const A = JSON.parse(JSON.stringify(drawn));
      const { value, isValid } = make({ A }, seed);
      if (!/oneOf|allOf/.test(JSON.stringify(A))) expect(isValid).toBe(true);
      if (isValid) expect([value, ajv.validate(A, value)]).toEqual([value, true]);
    }),
    runs(300),
  );
});
