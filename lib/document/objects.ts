// The one table of OpenAPI's objects. It says what each field holds, and its order is the order that `format` writes.
import {
  BOOLEAN,
  COUNT,
  choice,
  except,
  type Field,
  type Fields,
  filled,
  list,
  map,
  NUMBER,
  one,
  only,
  required,
  TEXT,
  TEXT_MAP,
  TEXTS,
  UNTIL_3_0,
  UNTIL_3_1,
  URL,
  V2,
  V3,
  V3_0,
  V3_1,
  V3_2,
} from './fields.js';
import type { Version } from './version.js';

export type ObjectKind =
  | 'Root'
  | 'Info'
  | 'Contact'
  | 'License'
  | 'Server'
  | 'ServerVariable'
  | 'Tag'
  | 'ExternalDocs'
  | 'Components'
  | 'Paths'
  | 'PathItem'
  | 'Operation'
  | 'Parameter'
  | 'RequestBody'
  | 'Responses'
  | 'Response'
  | 'Header'
  | 'Items'
  | 'MediaType'
  | 'Encoding'
  | 'Example'
  | 'Callback'
  | 'Link'
  | 'SecurityScheme'
  | 'OAuthFlows'
  | 'OAuthFlow'
  | 'Schema'
  | 'Discriminator'
  | 'Xml';

/** `Data` is a user's literal value, such as an example. Nothing in it is an object of OpenAPI, or a reference. */
export type Kind = ObjectKind | 'Data';

/** Stands for every key of an object that is no extension. */
export const ANY_KEY = '*';

/** The object has no such field, but a reference that stands for it may, and it needs a place in the order. */
const OF_A_REFERENCE = only([], TEXT);
const UNLISTED_DATA: Field = { ...one('Data'), isUnlisted: true };
const SECURITY: Field = { value: 'requirements' };
const SCHEMES = only(V2, { value: 'distinctTexts', choices: ['http', 'https', 'ws', 'wss'] });
const PATTERN: Field = { value: 'pattern' };
const POSITIVE: Field = { value: 'positive' };
const EXCLUSIVE = except(NUMBER, UNTIL_3_0, BOOLEAN);
const ENUM = except(list('Data'), UNTIL_3_0, filled({}));
const FORM_STYLE = choice('form spaceDelimited pipeDelimited deepObject');

const EXAMPLES: Fields = { example: one('Data'), examples: map('Example') };
const ENCODINGS: Fields = { prefixEncoding: only(V3_2, list('Encoding')), itemEncoding: only(V3_2, one('Encoding')) };
const PARAMETER_START: Fields = {
  name: required(TEXT),
  in: except(required(choice('query header path cookie')), V3_2, choice('query querystring header path cookie')),
  summary: OF_A_REFERENCE,
  description: TEXT,
  'required deprecated allowEmptyValue': BOOLEAN,
};
const HEADER_START: Fields = { summary: OF_A_REFERENCE, description: TEXT, 'required deprecated': BOOLEAN };
const VALUE_V3: Fields = {
  style: TEXT,
  'explode allowReserved': BOOLEAN,
  schema: one('Schema'),
  ...EXAMPLES,
  content: map('MediaType'),
};
const TYPE_V2: Fields = { type: required(choice('string number integer boolean array')), format: TEXT };
const VALUE_V2: Fields = {
  items: one('Items'),
  collectionFormat: choice('csv ssv tsv pipes'),
  default: one('Data'),
  maximum: NUMBER,
  exclusiveMaximum: BOOLEAN,
  minimum: NUMBER,
  exclusiveMinimum: BOOLEAN,
  'maxLength minLength': COUNT,
  pattern: PATTERN,
  'maxItems minItems': COUNT,
  uniqueItems: BOOLEAN,
  enum: ENUM,
  multipleOf: POSITIVE,
  'example examples x-example x-examples const': UNLISTED_DATA,
};

