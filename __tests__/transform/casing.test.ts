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

test.each([
  ['snake_case', 's3_bucket sha256 i18n_key enable_2fa address_1', 's3_bucket sha256 i18n_key enable_2fa address_1'],
  ['snake_case', 's3Bucket oauth2Token getS3URL B2BOrder K8S_ID', 's3_bucket oauth2_token get_s3_url b2b_order k8s_id'],
  ['camelCase', 'i18n_key x509Chain line_1 2fa_code', 'i18nKey x509Chain line1 2faCode'],
  ['CONSTANT_CASE', 'K8S_ID s3Bucket', 'K8S_ID S3_BUCKET'],
  ['Train-Case', 'x-b3-traceid', 'X-B3-Traceid'],
])('in %s, a digit stays in its word: %s', (properties, before, after) => {
  const others = after.split(' ');
  const marked = before.split(' ').map((name, index) => `«${name}|${others[index]}»: {}`);
  expectRenamed(schemas('3.1', `A: { properties: { ${marked.join(', ')} } }`), { properties });
});

test("a key that an example has from another schema follows that schema's name, but a key of a map stays", () =>
  expectRenamed(
    schemas(
      '3.1',
      `
    A: { properties: { «replyTo|reply_to»: {} } }
    B: { properties: { id: {} }, example: { «replyTo|reply_to»: 1 } }
    C: { properties: { id: {} }, additionalProperties: true, example: { replyTo: 1 } }
  `,
    ),
    { properties: 'snake_case' },
  ));

test('names follow into links, allowed names, and examples in text', () =>
  expectRenamed(
    api(
      '3.2',
      `
    paths:
      /a:
        post:
          operationId: add
          parameters:
            - { name: «pageSize|page_size», in: query, schema: { type: integer }, example: «pageSize|page_size»=2 }
          requestBody:
            content:
              application/xml:
                schema:
                  properties: { «wingSpan|wing_span»: {} }
                  propertyNames: { enum: [«wingSpan|wing_span»] }
                examples:
                  a: { value: '<«wingSpan|wing_span»>wingSpan</«wingSpan|wing_span»>' }
                  b: { serializedValue: '{"«wingSpan|wing_span»": "wingSpan"}' }
          responses:
            200:
              links:
                again: { operationId: add, requestBody: { «wingSpan|wing_span»: 2, otherKey: 1 } }
  `,
    ),
    { properties: 'snake_case', parametersQuery: 'snake_case' },
  ));
