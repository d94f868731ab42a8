import { cached } from '../../document/memo.js';
import { decode } from '../../document/uri.js';
import type { Operation } from '../live.js';
import { baseUrlsOf, pathShape, templateNames } from '../routes.js';
import { basePathOf } from './scope.js';

export interface Match {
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

  find(path: string): Match[] {
    const texts = path.split('/');
    return (this.byLength.get(texts.length) ?? []).flatMap(({ operation, segments, names }) => {
      const found: string[] = [];
      if (!segments.every((pieces, index) => capture(pieces, texts[index] as string, found))) return [];
      return [{ operation, values: new Map(names.map((name, index) => [name, found[index] as string])) }];
    });
  }
}

/** Each parameter takes the shortest text that it can, and the last takes the rest. */
function capture([first = '', ...others]: string[], text: string, found: string[]): boolean {
  if (others.length === 0) return text === first || decode(text) === decode(first);
  let position = first.length;
  return (
    text.startsWith(first) &&
    others.every((piece, index) => {
      const end = index === others.length - 1 ? text.length - piece.length : text.indexOf(piece, position + 1);
      if (end <= position || !text.startsWith(piece, end)) return false;
      found.push(text.slice(position, end));
      position = end + piece.length;
      return true;
    })
  );
}