/** Which fields go together, and which depend on the value of another, is in `lib/structure/`. */
export const OBJECTS: Record<ObjectKind, Fields> = {
  Root: {
    swagger: only(V2, required(TEXT)),
    openapi: only(V3, required(TEXT)),
    $self: only(V3_2, URL),
    info: required(one('Info')),
    jsonSchemaDialect: only(V3_1, URL),
    'host basePath': only(V2, TEXT),
    schemes: SCHEMES,
    'consumes produces': only(V2, TEXTS),
    servers: only(V3, list('Server')),
    paths: required(one('Paths'), UNTIL_3_0),
    webhooks: only(V3_1, map('PathItem')),
    components: only(V3, one('Components')),
    definitions: only(V2, map('Schema')),
    parameters: only(V2, map('Parameter')),
    responses: only(V2, map('Response')),
    securityDefinitions: only(V2, map('SecurityScheme')),
    security: SECURITY,
    tags: list('Tag'),
    externalDocs: one('ExternalDocs'),
  },
  Info: {
    title: required(TEXT),
    summary: only(V3_1, TEXT),
    description: TEXT,
    termsOfService: except(URL, V2, TEXT),
    contact: one('Contact'),
    license: one('License'),
    version: required(TEXT),
  },
  Contact: { name: TEXT, url: URL, email: { value: 'email' } },
  License: { name: required(TEXT), identifier: only(V3_1, TEXT), url: URL },
  Server: { url: required(TEXT), description: TEXT, name: only(V3_2, TEXT), variables: map('ServerVariable') },
  ServerVariable: { enum: except(TEXTS, V3_1, filled({})), default: required(TEXT), description: TEXT },
  Tag: {
    name: required(TEXT),
    summary: only(V3_2, TEXT),
    description: TEXT,
    externalDocs: one('ExternalDocs'),
    'parent kind': only(V3_2, TEXT),
  },
  ExternalDocs: { description: TEXT, url: required(URL) },
  Components: {
    schemas: map('Schema'),
    responses: map('Response'),
    parameters: map('Parameter'),
    examples: map('Example'),
    requestBodies: map('RequestBody'),
    headers: map('Header'),
    securitySchemes: map('SecurityScheme'),
    links: map('Link'),
    callbacks: map('Callback'),
    pathItems: only(V3_1, map('PathItem')),
    mediaTypes: only(V3_2, map('MediaType')),
  },
  Paths: { [ANY_KEY]: one('PathItem') },
  PathItem: {
    'summary description': only(V3, TEXT),
    'get put post delete options head patch': one('Operation'),
    trace: only(V3, one('Operation')),
    query: only(V3_2, one('Operation')),
    additionalOperations: only(V3_2, map('Operation')),
    servers: only(V3, list('Server')),
    parameters: list('Parameter'),
  },
  Operation: {
    tags: TEXTS,
    'summary description': TEXT,
    externalDocs: one('ExternalDocs'),
    operationId: TEXT,
    'consumes produces': only(V2, TEXTS),
    parameters: list('Parameter'),
    requestBody: only(V3, one('RequestBody')),
    responses: required(one('Responses'), UNTIL_3_0),
    callbacks: only(V3, map('Callback')),
    schemes: SCHEMES,
    deprecated: BOOLEAN,
    security: SECURITY,
    servers: only(V3, list('Server')),
  },
  Parameter: { ...PARAMETER_START, ...VALUE_V3 },
  RequestBody: { summary: OF_A_REFERENCE, description: TEXT, content: required(map('MediaType')), required: BOOLEAN },
  Responses: { [ANY_KEY]: one('Response') },
  Response: {
    summary: only(V3_2, TEXT),
    description: required(TEXT, UNTIL_3_1),
    schema: only(V2, one('Schema')),
    headers: map('Header'),
    content: only(V3, map('MediaType')),
    links: only(V3, map('Link')),
    examples: only(V2, map('Data')),
  },
  Header: { ...HEADER_START, allowEmptyValue: only(V3_0, BOOLEAN), ...VALUE_V3 },
  Items: { ...TYPE_V2, ...VALUE_V2 },
  MediaType: {
    summary: OF_A_REFERENCE,
    description: only(V3_2, TEXT),
    schema: one('Schema'),
    itemSchema: only(V3_2, one('Schema')),
    ...EXAMPLES,
    encoding: map('Encoding'),
    ...ENCODINGS,
  },
  Encoding: {
    contentType: TEXT,
    headers: map('Header'),
    encoding: only(V3_2, map('Encoding')),
    ...ENCODINGS,
    style: FORM_STYLE,
    'explode allowReserved': BOOLEAN,
  },
  Example: { 'summary description': TEXT, value: one('Data'), externalValue: URL },
  Callback: { [ANY_KEY]: one('PathItem') },
  Link: {
    'operationRef operationId': TEXT,
    'parameters requestBody': one('Data'),
    summary: OF_A_REFERENCE,
    description: TEXT,
    server: one('Server'),
  },
  SecurityScheme: {
    type: {
      ...required(choice('apiKey http mutualTLS oauth2 openIdConnect')),
      exceptions: [
        [V2, choice('basic apiKey oauth2')],
        [V3_0, choice('apiKey http oauth2 openIdConnect')],
      ],
    },
    summary: OF_A_REFERENCE,
    'description name': TEXT,
    in: except(choice('query header cookie'), V2, choice('query header')),
    'scheme bearerFormat': only(V3, TEXT),
    flow: only(V2, choice('implicit password application accessCode')),
    'authorizationUrl tokenUrl': only(V2, URL),
    scopes: only(V2, TEXT_MAP),
    flows: only(V3, one('OAuthFlows')),
    openIdConnectUrl: only(V3, URL),
    oauth2MetadataUrl: only(V3_2, URL),
    deprecated: only(V3_2, BOOLEAN),
  },
  OAuthFlows: {
    'implicit password clientCredentials authorizationCode': one('OAuthFlow'),
    deviceAuthorization: only(V3_2, one('OAuthFlow')),
  },
  OAuthFlow: {
    authorizationUrl: URL,
    deviceAuthorizationUrl: only(V3_2, URL),
    'tokenUrl refreshUrl': URL,
    scopes: required(TEXT_MAP),
  },
  // No one table of the specification lists these. They go from what a value is, over its bounds and parts, to its examples.
  Schema: {
    '$schema $id $anchor $dynamicAnchor $dynamicRef $comment': only(V3_1, TEXT),
    'title description': TEXT,
    type: except(
      { value: 'types', choices: ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'] },
      V3_0,
      choice('string number integer boolean array object'),
    ),
    format: TEXT,
    nullable: only(V3_0, BOOLEAN),
    const: only(V3_1, one('Data')),
    enum: ENUM,
    default: one('Data'),
    deprecated: only(V3, BOOLEAN),
    readOnly: BOOLEAN,
    writeOnly: only(V3, BOOLEAN),
    multipleOf: POSITIVE,
    minimum: NUMBER,
    exclusiveMinimum: EXCLUSIVE,
    maximum: NUMBER,
    exclusiveMaximum: EXCLUSIVE,
    'minLength maxLength': COUNT,
    pattern: PATTERN,
    'contentEncoding contentMediaType': only(V3_1, TEXT),
    contentSchema: only(V3_1, one('Schema')),
    'minItems maxItems': COUNT,
    uniqueItems: BOOLEAN,
    prefixItems: only(V3_1, filled(list('Schema'))),
    items: { slot: { kind: 'Schema', shape: 'either' } },
    'additionalItems contains': only(V3_1, one('Schema')),
    'minContains maxContains': only(V3_1, COUNT),
    unevaluatedItems: only(V3_1, one('Schema')),
    'minProperties maxProperties': COUNT,
    required: except({ value: 'distinctTexts' }, UNTIL_3_0, filled({})),
    dependentRequired: only(V3_1, { value: 'distinctTextsMap' }),
    properties: map('Schema'),
    patternProperties: only(V3_1, map('Schema')),
    additionalProperties: one('Schema'),
    propertyNames: only(V3_1, one('Schema')),
    'dependentSchemas dependencies': only(V3_1, map('Schema')),
    unevaluatedProperties: only(V3_1, one('Schema')),
    allOf: filled(list('Schema')),
    'oneOf anyOf': only(V3, filled(list('Schema'))),
    not: only(V3, one('Schema')),
    'if then else': only(V3_1, one('Schema')),
    discriminator: except(one('Discriminator'), V2, TEXT),
    xml: one('Xml'),
    externalDocs: one('ExternalDocs'),
    example: one('Data'),
    examples: only(V3_1, list('Data')),
    '$defs definitions': only(V3_1, map('Schema')),
    'x-example x-examples': UNLISTED_DATA,
  },
  Discriminator: { propertyName: required(TEXT), mapping: TEXT_MAP, defaultMapping: only(V3_2, TEXT) },
  Xml: {
    nodeType: only(V3_2, choice('element attribute text cdata none')),
    name: TEXT,
    namespace: except({ value: 'absoluteUrl' }, V2, TEXT),
    prefix: TEXT,
    'attribute wrapped': BOOLEAN,
  },
};

/** The first version in which a reference may stand for each kind of object. */
export const REFERABLE_FROM: Partial<Record<Kind, Version>> = {
  Schema: 2,
  PathItem: 2,
  Parameter: 2,
  Response: 2,
  RequestBody: 3,
  Header: 3,
  Example: 3,
  Link: 3,
  Callback: 3,
  SecurityScheme: 3,
  MediaType: 3.2,
};

/** The objects that a version lays out differently. */
export const OBJECTS_BY_VERSION: Partial<Record<Version, Partial<typeof OBJECTS>>> = {
  2: {
    Parameter: {
      name: required(TEXT),
      in: required(choice('query header path formData body')),
      description: TEXT,
      required: BOOLEAN,
      schema: one('Schema'),
      'type format': TEXT,
      allowEmptyValue: BOOLEAN,
      ...VALUE_V2,
      collectionFormat: TEXT,
    },
    Header: { description: TEXT, ...TYPE_V2, ...VALUE_V2 },
  },
  3.2: {
    Parameter: { ...PARAMETER_START, ...EXAMPLES, ...VALUE_V3 },
    Header: { ...HEADER_START, ...EXAMPLES, ...VALUE_V3 },
    Example: {
      'summary description': TEXT,
      dataValue: one('Data'),
      serializedValue: TEXT,
      externalValue: URL,
      value: one('Data'),
    },
  },
};
