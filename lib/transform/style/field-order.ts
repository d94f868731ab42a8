import type { Version } from '../../document/version.js';
import type { ObjectKind } from './outline.js';

type Table = Partial<Record<ObjectKind, string>>;

const VALUE_V2 =
  'items collectionFormat default maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern maxItems minItems uniqueItems enum multipleOf';
const VALUE_V3 = 'style explode allowReserved schema example examples content';
const VALUE_V3_2 = 'example examples style explode allowReserved schema content';

/** Fields in the order of the specification's tables. A field of another version does no harm. */
const FIELDS: Table = {
  Root: 'swagger openapi $self info jsonSchemaDialect host basePath schemes consumes produces servers paths webhooks components definitions parameters responses securityDefinitions security tags externalDocs',
  Info: 'title summary description termsOfService contact license version',
  Contact: 'name url email',
  License: 'name identifier url',
  Server: 'url description name variables',
  ServerVariable: 'enum default description',
  Components:
    'schemas responses parameters examples requestBodies headers securitySchemes links callbacks pathItems mediaTypes',
  PathItem:
    'summary description get put post delete options head patch trace query additionalOperations servers parameters',
  Operation:
    'tags summary description externalDocs operationId consumes produces parameters requestBody responses callbacks schemes deprecated security servers',
  ExternalDocs: 'description url',
  Parameter: `name in summary description required deprecated allowEmptyValue ${VALUE_V3}`,
  Header: `summary description required deprecated allowEmptyValue ${VALUE_V3}`,
  RequestBody: 'summary description content required',
  MediaType: 'summary description schema itemSchema example examples encoding prefixEncoding itemEncoding',
  Encoding: 'contentType headers encoding prefixEncoding itemEncoding style explode allowReserved',
  Response: 'summary description schema headers content links examples',
  Example: 'summary description value externalValue',
  Link: 'operationRef operationId parameters requestBody summary description server',
  Tag: 'name summary description externalDocs parent kind',
  Discriminator: 'propertyName mapping defaultMapping',
  Xml: 'nodeType name namespace prefix attribute wrapped',
  SecurityScheme:
    'type summary description name in scheme bearerFormat flow authorizationUrl tokenUrl scopes flows openIdConnectUrl oauth2MetadataUrl deprecated',
  OAuthFlows: 'implicit password clientCredentials authorizationCode deviceAuthorization',
  OAuthFlow: 'authorizationUrl deviceAuthorizationUrl tokenUrl refreshUrl scopes',
  // No one table lists these. They go from what a value is, over its bounds and parts, to its examples.
  Schema: [
    '$schema $id $anchor $dynamicAnchor $dynamicRef $comment title description type format nullable const enum default deprecated readOnly writeOnly',
    'multipleOf minimum exclusiveMinimum maximum exclusiveMaximum minLength maxLength pattern contentEncoding contentMediaType contentSchema',
    'minItems maxItems uniqueItems prefixItems items additionalItems contains minContains maxContains unevaluatedItems',
    'minProperties maxProperties required dependentRequired properties patternProperties additionalProperties propertyNames dependentSchemas dependencies unevaluatedProperties',
    'allOf oneOf anyOf not if then else discriminator xml externalDocs example examples $defs definitions',
  ].join(' '),
};

const BY_VERSION: Partial<Record<Version, Table>> = {
  2: {
    Parameter: `name in description required schema type format allowEmptyValue ${VALUE_V2}`,
    Header: `description type format ${VALUE_V2}`,
    Items: `type format ${VALUE_V2}`,
  },
  3.2: {
    Parameter: `name in summary description required deprecated allowEmptyValue ${VALUE_V3_2}`,
    Header: `summary description required deprecated ${VALUE_V3_2}`,
    Example: 'summary description dataValue serializedValue externalValue value',
  },
};

export function specifiedOrder(version: Version): Map<string, string[]> {
  return new Map(
    Object.entries({ ...FIELDS, ...BY_VERSION[version] }).map(([kind, fields]) => [
      kind,
      ['$ref', ...fields.split(' ')],
    ]),
  );
}

export const isFieldName = (name: string): boolean =>
  [FIELDS, ...Object.values(BY_VERSION)].flatMap(Object.values).some(fields => fields.split(' ').includes(name));

const OPERATION = 'operationId summary description parameters requestBody responses';
const SCHEMA = 'description type items properties format example default';

/** The order that users of openapi-format get from a sort file that sets only `sortPathsBy`. */
export const OPENAPI_FORMAT_ORDER: Record<string, string> = {
  root: 'openapi info servers paths components tags x-tagGroups externalDocs',
  ...Object.fromEntries(['get', 'query', 'post', 'put', 'patch', 'delete'].map(method => [method, OPERATION])),
  parameters: 'name in description required schema',
  requestBody: 'description required content',
  responses: 'description headers content links',
  content: '',
  components: 'parameters schemas mediaTypes',
  schema: SCHEMA,
  schemas: SCHEMA,
  properties: 'description type items format example default enum',
};
