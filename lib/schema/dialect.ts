import type { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import { versionOf } from '../document/version.js';
import { words } from './keywords.js';

/** How the dialects of JSON Schema differ. Where a keyword's form shows what is meant, every dialect takes it. */
export interface Dialect {
  /** Whether keywords beside `$ref` apply. */
  refSiblings: boolean;
  /** The keyword that admits null, if there is one. */
  nullable?: 'nullable' | 'x-nullable';
  /** Keywords of later drafts, which mean nothing in this one. */
  unknown: readonly string[];
}

const SINCE_2020 = ['prefixItems', '$dynamicRef'];
const SINCE_2019 = [
  ...SINCE_2020,
  ...words('unevaluatedProperties unevaluatedItems dependentRequired dependentSchemas minContains maxContains'),
];
const SINCE_7 = [...SINCE_2019, 'if', 'then', 'else'];
const SINCE_6 = [...SINCE_7, 'const', 'contains', 'propertyNames'];

const SWAGGER_2: Dialect = { refSiblings: false, nullable: 'x-nullable', unknown: [] };
const OPENAPI_3_0: Dialect = { refSiblings: false, nullable: 'nullable', unknown: [] };
const DRAFT_2020: Dialect = { refSiblings: true, unknown: [] };
const OLDER_DRAFTS: [name: string, dialect: Dialect][] = [
  ['json-schema.org/draft/2019-09', { refSiblings: true, unknown: SINCE_2020 }],
  ['json-schema.org/draft-07', { refSiblings: false, unknown: SINCE_2019 }],
  ['json-schema.org/draft-06', { refSiblings: false, unknown: SINCE_7 }],
  ['json-schema.org/draft-04', { refSiblings: false, unknown: SINCE_6 }],
];

// A dialect we do not know is nearly always 2020-12 with more keywords.
const dialectNamed = (uri = ''): Dialect => OLDER_DRAFTS.find(([name]) => uri.includes(name))?.[1] ?? DRAFT_2020;

const dialectsOf = memoize((_: Description) => new Map<Node, Dialect>());

/** The version of the schema's own document decides. From 3.1, so does the nearest `$schema`, then `jsonSchemaDialect`. */
export function dialectAt(node: Node, description: Description): Dialect {
  const version = description.versionAt(node);
  if (version < 3.1) return version === 2 ? SWAGGER_2 : OPENAPI_3_0;
  return cached(dialectsOf(description), node, () => {
    const isDocument = node === description.root || (!node.parent && versionOf(node));
    if (isDocument) return dialectNamed(node.text('jsonSchemaDialect'));
    const declared = node.text('$schema');
    if (declared === undefined && node.parent) return dialectAt(node.parent, description);
    return dialectNamed(declared ?? node.text('jsonSchemaDialect') ?? description.root.text('jsonSchemaDialect'));
  });
}
