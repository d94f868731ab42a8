// Finds the operation of a request, and what is wrong with the request.
import { unique } from '../document/collections.js';
import { memoize } from '../document/memo.js';
import type { Operation, Security } from '../http/node-model.js';
import { baseUrlsOf } from '../http/routes.js';
import { listOf, plain, quote } from '../text/wording.js';
import type { Header, Violation } from '../traffic/checker/message.js';
import { cookiePairs, formPairs } from '../traffic/checker/pairs.js';
import { headerPairs, NOUNS } from '../traffic/checker/parameters.js';
import { checkRequest } from '../traffic/checker/request.js';
import type { Call, Reply, Request } from './call.js';
import type { Catalog } from './catalog.js';
import { withoutPreferences } from './preferences.js';
import { isError, type ProblemType, problem } from './problems.js';

const CHALLENGES = new Map<unknown, string>([
  ['basic', 'Basic realm="*"'],
  ['digest', 'Digest realm="*", nonce="abc123"'],
  ['bearer', 'Bearer'],
  ['oauth2', 'OAuth2'],
  ['openIdConnect', 'OpenID'],
]);

export function routeProblem({ method, path }: Request, catalog: Catalog): Reply {
  const allowed = catalog.methodsAt(path).map(one => plain(one).replace(/[^ -~]/g, ''));
  if (allowed.length > 0) {
    const detail = `${method} is not documented for this path. It has ${listOf(allowed)}.`;
    return problem('NO_METHOD_MATCHED_ERROR', detail, [], [['allow', allowed.join(', ')]]);
  }
  const respelt = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
  const advice = catalog.methodsAt(respelt).length > 0 ? ` Did you mean ${quote(respelt)}?` : '';
  return problem('NO_PATH_MATCHED_ERROR', `${quote(path)} matches no documented path.${advice}`);
}

export function serverProblem({ route: { operation }, preferences: { server } }: Call): Reply | undefined {
  const known = server === undefined ? [] : baseUrlsOf(operation);
  if (server === undefined || known.includes(server.replace(/\/$/, ''))) return undefined;
  return problem(
    'NO_SERVER_MATCHED_ERROR',
    `${quote(server)} is none of the operation's servers: ${listOf(known.map(quote))}.`,
  );
}

export function violationsIn({ request, route: { operation, context }, pathValues }: Call): Violation[] {
  const query = withoutPreferences(request.query);
  const headers = operation.security.length > 0 ? request.headers.filter(isWellFormed) : request.headers;
  const violations = checkRequest(operation, { pathValues, query, headers, body: request.body }, context);
  for (const { location, name } of deprecatedIn(operation)) {
    const pairs = { query: formPairs(query), header: headerPairs(headers), cookie: cookiePairs(headers) }[location];
    if (pairs.some(([own]) => own === (location === 'header' ? name.toLowerCase() : name))) {
      const message = `${NOUNS[location]} ${quote(name)} is deprecated.`;
      violations.push({ place: ['request', location, name], keyword: 'deprecated', message });
    }
  }
  return violations;
}

const deprecatedIn = memoize(({ request: { query, headers, cookie } }: Operation) =>
  (
    [
      ['query', query],
      ['header', headers],
      ['cookie', cookie],
    ] as const
  ).flatMap(([location, list]) => list.filter(one => one.deprecated).map(({ name }) => ({ location, name }))),
);

/** No server could read other credentials, so they count as missing. */
function isWellFormed([name, value]: Header): boolean {
  if (name.length !== 13 || name.toLowerCase() !== 'authorization') return true;
  const [, scheme = '', rest = ''] = /^(\S*)\s*(.*)$/s.exec(value) ?? [];
  if (/^digest$/i.test(scheme))
    return ['username', 'realm', 'nonce', 'uri', 'response'].every(key => rest.includes(`${key}=`));
  try {
    return !/^basic$/i.test(scheme) || atob(rest).includes(':');
  } catch {
    return false;
  }
}

/** How a request is refused. */
export interface Refusal {
  type: ProblemType;
  /** The documented responses that would do, the best first. */
  statuses: number[];
}

export function refusalFor(violations: readonly Violation[]): Refusal | undefined {
  const errors = violations.filter(isError);
  const ofWholeBody = errors.find(({ place }) => place[1] === 'body' && place.length === 2)?.keyword;
  if (errors.length === 0) return undefined;
  if (errors.some(({ keyword }) => keyword === 'security')) return { type: 'UNAUTHORIZED', statuses: [401] };
  if (ofWholeBody === 'contentType') return { type: 'INVALID_CONTENT_TYPE', statuses: [415, 422, 400] };
  if (ofWholeBody === 'syntax') return { type: 'BAD_REQUEST', statuses: [400, 422] };
  return { type: 'UNPROCESSABLE_ENTITY', statuses: [422, 400] };
}

/** For an operation that documents no response for it. */
export function refusalProblem({ type }: Refusal, { route: { operation }, violations }: Call): Reply {
  const challengeOf = (scheme: Security): string | undefined =>
    CHALLENGES.get(scheme.type === 'http' ? scheme.scheme : scheme.type);
  const challenges =
    type === 'UNAUTHORIZED' ? unique(operation.security.flat().flatMap(one => challengeOf(one) ?? [])) : [];
  const first = violations.find(({ keyword }) => keyword === 'security') ?? violations.find(isError);
  return problem(
    type,
    first?.message ?? '',
    violations,
    challenges.length > 0 ? [['www-authenticate', challenges.join(', ')]] : [],
  );
}
