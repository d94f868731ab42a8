import { JSONPathEnvironment, JSONPathNode, type JSONValue, jsonpath } from 'json-p3';
import { unique } from '../../document/collections.js';
import type { Element } from '../../text/edit/element.js';
import type { Key } from '../../text/json.js';
import { plain } from '../../text/wording.js';

export type Match = JSONPathNode;

/** One segment of a query. */
export interface Step {
  text: string;
  /** The key that it asks for, if that is all it does. */
  name?: string | undefined;
  isFilter: boolean;
  /** Whether it looks at every depth. */
  isDeep: boolean;
  resolve(matches: Match[]): Match[];
}

export type Query = Step[];

// Its own limit of 50 levels is below what real descriptions have.
const ENVIRONMENT = new JSONPathEnvironment({ maxRecursionDepth: 600 });
const STRING_OR_NAMES = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|(?<=[$@\]])(?:\.\.?[^.[\]()\s&|=!<>~,'"]+)+/g;
const SHORTHAND = /^(\*|[A-Za-z_\u0080-\uffff][-\w\u0080-\uffff]*)$/;

/** The query, or what is wrong with its text, as RFC 9535 has it. */
export function compile(text: string): Query | string {
  try {
    return ENVIRONMENT.compile(text).segments.map(segment => {
      const [first, other] = segment.selectors;
      const isDeep = String(segment).startsWith('..');
      return {
        text: String(segment),
        name: first instanceof jsonpath.selectors.NameSelector && !other && !isDeep ? first.name : undefined,
        isFilter: first instanceof jsonpath.selectors.FilterSelector,
        isDeep,
        resolve: matches => segment.resolve(matches),
      };
    });
  } catch (error) {
    return plain((error as Error).message.replace(/ \('.*$/s, ''), 120);
  }
}

/** The text with brackets around each name that RFC 9535 does not allow behind a dot, such as `application/json`. */
export const withNamesInBrackets = (text: string): string =>
  text.replace(STRING_OR_NAMES, part =>
    part.startsWith('.')
      ? part.replace(/(\.\.?)([^.]+)/g, (whole, dots: string, name: string) =>
          SHORTHAND.test(name) ? whole : `${dots === '.' ? '' : dots}[${selector(name)}]`,
        )
      : part,
  );

export const matchAt = (value: unknown, location: Key[], root: unknown): Match =>
  new JSONPathNode(value as JSONValue, location, root as JSONValue);

export const run = (query: Query, starts: Match[]): Match[] =>
  query.reduce((matches, step) => step.resolve(matches), starts);

/** What the query has reached before its first step, and after each. */
export function trace(query: Query, { data }: Element): Match[][] {
  const reached = [[matchAt(data, [], data)]];
  for (const step of query) reached.push(step.resolve(reached.at(-1) as Match[]));
  return reached;
}

/** The elements of these matches, each once. */
export const elementsAt = (matches: Match[], root: Element): Element[] =>
  unique(matches.flatMap(({ location }) => root.at(location) ?? []));

export const select = (query: Query, root: Element): Element[] =>
  elementsAt(trace(query, root).at(-1) as Match[], root);

export function selector(key: Key): string {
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

export const pathTo = (location: readonly Key[]): string => `$${location.map(key => segment(key)).join('')}`;
