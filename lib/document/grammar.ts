import type { Version } from './version.js';

/** The objects of OpenAPI that rules read. `Data` is a user's literal value, which holds none of them. */
export type Kind =
  | 'Root'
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
  | 'Schema'
  | 'Data';

/** What a field holds. `either` is one object or a list of them. */
export interface Slot {
  kind: Kind;
  shape: 'one' | 'list' | 'map' | 'either';
}

type Fields = Record<string, Slot>;
type Table = Partial<Record<Kind, Fields>>;

/** Stands for every key of an object that is no extension. */
const ANY_KEY = '*';

const one = (kind: Kind): Slot => ({ kind, shape: 'one' });
const list = (kind: Kind): Slot => ({ kind, shape: 'list' });
const map = (kind: Kind): Slot => ({ kind, shape: 'map' });
const each = (names: string, slot: Slot): Fields => Object.fromEntries(names.split(' ').map(name => [name, slot]));

const LITERALS = each('example examples x-example x-examples default enum const', one('Data'));
const EXAMPLES = { example: one('Data'), examples: map('Example') };
const VALUE_V2 = { ...LITERALS, items: one('Items') };
const VALUE_V3 = { ...EXAMPLES, schema: one('Schema'), content: map('MediaType') };
const ENCODINGS = { prefixEncoding: list('Encoding'), itemEncoding: one('Encoding') };

const COMMON: Table = {
  Root: { paths: one('Paths') },
  Paths: { [ANY_KEY]: one('PathItem') },
  PathItem: { ...each('get put post delete options head patch', one('Operation')), parameters: list('Parameter') },
  Operation: { parameters: list('Parameter'), responses: one('Responses') },
  Responses: { [ANY_KEY]: one('Response') },
  Response: { headers: map('Header') },
  Schema: {
    ...LITERALS,
    ...each('allOf anyOf oneOf prefixItems', list('Schema')),
    ...each('properties patternProperties dependentSchemas dependencies $defs definitions', map('Schema')),
    ...each('not if then else contains propertyNames contentSchema', one('Schema')),
    ...each('additionalProperties additionalItems unevaluatedProperties unevaluatedItems', one('Schema')),
    items: { kind: 'Schema', shape: 'either' },
  },
};

const V2: Table = {
  Root: {
    definitions: map('Schema'),
    parameters: map('Parameter'),
    responses: map('Response'),
    securityDefinitions: map('SecurityScheme'),
  },
  Parameter: { ...VALUE_V2, schema: one('Schema') },
  Header: VALUE_V2,
  Items: VALUE_V2,
  Response: { schema: one('Schema'), examples: one('Data') },
};

const V3_0: Table = {
  Root: { components: one('Components') },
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
  },
  PathItem: { trace: one('Operation') },
  Operation: { requestBody: one('RequestBody'), callbacks: map('Callback') },
  Callback: { [ANY_KEY]: one('PathItem') },
  Parameter: VALUE_V3,
  Header: VALUE_V3,
  RequestBody: { content: map('MediaType') },
  Response: { content: map('MediaType'), links: map('Link') },
  MediaType: { ...EXAMPLES, schema: one('Schema'), encoding: map('Encoding') },
  Encoding: { headers: map('Header') },
  Example: { value: one('Data') },
  Link: each('parameters requestBody', one('Data')),
};

const V3_1: Table = {
  Root: { webhooks: map('PathItem') },
  Components: { pathItems: map('PathItem') },
};

const V3_2: Table = {
  Components: { mediaTypes: map('MediaType') },
  PathItem: { query: one('Operation'), additionalOperations: map('Operation') },
  MediaType: { ...ENCODINGS, itemSchema: one('Schema') },
  Encoding: { ...ENCODINGS, encoding: map('Encoding') },
  Example: { dataValue: one('Data') },
};

const TABLES: Record<Version, Table[]> = {
  2: [COMMON, V2],
  3: [COMMON, V3_0],
  3.1: [COMMON, V3_0, V3_1],
  3.2: [COMMON, V3_0, V3_1, V3_2],
};

export const isExtension = (key: string): boolean => key.startsWith('x-');

/** Says what each field of each object holds in one version of OpenAPI. */
export class Grammar {
  private readonly fields = new Map<string, Map<string, Slot>>();

  constructor(version: Version) {
    for (const [kind, fields] of TABLES[version].flatMap(table => Object.entries(table))) {
      this.fields.set(kind, new Map([...(this.fields.get(kind) ?? []), ...Object.entries(fields)]));
    }
  }

  slot(kind: Kind, field: string): Slot | undefined {
    const fields = this.fields.get(kind);
    const slot = fields?.get(field);
    if (slot || kind === 'Schema') return slot;
    return isExtension(field) ? undefined : fields?.get(ANY_KEY);
  }
}
