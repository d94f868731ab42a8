const ref = name => ({ $ref: `#/components/schemas/${name}` });

/** A description that uses most of what the rules read, with a fault for most rules. */
export const sample = (openapi = '3.1.0') => ({
  openapi,
  info: { title: 'Aviary', version: '1' },
  servers: [{ url: 'https://{host}/v1', variables: { host: { default: 'a.example.com', enum: ['a.example.com'] } } }],
  security: [{ key: [] }],
  paths: {
    '/birds/{id}': {
      parameters: [{ $ref: '#/components/parameters/Id' }],
      put: {
        tags: ['birds'],
        requestBody: {
          required: true,
          content: {
            'application/json': {
              schema: ref('Bird'),
              examples: { owl: { $ref: '#/components/examples/Owl' } },
              encoding: { name: { headers: { 'X-A': { schema: { type: 'string' } } } } },
            },
          },
        },
        responses: {
          200: {
            description: 'Stored.',
            headers: {
              'X-Left': { schema: { type: 'integer' }, example: 'few' },
              'x-left': { schema: { type: 'string' } },
            },
            content: { 'application/json': { schema: { type: 'array', items: ref('Nest') }, example: [{ egs: 2 }] } },
          },
        },
        callbacks: { fed: { '{$url}': { post: { responses: { 204: { description: 'Noted.' } } } } } },
      },
    },
    '/birds/{name}': { put: { security: [], responses: { 200: { $ref: '#/components/responses/Plain' } } } },
    '/{kind}/count': { put: { responses: { 204: { $ref: '#/components/responses/Plain' } } } },
  },
  components: {
    securitySchemes: {
      key: { type: 'oauth2', flows: { implicit: { authorizationUrl: '/a', scopes: { read: 'Read' } } } },
    },
    parameters: {
      Id: { name: 'id', in: 'path', required: true, schema: { type: 'string', pattern: '^(\\w+)+$' }, example: 'a b' },
    },
    responses: { Plain: { description: 'Text.', content: { 'text/plain': { schema: { type: 'string' } } } } },
    examples: { Owl: { value: { kind: 'owl', id: 1, hoots: 'many', nest: { eggs: -1 }, wings: 2 } } },
    schemas: {
      Bird: {
        type: 'object',
        required: ['kind', 'id', 'ring'],
        discriminator: { propertyName: 'kind', mapping: { owl: 'Owl', emu: 'Emu' } },
        properties: { kind: { type: 'string' }, id: { type: 'integer', readOnly: true }, nest: ref('Nest') },
      },
      Owl: {
        allOf: [
          ref('Bird'),
          { properties: { hoots: { type: 'integer', multipleOf: 2, default: 3 }, id: { type: 'string' } } },
        ],
      },
      Nest: {
        properties: {
          eggs: { type: 'integer', minimum: 0, maxLength: 3 },
          owner: ref('Bird'),
          site: { type: 'string', nullable: true, enum: ['tree'] },
        },
        patternProperties: { '^x-': { minItems: 2, maxItems: 1 } },
        oneOf: [{ required: ['eggs'] }, { not: { required: ['eggs'] } }],
        if: { required: ['owner'] },
        then: { dependentRequired: { owner: ['site'] } },
      },
    },
  },
});

/** The path of every value in some data, below its root. */
export function pathsIn(data, path = []) {
  if (typeof data !== 'object' || data === null) return [];
  return Object.keys(data).flatMap(key => [[...path, key], ...pathsIn(data[key], [...path, key])]);
}

export function setAt(data, path, value) {
  const parent = path.slice(0, -1).reduce((outer, key) => outer?.[key], data);
  if (typeof parent === 'object' && parent !== null && (!Array.isArray(parent) || /^\d+$/.test(path.at(-1)))) {
    parent[path.at(-1)] = structuredClone(value);
  }
}
