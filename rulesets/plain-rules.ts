// The rules of `spectral:oas` that make one plain assertion about each object of a kind.
import each, { type EachOptions } from '../functions/each.js';
import type { ObjectKind } from '../lib/document/objects.js';
import type { RuleData, RuleTable } from './rule.js';

type Assertion = Pick<EachOptions, 'function' | 'functionOptions'>;

const PRESENT: Assertion = { function: 'truthy' };
const ABSENT: Assertion = { function: 'undefined' };
const NOT_EMPTY: Assertion = { function: 'length', functionOptions: { min: 1 } };
const without = (notMatch: string): Assertion => ({ function: 'pattern', functionOptions: { notMatch } });

const OPTIONAL = { recommended: false };
const V2 = { formats: ['oas2'] };
const V3 = { formats: ['oas3'] };

/** The description is also the message. `fields` has spaces between. */
function plain(
  description: string,
  kind: ObjectKind,
  fields: string,
  assertions: Assertion[],
  settings = {},
): RuleData {
  const steps = fields.split(' ').flatMap(field => assertions.map(assertion => ({ kind, field, ...assertion })));
  const then = steps.map(functionOptions => ({ function: each as never, functionOptions }));
  return { description, severity: 'warn', given: '$', then, ...settings };
}

export const PLAIN_RULES: RuleTable = {
  'info-contact': plain('Add a "contact" to "info".', 'Info', 'contact', [PRESENT]),
  'info-description': plain('Describe the API in "info.description".', 'Info', 'description', [PRESENT]),
  'info-license': plain('Add a "license" to "info".', 'Info', 'license', [PRESENT], OPTIONAL),
  'contact-properties': plain(
    'Give the contact a "name", a "url" and an "email".',
    'Contact',
    'name url email',
    [PRESENT],
    OPTIONAL,
  ),
  'openapi-tags': plain('List the tags in a top-level "tags".', 'Root', 'tags', [PRESENT, NOT_EMPTY], OPTIONAL),
  'openapi-tags-alphabetical': plain(
    'Sort the top-level "tags" by name.',
    'Root',
    'tags',
    [{ function: 'alphabetical', functionOptions: { keyedBy: 'name' } }],
    OPTIONAL,
  ),
  'tag-description': plain('Describe the tag in "description".', 'Tag', 'description', [PRESENT], OPTIONAL),
  'operation-description': plain('Describe the operation in "description".', 'Operation', 'description', [PRESENT]),
  'operation-operationId': plain('Add an "operationId" to the operation.', 'Operation', 'operationId', [PRESENT]),
  'operation-operationId-valid-in-url': plain(
    'Keep an "operationId" to characters that a URL may hold, with no spaces or braces.',
    'Operation',
    'operationId',
    [without("[^\\w.~:/?#[\\]@!$&'()*+,;=-]")],
  ),
  'operation-tags': plain('Give the operation at least one tag in "tags".', 'Operation', 'tags', [PRESENT, NOT_EMPTY]),
  'operation-singular-tag': plain(
    'Give the operation no more than one tag.',
    'Operation',
    'tags',
    [{ function: 'length', functionOptions: { max: 1 } }],
    OPTIONAL,
  ),
  'path-declarations-must-exist': plain('Name the parameter in "{}".', 'Paths', '@key', [without('\\{\\}')]),
  'path-keys-no-trailing-slash': plain(
    'Remove the slash at the end of the path. If that path exists, join the two.',
    'Paths',
    '@key',
    [without('./$')],
  ),
  'path-not-include-query': plain(
    'Move the query out of the path, into parameters with "in: query". If the bare path exists, join the two.',
    'Paths',
    '@key',
    [without('\\?')],
  ),
  'oas2-api-host': plain('Add a "host", so that clients know where the API is.', 'Root', 'host', [PRESENT], V2),
  'oas2-api-schemes': plain(
    'List at least one scheme in "schemes", such as https.',
    'Root',
    'schemes',
    [PRESENT, NOT_EMPTY],
    V2,
  ),
  'oas2-host-not-example': plain(
    'Replace example.com with the real host.',
    'Root',
    'host',
    [without('\\bexample\\.com')],
    { ...V2, ...OPTIONAL },
  ),
  'oas2-host-trailing-slash': plain('Remove the slash at the end of "host".', 'Root', 'host', [without('/$')], V2),
  'oas2-parameter-description': plain(
    'Describe the parameter in "description".',
    'Parameter',
    'description',
    [PRESENT],
    {
      ...V2,
      ...OPTIONAL,
    },
  ),
  'oas2-anyOf': plain('Swagger 2.0 has no "anyOf". It needs OpenAPI 3.', 'Schema', 'anyOf', [ABSENT], V2),
  'oas2-oneOf': plain('Swagger 2.0 has no "oneOf". It needs OpenAPI 3.', 'Schema', 'oneOf', [ABSENT], V2),
  'oas3-parameter-description': plain(
    'Describe the parameter in "description".',
    'Parameter',
    'description',
    [PRESENT],
    {
      ...V3,
      ...OPTIONAL,
    },
  ),
  'oas3-server-not-example.com': plain(
    'Replace example.com with the real host.',
    'Server',
    'url',
    [without('\\bexample\\.com')],
    { ...V3, ...OPTIONAL },
  ),
  'oas3-server-trailing-slash': plain(
    'Remove the slash at the end of the URL: each path starts with one.',
    'Server',
    'url',
    [without('./$')],
    V3,
  ),
};
