// Valid descriptions that use every field of their version, as ground for mutations.
const url = 'https://aviary.test/a';
const docs = { description: 'More.', url };
const bounds = { maximum: 9, minimum: 1, maxLength: 9, minLength: 1, pattern: '^a', maxItems: 9, minItems: 1 };
const keywords = { ...bounds, uniqueItems: true, multipleOf: 1, enum: [2], default: 2, format: 'int32' };
const flags = { exclusiveMaximum: true, exclusiveMinimum: true };
const info = {
  title: 'Aviary',
  description: 'Birds.',
  termsOfService: url,
  contact: { name: 'Desk', url, email: 'desk@aviary.test' },
  license: { name: 'MIT', url },
  version: '1',
};
const operation = {
  tags: ['birds'],
  summary: 'S',
  description: 'D',
  externalDocs: docs,
  operationId: 'put',
  deprecated: true,
};
const object = {
  title: 'Bird',
  description: 'A bird.',
  type: 'object',
  required: ['kind'],
  maxProperties: 9,
  minProperties: 1,
  additionalProperties: { type: 'string' },
  allOf: [{ type: 'object' }],
  example: { kind: 'owl' },
};
const xml = { name: 'b', namespace: url, prefix: 'p', attribute: false, wrapped: false };

function swagger() {
  const value = { type: 'array', items: { type: 'integer', ...keywords, ...flags }, collectionFormat: 'csv' };
  const scopes = { read: 'Read' };
  const properties = {
    kind: { type: 'integer', readOnly: true, ...keywords, ...flags },
    eggs: { type: 'array', items: {} },
  };
  return {
    swagger: '2.0',
    info,
    host: 'aviary.test',
    basePath: '/v1',
    schemes: ['https'],
    consumes: ['application/json'],
    produces: ['application/json'],
    paths: {
      '/birds/{id}': {
        parameters: [{ name: 'id', in: 'path', required: true, type: 'string', description: 'D' }],
        put: {
          ...operation,
          consumes: ['a/b'],
          produces: ['a/b'],
          schemes: ['wss'],
          security: [{ code: ['read'] }],
          parameters: [
            { name: 'q', in: 'query', allowEmptyValue: true, ...value },
            { name: 'h', in: 'header', type: 'integer', ...keywords },
            { name: 'f', in: 'formData', type: 'file' },
          ],
          responses: {
            200: { description: 'D', schema: { type: 'string' }, headers: { H: value }, examples: { 'a/b': 1 } },
          },
        },
      },
    },
    definitions: { Bird: { ...object, properties, discriminator: 'kind', xml, externalDocs: docs } },
    parameters: { Body: { name: 'b', in: 'body', required: true, schema: { type: 'object' } } },
    responses: { Gone: { description: 'D' } },
    securityDefinitions: {
      basic: { type: 'basic', description: 'D' },
      key: { type: 'apiKey', name: 'k', in: 'header' },
      implicit: { type: 'oauth2', flow: 'implicit', authorizationUrl: url, scopes },
      password: { type: 'oauth2', flow: 'password', tokenUrl: url, scopes },
      code: { type: 'oauth2', flow: 'accessCode', authorizationUrl: url, tokenUrl: url, scopes },
    },
    security: [{ key: [] }],
    tags: [{ name: 'birds', description: 'D', externalDocs: docs }],
    externalDocs: docs,
  };
}

function schemasOf(version) {
  const branches = { oneOf: [{}], anyOf: [{}], not: { type: 'string' }, deprecated: true };
  const eggs = { type: 'array', items: {}, writeOnly: true };
  if (version === 3) {
    const kind = { type: 'integer', nullable: true, readOnly: true, ...keywords, ...flags };
    const discriminator = { propertyName: 'kind', mapping: { owl: 'Bird' } };
    return { Bird: { ...object, ...branches, properties: { kind, eggs }, discriminator, xml, externalDocs: docs } };
  }
  const kind = { type: ['integer', 'null'], const: 2, examples: [2], ...keywords, exclusiveMinimum: 0 };
  const tuple = { prefixItems: [true], contains: {}, minContains: 1, unevaluatedItems: false, $comment: 'C' };
  const conditions = { if: {}, then: {}, else: {}, dependentRequired: { a: ['b'] }, dependentSchemas: { a: {} } };
  const names = { patternProperties: { '^a': {} }, propertyNames: {}, unevaluatedProperties: false, $defs: { A: {} } };
  return { Bird: { ...object, ...branches, ...conditions, ...names, properties: { kind, eggs, tuple } } };
}

