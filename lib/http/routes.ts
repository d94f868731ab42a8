import { unique } from '../document/collections.js';
import { memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import type { Operation, Server, Service } from './node-model.js';

const TEMPLATE = /\{([^{}]*)\}/g;
// Beyond this many combinations of server variables, the remaining ones take their defaults.
const MAX_BASE_URLS = 64;

/** A path without the names of its templates, which HTTP never sees. */
export const pathShape = (path: string): string => path.replace(TEMPLATE, '{}');

export const templateNames = (path: string): string[] =>
  path.match(TEMPLATE)?.map(template => template.slice(1, -1)) ?? [];

/** How much of a segment is fixed. Routers prefer the segment with more. */
export const specificityOf = (pieces: string[]): number =>
  pieces.length === 1 ? Number.MAX_SAFE_INTEGER : pieces.join('').length;

/**
 * The values of a segment's parameters, given the literal pieces around them, of which there are at least two. Each
 * takes the shortest text that it can, and the last takes the rest. Undefined if the text does not fit.
 */
export function valuesBetween([first = '', ...others]: string[], text: string): string[] | undefined {
  if (!text.startsWith(first)) return undefined;
  const values: string[] = [];
  let position = first.length;
  for (const [index, piece] of others.entries()) {
    const end = index === others.length - 1 ? text.length - piece.length : text.indexOf(piece, position + 1);
    if (end <= position || !text.startsWith(piece, end)) return undefined;
    values.push(text.slice(position, end));
    position = end + piece.length;
  }
  return values;
}

export const operationName = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;

/** Every base URL that a server stands for, in one spelling and without a closing slash. */
const baseUrls = memoize(({ url, variables = {} }: Server): string[] => {
  let urls = [url];
  for (const [name, variable] of Object.entries(variables)) {
    const choices =
      variable.enum && urls.length * variable.enum.length <= MAX_BASE_URLS ? variable.enum : [variable.default];
    urls = unique(urls.flatMap(partial => choices.map(choice => partial.split(`{${name}}`).join(choice))));
  }
  return urls.map(base =>
    base
      .replace(/^([a-z][a-z0-9+.-]*:)?\/\/[^/]*/i, origin => origin.toLowerCase())
      .replace(/^(http:\/\/[^/]*):80(?=\/|$)|^(https:\/\/[^/]*):443(?=\/|$)/, '$1$2')
      .replace(/\/$/, ''),
  );
});

/** The base URLs that serve an operation. Without servers, that is the root of wherever the description is. */
export const baseUrlsOf = ({ servers }: Pick<Operation, 'servers'>): string[] =>
  servers.length > 0 ? unique(servers.flatMap(baseUrls)) : [''];

/** Every operation of a service, with its webhooks and callbacks. A shared callback counts once. */
export function allOperations({ operations, webhooks }: Service): Operation[] {
  const found: Operation[] = [...operations, ...webhooks];
  const seen = new Set<Node>();
  for (const { callbacks = [] } of found) {
    for (const callback of callbacks) {
      if (!seen.has(callback.source)) found.push(callback);
      seen.add(callback.source);
    }
  }
  return found;
}
