import { isObject, typeOf } from '../text/json.js';
import { withArticle } from '../text/wording.js';
import { groupBy, unique } from './collections.js';
import type { Description } from './description.js';
import { hasFreeKeys, isExtension } from './grammar.js';
import { fileNameOf } from './labels.js';
import { memoize } from './memo.js';
import type { Node } from './node.js';
import type { Kind } from './objects.js';
import { walkOf } from './walk.js';

const NOUNS: Partial<Record<Kind, string>> = {
  Root: 'a whole description',
  Components: 'the components',
  Paths: 'a map of paths',
  Responses: 'a map of responses',
  Info: 'the info',
  ExternalDocs: 'a link to documentation',
  OAuthFlows: 'the OAuth flows',
  OAuthFlow: 'an OAuth flow',
  Xml: 'an XML object',
  Items: 'a schema',
  Data: 'literal data',
};
const PARAMETER_LOCATIONS = new Set<unknown>(['query', 'querystring', 'header', 'path', 'cookie', 'body', 'formData']);
const SCHEMA_TYPES = new Set<unknown>(['object', 'array', 'string', 'number', 'integer', 'boolean']);

const nounOf = (kind: Kind): string => kind.replace(/\B[A-Z]/g, ' $&').toLowerCase();

const pluralOf = (kind: Kind): string => `${nounOf(kind).replace(/y$/, 'ie')}s`;

export const describeKind = (kind: Kind): string => NOUNS[kind] ?? withArticle(nounOf(kind));

/** What the target of a reference is, if it surely is not what was expected. */
export function describeTarget(target: Node, expected: Kind, description: Description): string | undefined {
  const slot = description.positions.slotOf(target);
  if (slot) {
    if (!description.positions.rulesOut(target, expected)) return undefined;
    return slot.shape === 'one' || slot.kind === 'Data'
      ? describeKind(slot.kind)
      : `a ${slot.shape} of ${pluralOf(slot.kind)}`;
  }
  if (!isObject(target.value)) {
    const isSchema = expected === 'Schema' && typeof target.value === 'boolean';
    return isSchema ? undefined : withArticle(typeOf(target.value));
  }
  if (entryMeantIn(target, expected, description) !== undefined) return `a map of ${pluralOf(expected)}`;
  const [kind, ...alike] = kindsByShape(target, description);
  return kind && kind !== expected && !alike.includes(expected) ? describeKind(kind) : undefined;
}

/** For a whole file that only lists objects under names: the one that is named as the file is. */
export function entryMeantIn(target: Node, expected: Kind, { grammar }: Description): string | undefined {
  if (target.parent || hasFreeKeys(expected) || expected === 'Root') return undefined;
  const isEntry = (key: string): boolean =>
    key !== '$ref' && !isExtension(key) && !grammar.fieldsOf(expected).has(key) && isObject(target.get(key));
  if (!target.keys().every(isEntry)) return undefined;
  const bare = (name: string): string => name.toLowerCase().replace(/\..*|[-_ ]/g, '');
  return target.keys().find(key => bare(key) === bare(fileNameOf(target)));
}

const referrersOf = memoize((description: Description) =>
  groupBy(walkOf(description).references, ({ node }) => description.step(node)),
);

/** For a component that is written as another kind than its section holds, and is only used as that: the kind. */
export function misfiledAs(component: Node, description: Description): Kind | undefined {
  const slot = description.positions.slotOf(component);
  const kinds = slot?.shape === 'one' && slot.kind !== 'Data' ? kindsByShape(component, description) : [];
  if (!slot || kinds.length === 0 || kinds.includes(slot.kind)) return undefined;
  const [used, other] = unique((referrersOf(description).get(component) ?? []).map(({ kind }) => kind));
  return used !== undefined && other === undefined && kinds.includes(used) ? used : undefined;
}

/** The kinds that an object's fields allow, the likeliest first. None if they leave it open. */
function kindsByShape(node: Node, { version }: Description): Kind[] {
  // Outside a body, the values of Swagger 2.0 carry a schema's keywords themselves.
  const typedInV2: Kind[] = version === 2 ? ['Header', 'Items'] : [];
  if (node.has('$ref')) return [];
  if (node.get('type') === 'apiKey') return ['SecurityScheme'];
  if (node.text('name') !== undefined && PARAMETER_LOCATIONS.has(node.get('in'))) {
    // Generators leave `name` and `in` on schemas, where they do no harm.
    return node.has('type') ? ['Parameter', 'Schema', ...typedInV2] : ['Parameter'];
  }
  const isComposed = ['allOf', 'oneOf', 'anyOf'].some(keyword => Array.isArray(node.get(keyword)));
  if (SCHEMA_TYPES.has(node.get('type')) || isComposed) return ['Schema', ...typedInV2];
  const hasMediaTypes = node
    .child('content')
    .keys()
    .some(key => key.includes('/'));
  return hasMediaTypes ? [node.has('required') ? 'RequestBody' : 'Response', 'RequestBody', 'Response', 'Header'] : [];
}
