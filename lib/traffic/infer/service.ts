// Recordings as the HTTP model. They are read twice: for their paths, and then for all else.
import { gather, groupBy, unique, uniqueBy } from '../../document/collections.js';
import { cached } from '../../document/memo.js';
import type { Finding, Node } from '../../document/node.js';
import type { HttpServer, HttpService } from '../../http/model.js';
import { located } from '../../http/plain-model.js';
import { templateNames } from '../../http/routes.js';
import { Dispatcher, type Routable } from '../dispatcher.js';
import { type Exchange, pathOf, type Recording } from '../recording/exchange.js';
import { type Body, readBody } from './contents.js';
import { SeenOperation } from './operation.js';
import { schemesAmong } from './security.js';
import { type SeenPath, type TemplateOptions, templatesFor } from './templates.js';

export interface ObserveOptions extends TemplateOptions {
  /** An `extra` exchange makes no operation, and is added to one whose path has no parameter. */
  roleOf?(exchange: Exchange): 'call' | 'extra' | undefined;
  maxExamples?: number;
  /** Told of each exchange once, with its bodies. */
  onExchange?(exchange: Exchange, bodies: Body[], isUsed: boolean): void;
  onMalformed?(finding: Finding): void;
}

interface Call extends SeenPath {
  method: string;
  url: Node;
}

export const serviceOfRecording = (recording: Recording): HttpService => observe([recording], {}).service;

/** `unused` are the given templates that no path matches. */
export function observe(
  recordings: [Recording, ...Recording[]],
  options: ObserveOptions,
): { service: HttpService; unused: string[] } {
  const { roleOf = () => 'call', maxExamples = Infinity, onExchange, onMalformed } = options;
  const calls = rebased(callsIn(recordings, roleOf));
  const { templates, unused } = templatesFor(calls, options);
  const byRoute = groupBy(calls.keys(), index => `${calls[index]?.method} ${templates[index]}`);
  const routes = [...byRoute.values()].map(indexes =>
    routeOf(
      indexes.map(index => calls[index] as Call),
      templates[indexes[0]] as string,
    ),
  );

  // Each exchange goes where `check` would take it, so that the result accepts them all.
  const dispatcher = new Dispatcher(routes);
  const seen = new Map<Routable, SeenOperation>();
  for (const recording of recordings) {
    for (const exchange of recording.read({ onMalformed })) {
      const role = roleOf(exchange);
      const { match } = role ? dispatcher.find(exchange) : {};
      const { reply, isCopy } = exchange;
      const [sent, received] = [exchange.body, reply?.body].map(payload => payload && readBody(payload));
      const isUsed = match !== undefined && (role === 'call' || match.values.size === 0);
      onExchange?.(exchange, [sent ?? [], received ?? []].flat(), isUsed);
      if (!isUsed) continue;
      const operation = cached(seen, match.target, ({ path }) => new SeenOperation(exchange, path, maxExamples));
      // A request that was saved with its refusal may be wrong on purpose.
      if (!isCopy || (reply?.status ?? 0) < 400) operation.addRequest(exchange, match.values, sent);
      if (reply) operation.addReply(reply, exchange, received);
    }
  }

  const operations = [...seen].map(([{ servers }, operation]) => operation.toModel(servers.map(plainServer)));
  const [{ root, name, description, version = '' }] = recordings;
  const tags = [...groupBy(gather(operations, 'tags'), tag => tag.name).values()];
  const service = {
    ...located(root),
    name,
    version,
    ...(description && { description }),
    tags: tags.map(same => same.find(tag => tag.description) ?? same[0]),
    servers: uniqueBy(gather(operations, 'servers'), server => server.url),
    securitySchemes: schemesAmong(gather(operations, 'security').flat()),
    security: [],
    operations,
    webhooks: [],
  };
  return { service, unused };
}

/** Each different one once. */
function callsIn(recordings: Recording[], roleOf: NonNullable<ObserveOptions['roleOf']>): Call[] {
  const calls = new Map<string, Call>();
  const places = new Map<string, Node>();
  for (const recording of recordings) {
    for (const exchange of recording.read({ skipsCopies: true })) {
      if (roleOf(exchange) !== 'call') continue;
      const { method, origin, originTemplate, basePath, segments } = exchange;
      const server = (originTemplate ?? origin) + basePath;
      // A node holds on to its whole entry, so one for each server is all that is kept.
      const url = cached(places, server, () => exchange.url);
      const key = `${method} ${server} ${pathOf(exchange)} ${segments.map(({ template }) => template)}`;
      cached(calls, key, () => ({ method, server, basePath, segments, url }));
    }
  }
  return [...calls.values()];
}

/** A request that spells out what others have in `{{baseUrl}}` is on the same server. */
function rebased(calls: Call[]): Call[] {
  const based = uniqueBy(
    calls.filter(({ basePath }) => basePath !== ''),
    ({ server }) => server,
  );
  return calls.map(call => {
    const address = `${call.server}/${call.segments.map(({ text }) => text).join('/')}`;
    const other = call.basePath === '' ? based.find(({ server }) => address.startsWith(`${server}/`)) : undefined;
    if (!other) return call;
    return {
      ...call,
      server: other.server,
      basePath: other.basePath,
      segments: call.segments.slice(other.basePath.split('/').length - 1),
    };
  });
}

function routeOf(calls: Call[], path: string): Routable {
  const servers = uniqueBy(
    calls.filter(({ server }) => server !== ''),
    ({ server }) => server,
  ).map(({ server, url }) => {
    const address = server.replace(/\{\{([^{}]+)\}\}/g, '{$1}');
    const names = unique(templateNames(address));
    const variables = Object.fromEntries(names.map(name => [name, { default: defaultOf(name, address) }]));
    return { source: url, url: address, ...(names.length > 0 && { variables }) };
  });
  return { method: calls[0]?.method as string, path, servers };
}

/** One with which the URL is valid. */
function defaultOf(name: string, url: string): string {
  if (url.startsWith(`{${name}}:`)) return 'https';
  return url.includes(`:{${name}}`) ? '443' : name.replaceAll('_', '-');
}

const plainServer = ({ source, ...server }: Routable['servers'][number]): HttpServer =>
  ({ ...server, ...located(source) }) as HttpServer;
