import { JSONPathEnvironment, JSONPathQuery, type JSONValue, jsonpath } from 'json-p3';
import { unique } from '../../document/collections.js';
import type { Element } from '../../text/edit/element.js';
import { isObject, type Key } from '../../text/json.js';
import { byNearness, didYouMean, plain, quote } from '../../text/wording.js';

export type Query = JSONPathQuery;

// Its own limit of 50 levels is below what real descriptions have.
const ENVIRONMENT = new JSONPathEnvironment({ maxRecursionDepth: 600 });
const MAX_NAMES_SHOWN = 5;

/** The query, or what is wrong with its text. */
export function compile(text: string): Query | string {
  try {
    return ENVIRONMENT.compile(text);
  } catch (error) {
    const cause = plain((error as Error).message.replace(/ \('.*$/s, ''), 120);
    const message = `${quote(text)} is not valid JSONPath: ${cause}.`;
    if (!text.startsWith('$')) return `${message} It must start with "$".`;
    if (!cause.includes('shorthand')) return message;
    return `${message} Put a name with a slash, a dollar or a leading digit in brackets: ['/pets'].`;
  }
}

/** The elements that the query selects, each once. */
export const select = (query: Query, root: Element): Element[] =>
  unique(query.query(root.data as JSONValue).nodes.flatMap(({ location }) => root.at(location) ?? []));

function selector(key: Key): string {
  if (typeof key === 'number') return String(key);
  const escaped = JSON.stringify(key).slice(1, -1);
  return `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** The JSONPath segment that selects these keys or indexes. */
export function segment(...keys: Key[]): string {
  const [only] = keys;
  const isShorthand = keys.length === 1 && typeof only === 'string' && /^[A-Za-z_]\w*$/.test(only);
  return isShorthand ? `.${only}` : `[${keys.map(selector).join(', ')}]`;
}

/** Why a query selects nothing: a sentence about the first segment that fails. */
export function explainMiss({ segments }: Query, root: Element): string {
  let reached: unknown[] = [root.data];
  for (const [index, { selectors }] of segments.entries()) {
    const values = new JSONPathQuery(ENVIRONMENT, segments.slice(0, index + 1)).query(root.data as JSONValue).values();
    if (values.length > 0) {
      reached = values;
      continue;
    }
    const prefix = plain(String(new JSONPathQuery(ENVIRONMENT, segments.slice(0, index))), 120);
    const failed = String(segments[index]);
    const [first] = selectors;
    if (selectors.length > 1 || !(first instanceof jsonpath.selectors.NameSelector) || failed.startsWith('..'))
      return `Nothing under ${prefix} fits ${plain(failed, 120)}.`;
    const objects = reached.filter(isObject);
    const keys = unique(objects.flatMap(Object.keys));
    if (first.name.includes('*')) return explainWildcard(first.name, keys, prefix);
    const message = `${prefix} has no ${quote(first.name)}.`;
    const isReference = objects.length > 0 && objects.every(object => '$ref' in object);
    if (isReference) return `${message} It is a $ref, which overlays do not follow.`;
    return message + (didYouMean(first.name, keys) || nearestKey(first.name, keys));
  }
  return '';
}

function nearestKey(name: string, keys: string[]): string {
  const [nearest] = byNearness(name, keys);
  return nearest === undefined ? '' : ` The nearest key is ${quote(nearest)}.`;
}

// RFC 9535 gives a filter no way to see the key of what it tests.
function explainWildcard(name: string, keys: string[], prefix: string): string {
  const [head = '', ...rest] = name.split('*');
  const meant = keys.filter(key => key.startsWith(head) && key.endsWith(rest.at(-1) ?? ''));
  const example = prefix + plain(segment(...meant.slice(0, MAX_NAMES_SHOWN)), 300);
  const listed = meant.length === 0 ? '' : `list the keys, as in ${example}, or `;
  return `In quotes, "*" is no wildcard, and JSONPath cannot match part of a key: ${listed}mark the values and filter them, as in ${prefix}[?@['x-internal']].`;
}
