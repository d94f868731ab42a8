// What the specification asks of an object beyond the names and types of its fields.
import type { Description } from '../document/description.js';
import { grammarOf, isExtension } from '../document/grammar.js';
import type { Node } from '../document/node.js';
import type { Kind } from '../document/objects.js';
import type { Version } from '../document/version.js';
import { words } from '../schema/keywords.js';
import { isObject } from '../text/json.js';
import { didYouMean, listOf, quote } from '../text/wording.js';
import { capitalized, type Fault, FOR_DIRECTIVE, isDirective, nounFor, type Subject } from './fault.js';
import { mismatch, repeatsIn } from './values.js';

type Constraint = (subject: Subject, description: Description) => Iterable<Fault> | undefined;

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const HOST = /^([^{}/ :\\]+|\[[\da-f:.]+\])(:\d+)?$/i;
const COMPONENT_NAME = /^[\w.-]+$/;

/** Each of the others may not stand beside the first. */
function excluding({ node, kind, version }: Subject, first: string, others: string, advice = 'Remove one.'): Fault[] {
  if (!node.has(first)) return [];
  const fields = grammarOf(version).fieldsOf(kind);
  const clashing = words(others).filter(name => node.has(name) && fields.has(name));
  if (clashing.length === 0 || !fields.has(first)) return [];
  const place = node.keys().findLast(key => key === first || key === clashing[0]);
  const message = `${capitalized(nounFor(kind))} may not have ${listOf(clashing.map(quote), 'or')} beside "${first}".`;
  return [node.child(place as string).finding(`${message} ${advice}`)];
}

/** Fields of which an object needs at least one. */
export function alternativesOf({ node, kind, version }: Subject): string[] {
  if (kind === 'Root' && version >= 3.1) return ['paths', 'components', 'webhooks'];
  if (kind === 'Link') return ['operationId', 'operationRef'];
  const carriesValue =
    kind === 'Header' || (kind === 'Parameter' && !['querystring', 'body', 'formData'].includes(node.text('in') ?? ''));
  return carriesValue && version >= 3 ? ['schema', 'content'] : [];
}

function* matching(node: Node, field: string, pattern: RegExp, expected: string): Iterable<Fault> {
  const text = node.text(field);
  if (text !== undefined && !pattern.test(text))
    yield node.child(field).finding(`"${field}" must be ${expected}, but is ${quote(text)}.`);
}

