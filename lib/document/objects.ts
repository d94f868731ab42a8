// The one table of OpenAPI's objects. It says what each field holds, and its order is the order that `format` writes.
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

/** What a field holds. `either` is one object or a list of them. */
export interface Slot {
  kind: Kind;
  shape: 'one' | 'list' | 'map' | 'either';
}

export interface Field {
  /** Only a field that holds objects or data has one. */
  slot?: Slot;
  /** The versions in which it does, if not all. */
  versions?: Version[];
  isText?: boolean;
  /** Tools know it, but the specification gives it no place in the order. */
  isUnlisted?: boolean;
}

/** By name. One key may list several names that hold the same. */
export type Fields = Record<string, Field>;

/** Stands for every key of an object that is no extension. */
export const ANY_KEY = '*';

const TEXT: Field = { isText: true };
/** A number, a boolean, or a collection of plain values. */
const PLAIN: Field = {};
const one = (kind: Kind, versions?: Version[]): Field => ({ slot: { kind, shape: 'one' }, versions });
const list = (kind: Kind, versions?: Version[]): Field => ({ slot: { kind, shape: 'list' }, versions });
const map = (kind: Kind, versions?: Version[]): Field => ({ slot: { kind, shape: 'map' }, versions });
const UNLISTED_DATA: Field = { ...one('Data'), isUnlisted: true };

const V2: Version[] = [2];
const V3: Version[] = [3, 3.1, 3.2];
const V3_1: Version[] = [3.1, 3.2];
const V3_2: Version[] = [3.2];

const STYLE: Fields = { 'style explode allowReserved': PLAIN };
const EXAMPLES: Fields = { example: one('Data'), examples: map('Example') };
const ENCODINGS: Fields = { prefixEncoding: list('Encoding', V3_2), itemEncoding: one('Encoding', V3_2) };
const VALUE_V3: Fields = { ...STYLE, schema: one('Schema'), ...EXAMPLES, content: map('MediaType') };
const VALUE_V3_2: Fields = { ...EXAMPLES, ...VALUE_V3 };
const VALUE_V2: Fields = {
  items: one('Items'),
  collectionFormat: TEXT,
  default: one('Data'),
  'maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern maxItems minItems uniqueItems': PLAIN,
  enum: list('Data'),
  multipleOf: PLAIN,
  'example examples x-example x-examples const': UNLISTED_DATA,
};

