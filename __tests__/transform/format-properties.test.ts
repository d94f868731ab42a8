import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { formatDescription } from '../../lib/transform/index.js';
import { spectralWith } from '../support/lint.js';
import { runs } from '../support/property.js';

const NAMES = ['petId', 'first_name', 'Last-Name', '@nextLink', 'type', 'properties', '200'];
const SCHEMAS = ['pet_list', 'Owner', 'big-cat', 'Tag'];
const ref = name => ({ $ref: `#/components/schemas/${name}` });
const shuffled = object =>
  fc.shuffledSubarray(Object.entries(object), { minLength: Object.keys(object).length }).map(Object.fromEntries);
const hidden = fc.constantFrom({}, {}, {}, { 'x-hide': true });

const property = fc.oneof(
  fc.tuple(hidden).map(([flag]) => ({ type: 'string', description: 'One\ntwo\n', ...flag })),
  fc.constantFrom(...SCHEMAS).chain(name => fc.constantFrom(ref(name), { type: 'array', items: ref(name) })),
);
const schema = fc
  .tuple(fc.dictionary(fc.constantFrom(...NAMES), property, { minKeys: 1 }), hidden)
  .chain(([properties, flag]) => {
    const texts = Object.keys(properties).filter(name => properties[name].type === 'string');
    return shuffled({
      type: 'object',
      properties,
      required: texts,
      example: Object.fromEntries(texts.map(name => [name, name])),
      ...flag,
    });
  });
const operation = fc.constantFrom(...SCHEMAS).chain(name =>
  shuffled({
    parameters: [{ schema: { type: 'string' }, required: true, in: 'path', name: 'petId' }],
    responses: { 200: { content: { 'application/json': { schema: ref(name) } }, description: 'Ok' } },
  }),
);
const description = fc
  .tuple(fc.record(Object.fromEntries(SCHEMAS.map(name => [name, schema]))), operation, operation)
  .chain(([schemas, get, put]) =>
    shuffled({ openapi: '3.1.0', paths: { '/pets/{petId}': { put, get } }, components: { schemas } }),
  );
const text = fc
  .tuple(
    description,
    fc.constantFrom(JSON.stringify, stringify, data =>
      stringify(data, { indentSeq: false }).replace(/^( *)(\w+:)/gm, '$1# Note\n$1$2'),
    ),
  )
  .map(([data, write]) => write(data));

test('sorting changes neither data nor comments, and is idempotent', () =>
  fc.assert(
    fc.property(text, source => {
      const sorted = formatDescription(source);
      expect(parse(sorted)).toEqual(parse(source));
      expect(sorted.split('# Note').length).toBe(source.split('# Note').length);
      expect(formatDescription(sorted)).toBe(sorted);
    }),
    runs(60),
  ));

test('after casing or filtering, no reference dangles and no finding appears', () => {
  const style = fc.constantFrom('camelCase', 'snake_case', 'PascalCase', 'dominant');
  const casing = fc.record({ properties: style, componentsSchemas: style, parametersPath: style });
  const filter = fc.record(
    {
      flags: fc.constant(['x-hide']),
      methods: fc.subarray(['get', 'put']),
      unusedComponents: fc.constant(['schemas']),
    },
    { requiredKeys: [] },
  );
  return fc.assert(
    fc.asyncProperty(text, fc.record({ casing, filter }, { requiredKeys: [] }), async (source, options) => {
      const findings = async input =>
        (await spectralWith().run(input)).map(({ code, message }) => `${code}: ${message}`);
      fc.pre((await findings(source)).length === 0);
      expect(await findings(formatDescription(source, options))).toEqual([]);
    }),
    runs(40),
  );
});