function* root({ node, version }: Subject, description: Description): Iterable<Fault> {
  if (version === 2) {
    yield* matching(node, 'swagger', /^2\.0$/, '"2.0"');
    const leftTo = HOST.test(node.text('host')?.replace(/\/$/, '') ?? '') ? 'oas2-host-trailing-slash' : undefined;
    for (const fault of matching(node, 'host', HOST, 'a host name with no scheme, path or variable'))
      yield { ...fault, leftTo };
    yield* matching(node, 'basePath', /^\//, 'a path that starts with "/"');
  } else {
    yield* matching(node, 'openapi', /^3\.\d+\.\d+(-.+)?$/, `a full version, such as "${version.toFixed(1)}.0"`);
    if (version === 3.2) yield* matching(node, '$self', /^[^#]*$/, 'a URI with no fragment');
  }
  for (const tag of version < 3.1 ? repeatsIn(description.field(node, 'tags')) : [])
    yield { ...tag.finding('This tag is listed twice. Remove one.'), leftTo: 'openapi-tags-uniqueness' };
}

function* components({ node, version }: Subject, description: Description): Iterable<Fault> {
  for (const section of grammarOf(version).fieldsOf('Components').keys()) {
    const map = description.field(node, section);
    for (const name of map.keys().filter(key => !COMPONENT_NAME.test(key) && key !== '$ref'))
      yield map.child(name).finding(`The name ${quote(name)} may hold only letters, digits, ".", "-" and "_".`);
  }
}

function* paths({ node, version }: Subject): Iterable<Fault> {
  const adviceOn = (key: string): string => {
    if (grammarOf(version).fieldsOf('PathItem').has(key)) return ' If it is a field of the path above, indent it.';
    return isDirective(key) ? ` ${FOR_DIRECTIVE}` : '';
  };
  for (const key of node.keys().filter(path => !path.startsWith('/') && !isExtension(path)))
    yield node.child(key).finding(`The path ${quote(key)} must start with "/".${adviceOn(key)}`);
}

const isStatus = (key: string, version: Version): boolean =>
  key === 'default' || (version === 2 ? /^\d{3}$/ : /^[1-5](\d\d|XX)$/).test(key);

function* responses({ node, version }: Subject): Iterable<Fault> {
  const keys = node.keys().filter(key => !isExtension(key));
  if (keys.length === 0) yield node.finding('"responses" must hold at least one response.');
  for (const key of keys.filter(code => !isStatus(code, version))) {
    const meant = [key.toUpperCase(), key.toLowerCase()].find(code => isStatus(code, version));
    const advice = meant ? ` Write ${quote(meant)}.` : didYouMean(key, ['default']);
    const forms = version === 2 ? 'a status code' : 'a status code, a range such as "4XX",';
    yield node.child(key).finding(`${quote(key)} is not ${forms} or "default".${advice}`);
  }
}

/** Whether a key of an object with free keys is one that it may have. What a wrong key holds is not judged. */
export const isRightKey = (kind: Kind, key: string, version: Version): boolean =>
  kind === 'Responses' ? isStatus(key, version) : kind !== 'Paths' || key.startsWith('/');

function* parameterList({ node, version }: Subject, description: Description): Iterable<Fault> {
  if (!node.has('parameters')) return;
  const list = description.field(node, 'parameters');
  if (version === 3.2) {
    const locationOf = (entry: Node): unknown => description.resolve(entry, 'Parameter')?.get('in');
    const inQuery = list.items().filter(entry => ['query', 'querystring'].includes(locationOf(entry) as string));
    const whole = inQuery.find(entry => locationOf(entry) === 'querystring');
    const clash = whole === inQuery[0] ? inQuery[1] : whole;
    if (whole && clash) yield clash.finding('A "querystring" parameter allows no other parameter in the query.');
  }
  const names = list.items().map(entry => entry.get('name') ?? entry.get('$ref'));
  // Comparing whole parameters is slow, and equal ones have equal names.
  for (const entry of new Set(names).size < names.length && version < 3.1 ? repeatsIn(list) : [])
    yield { ...entry.finding('This parameter is listed twice. Remove one.'), leftTo: 'operation-parameters' };
}

function* pathItem(subject: Subject, description: Description): Iterable<Fault> {
  yield* parameterList(subject, description);
  const { node, version } = subject;
  for (const [method, operation] of version === 3.2 ? description.field(node, 'additionalOperations').entries() : []) {
    const field = method.toLowerCase();
    if (method === method.toUpperCase() && grammarOf(version).slot('PathItem', field)?.shape === 'one')
      yield operation.finding(`${quote(method)} has a field of its own. Move it to "${field}".`);
    else if (!TOKEN.test(method)) yield operation.finding(`${quote(method)} is not the name of an HTTP method.`);
  }
}

function* valueCarrier(subject: Subject, description: Description): Iterable<Fault> {
  const { node, version } = subject;
  if (version === 2) return yield* distinctEnum(subject);
  yield* excluding(subject, 'example', 'examples');
  if (node.has('schema') && node.get('in') !== 'querystring') yield* excluding(subject, 'schema', 'content');
  else {
    yield* excluding(
      subject,
      'content',
      'style explode allowReserved',
      'The media type says how the value is written.',
    );
    if (version < 3.2) yield* excluding(subject, 'content', 'example examples', 'Move it into the media type.');
  }
  if (!node.has('content')) return;
  const content = description.field(node, 'content');
  if (isObject(content.value) && content.keys().length !== 1)
    yield content.finding(`"content" must hold exactly one media type here, but holds ${content.keys().length}.`);
}

function* parameter(subject: Subject, description: Description): Iterable<Fault> {
  const { node, version } = subject;
  yield* valueCarrier(subject, description);
  const location = node.get('in');
  if (location === 'path' && (node.get('required') ?? false) === false) {
    const place = node.has('required') ? node.child('required') : node;
    yield { ...place.finding('A path parameter needs "required: true".'), leftTo: 'path-params' };
  }
  if (version === 3.2 && location === 'header') yield* matching(node, 'name', TOKEN, 'the name of an HTTP header');
  if (version >= 3.1 && location === 'path') yield* matching(node, 'name', /^[^{}]+$/, 'a name with no braces');
}

function* headerNames({ node, version }: Subject, description: Description): Iterable<Fault> {
  for (const [name, header] of version === 3.2 ? description.field(node, 'headers').entries() : [])
    if (!TOKEN.test(name)) yield header.finding(`${quote(name)} is not the name of an HTTP header.`);
}

function* example(subject: Subject): Iterable<Fault> {
  const leftTo = subject.version === 3 ? 'oas3-examples-value-or-externalValue' : undefined;
  for (const fault of excluding(subject, 'value', 'externalValue dataValue serializedValue'))
    yield { ...fault, leftTo };
  yield* excluding(subject, 'serializedValue', 'externalValue');
}

function* link(subject: Subject): Iterable<Fault> {
  yield* excluding(subject, 'operationRef', 'operationId');
  const parameters = subject.node.child('parameters');
  if (parameters.exists && !isObject(parameters.value)) yield parameters.finding(mismatch(parameters, 'a map'));
}

function* distinctEnum({ node, version }: Subject): Iterable<Fault> {
  const [repeat] = version === 2 ? repeatsIn(node.child('enum')) : [];
  if (repeat)
    yield {
      ...repeat.finding(`"enum" lists ${quote(repeat.value)} twice. Keep one.`),
      leftTo: 'duplicated-entry-in-enum',
    };
}

/** No generator, since most objects of a description are schemas. */
function schema(subject: Subject): Iterable<Fault> | undefined {
  const { node, version } = subject;
  if (version === 2) return node.has('enum') ? distinctEnum(subject) : undefined;
  if (version > 3 || node.get('writeOnly') !== true || node.get('readOnly') !== true) return undefined;
  return [node.child('writeOnly').finding('A schema may not be both "readOnly" and "writeOnly". Remove one.')];
}

export const CONSTRAINTS: Partial<Record<Kind, Constraint>> = {
  Root: root,
  License: subject => excluding(subject, 'identifier', 'url'),
  Components: components,
  Paths: paths,
  PathItem: pathItem,
  Operation: parameterList,
  Parameter: parameter,
  Responses: responses,
  Response: headerNames,
  Header: valueCarrier,
  Items: distinctEnum,
  MediaType: subject => [
    ...excluding(subject, 'example', 'examples'),
    ...excluding(subject, 'encoding', 'prefixEncoding itemEncoding'),
  ],
  Encoding: (subject, description) => [
    ...excluding(subject, 'encoding', 'prefixEncoding itemEncoding'),
    ...headerNames(subject, description),
  ],
  Example: example,
  Link: link,
  Schema: schema,
  Xml: subject => excluding(subject, 'nodeType', 'attribute wrapped'),
};
