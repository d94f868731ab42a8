import { formatDescription } from '../../lib/transform/index.js';
import { api, dedent, schemas } from '../support/lint.js';

const rename = (text, casing) => formatDescription(text, { casing, sort: false });

/** `«old|new»` marks each name that must change. Nothing else may. */
function expectRenamed(marked, casing) {
  const [before, after] = ['$1', '$2'].map(side => marked.replace(/«(.*?)\|(.*?)»/g, side));
  expect(rename(before, casing)).toBe(after);
  expect(rename(after, casing)).toBe(after);
}

test('properties, with all that names them', () =>
  expectRenamed(
    schemas(
      '3.1',
      `
    Pet:
      required: [«petType|pet_type», "«firstName|first_name»"] # Kept
      discriminator: { propertyName: «petType|pet_type» }
      dependentRequired: { «firstName|first_name»: [«petType|pet_type»] }
      properties:
        «petType|pet_type»: { enum: [bigCat] }
        # Comment
        '«firstName|first_name»': {}
        "«@nextLink|@next_link»": { $ref: "#/components/schemas/Pet/properties/«firstName|first_name»" }
        «_embeddedItems|_embedded_items»: { items: @Pet }
        «byName|by_name»: { additionalProperties: @Pet }
        имяПитомца: {}
      example:
        «firstName|first_name»: firstName
        «_embeddedItems|_embedded_items»: [{ «petType|pet_type»: bigCat }]
        «byName|by_name»: { firstName: { «firstName|first_name»: 1.50 } }
  `,
    ),
    { properties: 'snake_case' },
  ));

test('parameters and operations, with templates and links', () =>
  expectRenamed(
    api(
      '3.0',
      `
    paths:
      /pets/{«pet_id|petId»}:
        parameters: [{ name: «pet_id|petId», in: path }]
        get:
          operationId: «get_pet|getPet»
          parameters:
            - { name: «$filter_items|$filterItems», in: query }
            - { name: '«page_of[max_size]|pageOf[maxSize]»', in: query }
            - { name: pet_id, in: cookie }
          responses:
            200:
              links:
                a:
                  operationId: «get_pet|getPet»
                  parameters:
                    path.«pet_id|petId»: $request.path.«pet_id|petId»
                    «$filter_items|$filterItems»: x
                b:
                  operationRef: '#/paths/~1pets~1%7B«pet_id|petId»%7D/get'
  `,
    ),
    { operationId: 'camelCase', parametersPath: 'camelCase', parametersQuery: 'camelCase' },
  ));

test('components, with references, mappings and security requirements', () =>
  expectRenamed(
    api(
      '3.0',
      `
    security: [{ «api_key|ApiKey»: [] }]
    components:
      securitySchemes: { «api_key|ApiKey»: { type: apiKey, name: api_key } }
      schemas:
        «big_cat|BigCat»: {}
        «pet|Pet»:
          oneOf: [{ $ref: '#/components/schemas/«big_cat|BigCat»' }]
          discriminator: { propertyName: t, mapping: { cat: «big_cat|BigCat», big_cat: '#/components/schemas/«big_cat|BigCat»' } }
  `,
    ),
    { componentsSchemas: 'PascalCase', componentsSecuritySchemes: 'PascalCase' },
  ));

test('a name that is a discriminator value keeps selecting its schema', () => {
  const text = body => `Pet:\n  discriminator: ${body}\nbig_cat:\n  allOf: [@Pet]\n`;
  expect(rename(schemas('3.0', text('{ propertyName: t }')), { componentsSchemas: 'PascalCase' })).toContain(
    "mapping: { big_cat: '#/components/schemas/BigCat' }",
  );
  expect(rename(schemas('2.0', text('t')), { componentsSchemas: 'PascalCase' })).toMatch(
    /BigCat:\n.*\n +x-discriminator-value: big_cat\n/,
  );
});

test('JSON, and an anchor with its aliases', () => {
  expectRenamed(
    '{"swagger": "2.0", "definitions": {"A": {"properties": {"«a_b|aB»" : {}}, "required": ["«a_b|aB»"]}}}',
    { properties: 'camelCase' },
  );
  expectRenamed(schemas('3.0', 'A: &a\n  properties: { «one_two|oneTwo»: {} }\nB: *a'), { properties: 'camelCase' });
});

test.each([
  [schemas('3.0', 'A: { properties: { pet_id: {}, petId: {} } }')],
  [schemas('3.0', 'A: { properties: { petId: {} } }\nB: { properties: { pet_id: {} }, allOf: [@A] }')],
  [schemas('3.0', 'pet_id: {}\npetId: {}')],
  [api('3.0', 'paths: { /a: { get: { operationId: pet_id }, put: { operationId: petId } } }')],
  [
    api(
      '3.0',
      dedent(
        'paths: { /a: { parameters: [{ name: petId, in: query }], get: { parameters: [{ name: pet_id, in: query }] } } }',
      ),
    ),
  ],
])('a collision stops it: %s', text => {
  const casing = Object.fromEntries(
    ['properties', 'componentsSchemas', 'operationId', 'parametersQuery'].map(kind => [kind, 'camelCase']),
  );
  expect(() => rename(text, casing)).toThrow('"pet_id" and "petId" would both become "petId"');
});

test.each([
  [{ propertis: 'camelCase' }, 'unknown option "propertis". Did you mean "properties"?'],
  [{ properties: 'camel' }, '"properties" must be dominant or one of camelCase'],
])('%j is refused', (casing, message) => expect(() => rename('openapi: 3.0.0', casing)).toThrow(message));
