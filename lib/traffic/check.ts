import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { isIgnored } from '../document/ignores.js';
import type { Finding } from '../document/node.js';
import { walkOf } from '../document/walk.js';
import type { Operation } from '../http/node-model.js';
import { serviceOf } from '../http/openapi/service.js';
import { type Gap, gapsBelow, holdsOperations } from '../project/gaps.js';
import type { Project } from '../project/project.js';
import { isString } from '../text/json.js';
import { count, describeValue, listOf, plain, quote } from '../text/wording.js';
import { contentsFor, parseMediaType } from './checker/media-types.js';
import { Dispatcher } from './dispatcher.js';
import { checkRecorded, type RecordedFinding } from './recorded-check.js';
import type { Exchange, Recording } from './recording/exchange.js';
import type { TrafficFinding } from './rules.js';
import { isAsset, isOnHost, isPreflight, replyTypeOf } from './scope.js';

// A recording may repeat one fault thousands of times.
const MAX_ALIKE = 10;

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
  const dispatcher = new Dispatcher(operations);
  const wanted = hosts.length === 0 && reaches(recordings, dispatcher.hosts) ? dispatcher.hosts : hosts;
  const isWanted = (exchange: Exchange): boolean =>
    wanted.length === 0 || isOnHost(exchange, wanted) || (exchange.origin === '' && hosts.length === 0);
  const findings = new Findings();
  const exercised = new Set<Operation>();
  let [checked, skipped] = [0, 0];
  for (const recording of recordings) {
    for (const exchange of recording.read({ onMalformed: finding => findings.addMalformed(finding) })) {
      const verdict =
        isWanted(exchange) && !isPreflight(exchange) ? verdictOn(exchange, dispatcher, description) : undefined;
      if (!verdict) {
        skipped++;
        continue;
      }
      checked++;
      if (verdict.operation) exercised.add(verdict.operation);
      findings.add(verdict.found, exchange);
    }
  }
  const unexercised = operations.filter(operation => !exercised.has(operation));
  return { findings: findings.all, checked, skipped, exercised: [...exercised], unexercised };
}

function reaches(recordings: Recording[], hosts: string[]): boolean {
  for (const recording of hosts.length > 0 ? recordings : [])
    for (const exchange of recording.read({ skipsCopies: true })) if (isOnHost(exchange, hosts)) return true;
  return false;
}

/** Undefined for an asset that is no part of the API. */
function verdictOn(
  exchange: Exchange,
  dispatcher: Dispatcher<Operation>,
  description: Description,
): { operation?: Operation; found: RecordedFinding[] } | undefined {
  const { match, others } = dispatcher.find(exchange);
  // A page or an image can fall under a template such as `/{id}` without being that operation.
  if (isAsset(exchange) && (!match || (match.values.size > 0 && !serves(match.target, exchange)))) return undefined;
  if (!match) return { found: [routeFinding(exchange, others, dispatcher)] };
  const { target: operation } = match;
  const found = checkRecorded(description, exchange, match);
  return { operation, found: found.filter(({ rule }) => !isIgnored(operation.source, rule, description)) };
}

function serves({ responses }: Operation, exchange: Exchange): boolean {
  const type = parseMediaType(replyTypeOf(exchange));
  return type !== undefined && responses.some(({ contents }) => contentsFor(type, contents).length > 0);
}

function routeFinding(exchange: Exchange, others: Operation[], dispatcher: Dispatcher<Operation>): RecordedFinding {
  const allowed = unique(others.map(({ method }) => method.toUpperCase()));
  const reason =
    allowed.length > 0
      ? `uses a method that is not documented. The path has ${listOf(allowed)}.`
      : `matches no documented path.${routeAdvice(exchange, dispatcher)}`;
  const message = `${plain(exchange.label, 160)} ${reason}`;
  return {
    rule: 'traffic-route',
    node: exchange.url,
    message,
    side: 'request',
    fault: message.replace(/\b[\da-f-]*\d[\da-f-]*\b/gi, ''),
  };
}

function routeAdvice(exchange: Exchange, dispatcher: Dispatcher<Operation>): string {
  const near = dispatcher.nearMiss(exchange);
  if (near) return ` Did you mean ${quote(near)}?`;
  // On a documented server, the base path is known to be right.
  const prefix = exchange.origin && !isOnHost(exchange, dispatcher.hosts) && dispatcher.strayPrefix(exchange);
  return prefix ? ` If ${quote(prefix)} is a base path, add a server with it to the description.` : '';
}

/** Keeps the first few findings of each fault, and counts the rest. */
class Findings {
  private readonly kept: TrafficFinding[] = [];
  private readonly faults = new Map<string, { last: TrafficFinding; total: number }>();
  /** Those of the request at hand, which the copies that were saved with its responses would repeat. */
  private ofItem = new Set<string>();

  addMalformed(finding: Finding): void {
    this.keep({ ...finding, rule: 'traffic-entry', side: 'request', fault: finding.message });
  }

  add(found: RecordedFinding[], { isCopy }: Exchange): void {
    if (!isCopy) this.ofItem = new Set();
    for (const finding of found) {
      const isOfRequest = finding.side === 'request';
      if (isOfRequest && this.ofItem.has(finding.fault)) continue;
      if (isOfRequest) this.ofItem.add(finding.fault);
      this.keep(finding);
    }
  }

  get all(): TrafficFinding[] {
    const rest = new Map([...this.faults.values()].map(({ last, total }) => [last, total - MAX_ALIKE]));
    return this.kept.map(finding => {
      const more = rest.get(finding) ?? 0;
      return more > 0
        ? { ...finding, message: `${finding.message} The same goes for ${count(more, 'later exchange')}.` }
        : finding;
    });
  }

  private keep({ fault, side: _, ...finding }: RecordedFinding): void {
    const known = this.faults.get(fault);
    const total = (known?.total ?? 0) + 1;
    if (total <= MAX_ALIKE) this.kept.push(finding);
    this.faults.set(fault, { last: known && total > MAX_ALIKE ? known.last : finding, total });
  }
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
