import { cached } from '../document/memo.js';
import { decode } from '../document/uri.js';
import { pathShape, specificityOf, templateNames, valuesBetween } from '../http/routes.js';

export interface RouteMatch<T> {
  target: T;
  /** The path parameters, still percent-encoded. */
  values: Map<string, string>;
}

/** One level of the tree of routes. */
class Branch<T> {
  readonly literals = new Map<string, Branch<T>>();
  /** By the literal pieces around their parameters, those with more of them first. */
  readonly templates: { pieces: string[]; branch: Branch<T> }[] = [];
  readonly ends: { target: T; names: string[] }[] = [];

  below(shape: string): Branch<T> {
    if (!shape.includes('{}')) return cached(this.literals, decode(shape), () => new Branch());
    const known = this.templates.find(({ pieces }) => pieces.join('{}') === shape);
    if (known) return known.branch;
    const branch = new Branch<T>();
    this.templates.push({ pieces: shape.split('{}'), branch });
    this.templates.sort((a, b) => specificityOf(b.pieces) - specificityOf(a.pieces));
    return branch;
  }
}

/** Finds what serves a path. It follows the path's segments down a tree, so more routes cost no more time. */
export class Router<T> {
  private readonly root = new Branch<T>();

  add(template: string, target: T): void {
    const path = template.replace(/[?#].*/s, '');
    const shapes = pathShape(path).split('/');
    shapes.reduce((branch, shape) => branch.below(shape), this.root).ends.push({ target, names: templateNames(path) });
  }

  /**
   * From left to right, a literal segment goes before one with a parameter in it, and that before a parameter alone.
   * A segment that `isOpen` tells may be any: it is taken for a parameter first, and for each literal after that.
   */
  find(path: string, isOpen?: (segment: string) => boolean, isWanted?: (target: T) => boolean): RouteMatch<T>[] {
    const segments = path.split('/');
    const matches: RouteMatch<T>[] = [];
    function follow(branch: Branch<T> | undefined, index: number, found: string[]): void {
      const text = segments[index];
      if (!branch) return;
      if (text === undefined) {
        for (const { target, names } of branch.ends)
          if (isWanted?.(target) !== false) matches.push({ target, values: valuesByName(names, found) });
        return;
      }
      const isAny = isOpen?.(text) === true;
      if (!isAny) follow(branch.literals.get(decode(text)), index + 1, found);
      for (const { pieces, branch: next } of isAny ? branch.templates.toReversed() : branch.templates) {
        const values = isAny ? pieces.slice(1).map(() => text) : valuesOf(pieces, text);
        if (values) follow(next, index + 1, [...found, ...values]);
      }
      for (const [literal, next] of isAny ? branch.literals : []) if (literal !== '') follow(next, index + 1, found);
    }
    follow(this.root, 0, []);
    return matches;
  }
}

function valuesByName(names: string[], found: string[]): Map<string, string> {
  const values = new Map<string, string>();
  for (let index = 0; index < names.length; index++) values.set(names[index] as string, found[index] as string);
  return values;
}

/** A client may escape a literal character, as in `%3Acancel`. */
const valuesOf = (pieces: string[], text: string): string[] | undefined =>
  valuesBetween(pieces, text) ?? (text.includes('%') ? valuesBetween(pieces.map(encodeURIComponent), text) : undefined);
