import { groupBy, unique } from '../document/collections.js';
import type { Operation } from '../http/node-model.js';
import { serviceOf } from '../http/openapi/service.js';
import { pathShape } from '../http/routes.js';
import type { Context } from '../traffic/checker/context.js';
import { basePathsOf } from '../traffic/dispatcher.js';
import { bySuffix } from '../traffic/path-suffix.js';
import { type RouteMatch, Router } from '../traffic/router.js';
import type { Request, Route } from './call.js';

export interface Served {
  context: Context;
  /** For a description with parts that could not be loaded. */
  gapsOf?: ((operation: Operation) => string[]) | undefined;
}

/** The operations of all the descriptions that share a port. */
export class Catalog {
  readonly routes: Route[];
  private readonly withBase = new Router<Route>();
  private readonly withoutBase = new Router<Route>();
  private hasBases = false;

  constructor(served: Served[]) {
    this.routes = served.flatMap(({ context, gapsOf }) =>
      serviceOf(context.description).operations.map(operation => ({
        operation,
        context,
        gaps: gapsOf && (() => gapsOf(operation)),
      })),
    );
    for (const route of this.routes) {
      const { operation } = route;
      const path = operation.path.replace(/^(?!\/)/, '/');
      const bases = basePathsOf(operation).filter(base => base !== '');
      for (const base of bases) this.withBase.add(base + path, route);
      this.hasBases ||= bases.length > 0;
      this.withoutBase.add(path, route);
    }
  }

  find({ method, path, query, headers }: Request): RouteMatch<Route> | undefined {
    const hasMethod = ({ operation }: Route): boolean => operation.method.toUpperCase() === method;
    const bestIn = (router: Router<Route>): RouteMatch<Route> | undefined =>
      bySuffix(router.find(path, undefined, hasMethod), ({ target }) => target.operation.path, query, headers);
    const [based, bare] = [this.hasBases ? bestIn(this.withBase) : undefined, bestIn(this.withoutBase)];
    // As among paths, the one that spells out more goes first.
    return based && bare && bare.values.size < based.values.size ? bare : (based ?? bare);
  }

  methodsAt(path: string): string[] {
    const matches = [...this.withBase.find(path), ...this.withoutBase.find(path)];
    return unique(matches.map(({ target }) => target.operation.method.toUpperCase()));
  }

  /** The routes that an earlier description answers, with any base path. */
  get hidden(): Route[] {
    const addressOf = ({ operation }: Route): string =>
      [operation.method, pathShape(operation.path), basePathsOf(operation)].join(' ');
    return [...groupBy(this.routes, addressOf).values()].flatMap(([first, ...others]) =>
      others.filter(({ context }) => context !== first.context),
    );
  }
}
