import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { isIgnored } from '../document/ignores.js';
import type { Finding } from '../document/node.js';
import { walkOf } from '../document/walk.js';
import type { Operation } from '../http/node-model.js';
import { serviceOf } from '../http/openapi/service.js';
import { baseUrlsOf } from '../http/routes.js';
import { type Gap, gapsBelow, holdsOperations } from '../project/gaps.js';
import type { Project } from '../project/project.js';
import { isString } from '../text/json.js';
import { describeValue, listOf, plain, quote } from '../text/wording.js';
import { checkExchange } from './exchange-check.js';
import { pathOf, type Recording } from './recording/exchange.js';
import { Router } from './router.js';
import type { TrafficFinding } from './rules.js';
import { basePathOf, hasAssetName, hostOf, isAsset, isOnHost, isPreflight } from './scope.js';

export interface TrafficReport {
  findings: TrafficFinding[];
  checked: number;
  /** Requests to other hosts, static assets and preflights. */
  skipped: number;
  exercised: Operation[];
  unexercised: Operation[];
}

/** Without `hosts`, those of the description's servers count. If the recordings have none of them, any host does. */
export function checkTraffic(description: Description, recordings: Recording[], hosts: string[] = []): TrafficReport {
  const { operations } = serviceOf(description);
  const all = recordings.flatMap(({ exchanges }) => exchanges);
  const declared = unique(operations.flatMap(baseUrlsOf).map(hostOf)).filter(Boolean);
  const isOnDeclared = all.some(exchange => isOnHost(exchange, declared));
  const wanted = hosts.length === 0 && isOnDeclared ? declared : hosts;
  // Another deployment, or an unknown `{{baseUrl}}`, may leave out the base path.
  const [exact, loose] = [new Router(operations, false), new Router(operations, true)];
  const findings = recordings.flatMap(({ malformed }) =>
    malformed.map((finding): TrafficFinding => ({ ...finding, rule: 'traffic-entry' })),
  );
  const exercised = new Set<Operation>();
  let checked = 0;
  for (const exchange of all) {
    const { server, method, label, url } = exchange;
    if (isPreflight(exchange) || (wanted.length > 0 && (server || hosts.length > 0) && !isOnHost(exchange, wanted)))
      continue;
    const router = isOnHost(exchange, declared) ? exact : loose;
    const base = basePathOf(server);
    let matches = router.find(base + pathOf(exchange));
    if (matches.length === 0 && base && router === loose) matches = router.find(pathOf(exchange));
    const match = matches.find(({ operation }) => operation.method.toLowerCase() === method);
    const found = match ? checkExchange(description, exchange, match) : [];
    // A page or an image can fall under a template such as `/{id}` without being that operation.
    const isStray = ({ rule, node }: TrafficFinding): boolean =>
      (rule === 'traffic-parameter' && node === url) || (rule === 'traffic-media-type' && hasAssetName(exchange));
    if (isAsset(exchange) && (!match || (match.values.size > 0 && found.some(isStray)))) continue;
    checked++;
    if (match) {
      exercised.add(match.operation);
      for (const finding of found)
        if (!isIgnored(match.operation.source, finding.rule, description)) findings.push(finding);
      continue;
    }
    const allowed = unique(matches.map(({ operation }) => operation.method.toUpperCase()));
    const reason =
      allowed.length > 0
        ? `uses a method that is not documented. The path has ${listOf(allowed)}`
        : 'matches no documented path';
    findings.push({ rule: 'traffic-route', node: url, message: `${plain(label, 160)} ${reason}.` });
  }
  return {
    findings,
    checked,
    skipped: all.length - checked,
    exercised: [...exercised],
    unexercised: operations.filter(operation => !exercised.has(operation)),
  };
}

/** The gaps that may have changed the verdict: those in what an exercised operation uses, and any that may hide a route. */
export function gapsMetBy({ exercised }: TrafficReport, gaps: Gap[], project: Project): Gap[] {
  const { description } = project;
  const { root } = description;
  const used = exercised.flatMap(({ source, via, pathSource, security }) => [
    via ?? source,
    ...[root, ...description.chain(pathSource)].flatMap(holder => [holder.child('servers'), holder.child('security')]),
    ...description.chain(pathSource).map(item => item.child('parameters')),
    ...(security.length > 0 ? [description.components('securitySchemes')] : []),
  ]);
  const met = new Set(gapsBelow(used, gaps, project));
  return gaps.filter(gap => met.has(gap) || holdsOperations(gap));
}

const NEVER_TEXT =
  /^((max|min|exclusiveM)[a-zA-Z]+|multipleOf|uniqueItems|required|nullable|explode|(read|write)Only)$/;

/** Bounds and flags that are written as text, and so check nothing. */
export const idleConstraints = (description: Description): Finding[] =>
  (['Schema', 'Parameter', 'Header', 'Items', 'RequestBody'] as const)
    .flatMap(kind => walkOf(description).all(kind))
    .flatMap(({ node }) =>
      node.keys().flatMap(key => (NEVER_TEXT.test(key) && isString(node.get(key)) ? [node.child(key)] : [])),
    )
    .map(node => node.finding(`${quote(node.key)} is ${describeValue(node.value)}, so it checks nothing.`));
