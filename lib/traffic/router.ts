import { cached } from '../document/memo.js';
import { decode } from '../document/uri.js';
import type { Operation } from '../http/node-model.js';
import { baseUrlsOf, pathShape, templateNames, valuesBetween } from '../http/routes.js';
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

/** Finds the operations for a path, with the more literal ones first. */
export class Router {
  private readonly byLength = new Map<number, Route[]>();

  /** `withoutBase` also matches paths that leave out the server's own. */
  constructor(operations: Operation[], withoutBase: boolean) {
    for (const operation of operations) {
      for (const base of new Set([...baseUrlsOf(operation).map(basePathOf), ...(withoutBase ? [''] : [])])) {
        const path = base + operation.path.replace(/[?#].*/, '');
        const segments = pathShape(path)
          .split('/')
          .map(segment => segment.split('{}'));
        cached(this.byLength, segments.length, () => []).push({ operation, segments, names: templateNames(path) });
      }
    }
    const weight = (pieces: string[] = []): number => (pieces.length === 1 ? 1e6 : pieces.join('').length);
    for (const routes of this.byLength.values())
      routes.sort((a, b) =>
        a.segments.reduce((order, pieces, index) => order || weight(b.segments[index]) - weight(pieces), 0),
      );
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
