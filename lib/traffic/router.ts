import { groupBy, unique } from '../document/collections.js';
import { decode } from '../document/uri.js';
import type { Operation } from '../http/node-model.js';
import { baseUrlsOf, pathShape, specificityOf, templateNames, valuesBetween } from '../http/routes.js';
import { basePathOf } from './scope.js';

export interface RouteMatch {
  operation: Operation;
  /** The path parameters, still percent-encoded. */
  values: Map<string, string>;
}

interface Route {
  operation: Operation;
  /** For each segment, the literal pieces around its parameters. */
  segments: string[][];
  names: string[];
}

function routesByLength(operations: Operation[], extraBases: string[]): Map<number, Route[]> {
  const routes = operations.flatMap(operation =>
    unique([...baseUrlsOf(operation).map(basePathOf), ...extraBases]).map(base => {
      const path = base + operation.path.replace(/[?#].*/, '');
      const shapes = pathShape(path).split('/');
      return { operation, segments: shapes.map(shape => shape.split('{}')), names: templateNames(path) };
    }),
  );
  const byLength = groupBy(routes, ({ segments }) => segments.length);
  for (const same of byLength.values()) same.sort(moreLiteralFirst);
  return byLength;
}

const moreLiteralFirst = (a: Route, b: Route): number =>
  a.segments.reduce((order, pieces, at) => order || specificityOf(b.segments[at] ?? []) - specificityOf(pieces), 0);

/** Finds the operations for a path, with the more literal ones first. */
export class Router {
  private readonly byLength: Map<number, Route[]>;

  /** `withoutBase` also matches paths that leave out the server's own. */
  constructor(operations: Operation[], withoutBase: boolean) {
    this.byLength = routesByLength(operations, withoutBase ? [''] : []);
  }

  find(path: string): RouteMatch[] {
    const texts = path.split('/');
    return (this.byLength.get(texts.length) ?? []).flatMap(({ operation, segments, names }) => {
      const found: string[] = [];
      if (!segments.every((pieces, index) => capture(pieces, texts[index] as string, found))) return [];
      return [{ operation, values: new Map(names.map((name, index) => [name, found[index] as string])) }];
    });
  }
}

function capture(pieces: string[], text: string, found: string[]): boolean {
  if (pieces.length === 1) return decode(text) === decode(pieces[0] as string);
  const values = valuesBetween(pieces, text);
  found.push(...(values ?? []));
  return values !== undefined;
}
