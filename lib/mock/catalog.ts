import { groupBy, unique } from '../document/collections.js';
import { serviceOf } from '../http/openapi/service.js';
import { pathShape } from '../http/routes.js';
import type { Context } from '../traffic/checker/context.js';
import { basePathsOf } from '../traffic/dispatcher.js';
import { type RouteMatch, Router } from '../traffic/router.js';
import type { Route } from './call.js';

/** The operations of all the descriptions that share a port. */
export class Catalog {
  readonly routes: Route[];
  private readonly withBase = new Router<Route>();
  private readonly withoutBase = new Router<Route>();

  constructor(contexts: Context[]) {
    this.routes = contexts.flatMap(context =>
      serviceOf(context.description).operations.map(operation => ({ operation, context })),
    );
    for (const route of this.routes) {
      const { operation } = route;
      const path = operation.path.replace(/^(?!\/)/, '/');
      for (const base of basePathsOf(operation)) if (base !== '') this.withBase.add(base + path, route);
      this.withoutBase.add(path, route);
    }
  }

  find(method: string, path: string): RouteMatch<Route> | undefined {
    const hasMethod = ({ target }: RouteMatch<Route>): boolean => target.operation.method.toUpperCase() === method;
    const [based, bare] = [this.withBase.find(path).find(hasMethod), this.withoutBase.find(path).find(hasMethod)];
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
