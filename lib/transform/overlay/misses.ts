import { unique } from '../../document/collections.js';
import { isObject } from '../../text/json.js';
import { byNearness, didYouMean, plain, quote } from '../../text/wording.js';
import { type Match, type Query, segment } from './json-path.js';

const MAX_NAMES_SHOWN = 5;

/** Why a query selects nothing: a sentence about the first segment that fails. `reached` is its trace. */
export function explainMiss(query: Query, reached: Match[][]): string {
  const index = reached.findIndex(matches => matches.length === 0) - 1;
  const step = query[index];
  if (!step) return '';
  const passed = query.slice(0, index).map(({ text }) => text);
  const prefix = plain(`$${passed.join('')}`, 120);
  const { name, text } = step;
  if (name === undefined) return `Nothing under ${prefix} fits ${plain(text, 120)}.`;
  const objects = (reached[index] ?? []).map(({ value }): unknown => value).filter(isObject);
  const keys = unique(objects.flatMap(Object.keys)).filter(key => key !== '$ref');
  if (name.includes('*')) return explainWildcard(name, keys, prefix);
  const message = `${prefix} has no ${quote(name)}.`;
  const isReference = objects.length > 0 && objects.every(object => '$ref' in object);
  if (isReference) return `${message} It is a $ref, which overlays do not follow.`;
  return message + (didYouMean(name, keys) || nearestKey(name, keys));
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