/** An object that a reference may stand for also lists the `summary` and `description` of a reference. */
export const OBJECTS: Record<ObjectKind, Fields> = {
  Root: {
    'swagger openapi $self': TEXT,
    info: one('Info'),
    'jsonSchemaDialect host basePath': TEXT,
    'schemes consumes produces': PLAIN,
    servers: list('Server'),
    paths: one('Paths'),
    webhooks: map('PathItem', V3_1),
    components: one('Components', V3),
    definitions: map('Schema', V2),
    parameters: map('Parameter', V2),
    responses: map('Response', V2),
    securityDefinitions: map('SecurityScheme', V2),
    security: PLAIN,
    tags: list('Tag'),
    externalDocs: one('ExternalDocs'),
  },
  Info: {
    'title summary description termsOfService': TEXT,
    contact: one('Contact'),
    license: one('License'),
    version: TEXT,
  },
  Contact: { 'name url email': TEXT },
  License: { 'name identifier url': TEXT },
  Server: { 'url description name': TEXT, variables: map('ServerVariable') },
  ServerVariable: { enum: PLAIN, 'default description': TEXT },
  Tag: { 'name summary description': TEXT, externalDocs: one('ExternalDocs'), 'parent kind': TEXT },
  ExternalDocs: { 'description url': TEXT },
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
    pathItems: map('PathItem', V3_1),
    mediaTypes: map('MediaType', V3_2),
  },
  Paths: { [ANY_KEY]: one('PathItem') },
  PathItem: {
    'summary description': TEXT,
    'get put post delete options head patch': one('Operation'),
    trace: one('Operation', V3),
    query: one('Operation', V3_2),
    additionalOperations: map('Operation', V3_2),
    servers: list('Server'),
    parameters: list('Parameter'),
  },
  Operation: {
    tags: PLAIN,
    'summary description': TEXT,
    externalDocs: one('ExternalDocs'),
    operationId: TEXT,
    'consumes produces': PLAIN,
    parameters: list('Parameter'),
    requestBody: one('RequestBody', V3),
    responses: one('Responses'),
    callbacks: map('Callback', V3),
    'schemes deprecated security': PLAIN,
    servers: list('Server'),
  },
  Parameter: { 'name in summary description': TEXT, 'required deprecated allowEmptyValue': PLAIN, ...VALUE_V3 },
  RequestBody: { 'summary description': TEXT, content: map('MediaType'), required: PLAIN },
  Responses: { [ANY_KEY]: one('Response') },
  Response: {
    'summary description': TEXT,
    schema: one('Schema', V2),
    headers: map('Header'),
    content: map('MediaType', V3),
    links: map('Link', V3),
    examples: map('Data', V2),
  },
  Header: { 'summary description': TEXT, 'required deprecated allowEmptyValue': PLAIN, ...VALUE_V3 },
  Items: { 'type format': TEXT, ...VALUE_V2 },
  MediaType: {
    'summary description': TEXT,
    schema: one('Schema'),
    itemSchema: one('Schema', V3_2),
    ...EXAMPLES,
    encoding: map('Encoding'),
    ...ENCODINGS,
  },
  Encoding: { contentType: TEXT, headers: map('Header'), encoding: map('Encoding', V3_2), ...ENCODINGS, ...STYLE },
  Example: { 'summary description': TEXT, value: one('Data'), externalValue: TEXT },
  Callback: { [ANY_KEY]: one('PathItem') },
  Link: {
    'operationRef operationId': TEXT,
    'parameters requestBody': one('Data'),
    'summary description': TEXT,
    server: one('Server'),
  },
  SecurityScheme: {
    'type summary description name in scheme bearerFormat flow authorizationUrl tokenUrl': TEXT,
    scopes: PLAIN,
    flows: one('OAuthFlows'),
    'openIdConnectUrl oauth2MetadataUrl': TEXT,
    deprecated: PLAIN,
  },
  OAuthFlows: { 'implicit password clientCredentials authorizationCode deviceAuthorization': one('OAuthFlow') },
  OAuthFlow: { 'authorizationUrl deviceAuthorizationUrl tokenUrl refreshUrl': TEXT, scopes: PLAIN },
  // No one table of the specification lists these. They go from what a value is, over its bounds and parts, to its examples.
  Schema: {
    '$schema $id $anchor $dynamicAnchor $dynamicRef $comment title description': TEXT,
    'type format nullable': PLAIN,
    const: one('Data'),
    enum: list('Data'),
    default: one('Data'),
    'deprecated readOnly writeOnly multipleOf minimum exclusiveMinimum maximum exclusiveMaximum': PLAIN,
    'minLength maxLength pattern contentEncoding contentMediaType': PLAIN,
    contentSchema: one('Schema'),
    'minItems maxItems uniqueItems': PLAIN,
    prefixItems: list('Schema'),
    items: { slot: { kind: 'Schema', shape: 'either' } },
    'additionalItems contains': one('Schema'),
    'minContains maxContains': PLAIN,
    unevaluatedItems: one('Schema'),
    'minProperties maxProperties required dependentRequired': PLAIN,
    'properties patternProperties': map('Schema'),
    'additionalProperties propertyNames': one('Schema'),
    'dependentSchemas dependencies': map('Schema'),
    unevaluatedProperties: one('Schema'),
    'allOf oneOf anyOf': list('Schema'),
    'not if then else': one('Schema'),
    discriminator: one('Discriminator'),
    xml: one('Xml'),
    externalDocs: one('ExternalDocs'),
    example: one('Data'),
    examples: list('Data'),
    '$defs definitions': map('Schema'),
    'x-example x-examples': UNLISTED_DATA,
  },
  Discriminator: { propertyName: TEXT, mapping: PLAIN, defaultMapping: TEXT },
  Xml: { 'nodeType name namespace prefix': TEXT, 'attribute wrapped': PLAIN },
};

/** The objects that a version lays out differently. */
export const OBJECTS_BY_VERSION: Partial<Record<Version, Partial<typeof OBJECTS>>> = {
  2: {
    Parameter: {
      'name in description': TEXT,
      required: PLAIN,
      schema: one('Schema'),
      'type format allowEmptyValue': PLAIN,
      ...VALUE_V2,
    },
    Header: { 'description type format': TEXT, ...VALUE_V2 },
  },
  3.2: {
    Parameter: { 'name in summary description': TEXT, 'required deprecated allowEmptyValue': PLAIN, ...VALUE_V3_2 },
    Header: { 'summary description': TEXT, 'required deprecated': PLAIN, ...VALUE_V3_2 },
    Example: {
      'summary description': TEXT,
      dataValue: one('Data'),
      'serializedValue externalValue': TEXT,
      value: one('Data'),
    },
  },
};