function openapi(version) {
  const from = (first, fields) => (version >= first ? fields : {});
  const schema = { type: 'string' };
  const server = { url: '/{v}', description: 'D', variables: { v: { enum: ['a'], default: 'a', description: 'D' } } };
  const header = {
    description: 'D',
    required: true,
    deprecated: true,
    style: 'simple',
    explode: true,
    schema,
    example: 'a',
  };
  const responses = { 200: { description: 'D' } };
  const flow = { refreshUrl: url, scopes: { read: 'Read' } };
  const encoding = {
    contentType: 'a/b',
    headers: { H: { schema } },
    style: 'form',
    explode: true,
    allowReserved: true,
  };
  return {
    openapi: `${version.toFixed(1)}.0`,
    ...from(3.2, { $self: url }),
    info: { ...info, ...from(3.1, { summary: 'S', license: { name: 'MIT', identifier: 'MIT' } }) },
    servers: [{ ...server, ...from(3.2, { name: 'main' }) }],
    paths: {
      '/birds/{id}': {
        summary: 'S',
        description: 'D',
        servers: [{ url }],
        parameters: [{ name: 'id', in: 'path', required: true, style: 'label', schema }],
        put: {
          ...operation,
          parameters: [
            {
              name: 'q',
              in: 'query',
              allowEmptyValue: true,
              allowReserved: true,
              explode: true,
              schema,
              examples: { a: { value: 'a' } },
            },
            { name: 'h', in: 'header', description: 'D', deprecated: true, schema, example: 'a' },
            { name: 'c', in: 'cookie', style: 'form', schema },
            { name: 'j', in: 'query', content: { 'a/b': { schema } } },
          ],
          requestBody: {
            description: 'D',
            required: true,
            content: { 'a/b': { schema, example: 'a', encoding: { a: encoding } } },
          },
          responses: {
            '2XX': { description: 'D', headers: { H: header }, content: { 'a/b': {} } },
            default: { description: 'D' },
          },
          callbacks: { fed: { '{$url}': { post: { responses } } } },
          security: [{ oauth: ['read'] }],
          servers: [{ url }],
        },
        ...from(3.2, {
          query: { parameters: [{ name: 's', in: 'querystring', content: { 'a/b': {} } }] },
          additionalOperations: { COPY: {} },
        }),
      },
    },
    ...from(3.1, { jsonSchemaDialect: url, webhooks: { hatched: { post: {} } } }),
    components: {
      schemas: schemasOf(version),
      responses: { Gone: { description: 'D', ...from(3.2, { summary: 'S' }) } },
      examples: {
        Far: { summary: 'S', description: 'D', externalValue: url },
        ...from(3.2, { Both: { dataValue: 1, serializedValue: '1' } }),
      },
      headers: { H: { content: { 'a/b': {} } } },
      links: {
        Next: { operationId: 'put', parameters: { id: 'a' }, requestBody: 1, description: 'D', server: { url } },
      },
      securitySchemes: {
        key: { type: 'apiKey', name: 'k', in: 'cookie', description: 'D' },
        bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
        basic: { type: 'http', scheme: 'basic' },
        login: { type: 'openIdConnect', openIdConnectUrl: url },
        oauth: {
          type: 'oauth2',
          flows: {
            implicit: { authorizationUrl: url, ...flow },
            password: { tokenUrl: url, ...flow },
            authorizationCode: { authorizationUrl: url, tokenUrl: url, ...flow },
            ...from(3.2, { deviceAuthorization: { deviceAuthorizationUrl: url, tokenUrl: url, ...flow } }),
          },
        },
        ...from(3.1, { mutual: { type: 'mutualTLS' } }),
      },
      ...from(3.1, { pathItems: { Shared: {} } }),
      ...from(3.2, {
        mediaTypes: { Parts: { description: 'D', itemSchema: {}, prefixEncoding: [{}], itemEncoding: {} } },
      }),
    },
    security: [{ key: [] }],
    tags: [
      {
        name: 'birds',
        description: 'D',
        externalDocs: docs,
        ...from(3.2, { summary: 'S', parent: 'all', kind: 'nav' }),
      },
    ],
    externalDocs: docs,
  };
}

/** A fresh copy, in which no object occurs twice. */
export const complete = version => JSON.parse(JSON.stringify(version === 2 ? swagger() : openapi(version)));
