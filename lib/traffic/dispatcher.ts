import { groupBy, unique } from '../document/collections.js';
import type { Operation } from '../http/node-model.js';
import { baseUrlsOf } from '../http/routes.js';
import { bySuffix } from './path-suffix.js';
import { type Exchange, pathOf } from './recording/exchange.js';
import { type RouteMatch, Router } from './router.js';
import { basePathOf, hostOf, isOnHost } from './scope.js';

export type Routable = Pick<Operation, 'method' | 'path' | 'servers'>;

const MAX_PREFIXES = 10;
const MAX_PREFIX_LENGTH = 3;
const MAX_STRAY_SEGMENTS = 4;

/** Finds the operation of a recorded request, whose server may be another deployment, or unknown. */
export class Dispatcher<T extends Routable> {
  readonly hosts: string[];
  private readonly withBase = new Router<T>();
  private readonly withoutBase = new Router<T>();
  /** The commonest starts of the paths, which an unknown `{{baseUrl}}` may hold. */
  private readonly prefixes: string[];

  constructor(operations: readonly T[]) {
    this.hosts = unique(operations.flatMap(baseUrlsOf).map(hostOf)).filter(Boolean);
    for (const operation of operations) {
      for (const base of basePathsOf(operation)) this.withBase.add(base + operation.path, operation);
      this.withoutBase.add(operation.path, operation);
    }
    const starts = groupBy(
      operations.flatMap(({ path }) => startsOf(path)),
      start => start,
    );
    const isCommon = (uses: string[]): boolean => uses.length * MAX_PREFIXES >= operations.length;
    const common = [...starts.values()].filter(isCommon).sort((a, b) => b.length - a.length);
    this.prefixes = common.slice(0, MAX_PREFIXES).map(([start]) => start);
  }

  /** The operation for its method, or else all those of its path. */
  find(exchange: Exchange): { match?: RouteMatch<T>; others: T[] } {
    const others: T[] = [];
    for (const matches of this.attempts(exchange)) {
      const fitting = matches.filter(({ target }) => target.method.toLowerCase() === exchange.method);
      const headers = fitting.length > 1 ? exchange.headers.map(({ name, value }) => [name, value] as const) : [];
      const match = bySuffix(fitting, ({ target }) => target.path, exchange.search, headers);
      if (match) return { match, others: [] };
      if (others.length === 0) others.push(...matches.map(({ target }) => target));
    }
    return { others };
  }

  /** A documented path that the request misses only by a slash at its end, or by the server's base path. */
  nearMiss(exchange: Exchange): string | undefined {
    const path = exchange.basePath + pathOf(exchange);
    const respelt = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
    const [match] = [path, respelt].flatMap(one => [...this.withBase.find(one), ...this.withoutBase.find(one)]);
    return match && `${basePathsOf(match.target)[0]}${match.target.path}`;
  }

  /** The start of the path without which the request would match, as behind a gateway. */
  strayPrefix(exchange: Exchange): string | undefined {
    const segments = (exchange.basePath + pathOf(exchange)).split('/');
    for (let length = 2; length < Math.min(segments.length, MAX_STRAY_SEGMENTS + 2); length++) {
      const matches = this.withoutBase.find(`/${segments.slice(length).join('/')}`);
      // A path that starts with a parameter would match by chance.
      if (matches.some(({ target }) => target.method.toLowerCase() === exchange.method && /^\/[^{]/.test(target.path)))
        return segments.slice(0, length).join('/');
    }
    return undefined;
  }

  private *attempts(exchange: Exchange): Iterable<RouteMatch<T>[]> {
    const { origin, basePath, doubts } = exchange;
    const path = pathOf(exchange);
    const isOpen = doubts && ((segment: string): boolean => /^\{\{[^{}]+\}\}$/.test(segment));
    // Below an unknown base, the path is likeliest to be written as the description has it.
    if (origin === '' && basePath === '') yield this.withoutBase.find(path, isOpen);
    yield this.withBase.find(basePath + path, isOpen);
    if (isOnHost(exchange, this.hosts)) return;
    // Another deployment may have another base path, or none.
    yield this.withoutBase.find(basePath + path, isOpen);
    if (basePath) yield this.withoutBase.find(path, isOpen);
    for (const prefix of origin === '' ? this.prefixes : []) yield this.withoutBase.find(prefix + path, isOpen);
  }
}

/** A server variable with no `enum` may have any value. */
export function basePathsOf(operation: Routable): string[] {
  const open = operation.servers.filter(
    ({ url, variables = {} }) => /^[^{]|\/\//.test(url) && Object.values(variables).every(one => !one.enum),
  );
  return unique([...baseUrlsOf(operation), ...open.map(({ url }) => url.replace(/^[^/]*\/\//, '//'))].map(basePathOf));
}

function startsOf(path: string): string[] {
  const segments = path
    .replace(/\/[^/]*(\{.*)?$/s, '')
    .split('/')
    .slice(1, MAX_PREFIX_LENGTH + 1);
  return segments.map((_, index) => `/${segments.slice(0, index + 1).join('/')}`);
}
