import { gather, groupBy } from '../../document/collections.js';
import type { Finding } from '../../document/node.js';
import type { JsonObject } from '../../text/json.js';
import { plain, quote } from '../../text/wording.js';
import type { Exchange, Recording } from '../recording/exchange.js';
import { hostOf, isAsset, isOnHost, isPreflight } from '../scope.js';
import type { Body } from './contents.js';
import { isTracker } from './noise.js';
import { Redactor } from './redactor.js';
import { observe } from './service.js';
import { laterMethodsOf, Writer } from './writer.js';

const METHOD = /^[\w!#$%&'*+.^`|~-]+$/;
const MAX_EXAMPLES = 5;
const MAX_SKIPPED = 1000;
// A shorter segment that equals a secret is likelier to be a word.
const MIN_SECRET_SEGMENT = 12;

export interface InferOptions {
  hosts?: string[] | undefined;
  /** Templates such as `/users/{login}`, for what cannot be guessed. */
  paths?: string[] | undefined;
}

export interface Inferred {
  description: JsonObject;
  skipped: Finding[];
  /** Those of `paths` that match no request. */
  unusedPaths: string[];
  /** The methods that 3.1 lacks, for which the description is in 3.2. */
  laterMethods: string[];
  /** Those with the most operations first. */
  hosts: string[];
}

/** An OpenAPI description that accepts the recordings, and holds none of their credentials. */
export function inferDescription(
  recordings: [Recording, ...Recording[]],
  { hosts = [], paths }: InferOptions = {},
): Inferred {
  const redactor = new Redactor();
  redactor.learn(
    recordings.flatMap(recording => recording.secrets()),
    'sure',
  );
  const isInScope = (exchange: Exchange): boolean =>
    !isPreflight(exchange) && (hosts.length > 0 ? isOnHost(exchange, hosts) : !isTracker(exchange));
  function roleOf(exchange: Exchange): 'call' | 'extra' | undefined {
    if (!isInScope(exchange) || !METHOD.test(exchange.method)) return undefined;
    // What looks like an asset is none if its path also serves data.
    return isAsset(exchange) ? 'extra' : 'call';
  }
  const skipped: Finding[] = [];
  const skip = (...findings: Finding[]): unknown => skipped.length < MAX_SKIPPED && skipped.push(...findings);
  function onExchange(exchange: Exchange, bodies: Body[], isUsed: boolean): void {
    redactor.learnFrom(exchange, bodies);
    if (isUsed) skip(...faultyBodies(exchange, bodies));
    else if (isInScope(exchange) && !exchange.isCopy) skip(...unknownMethod(exchange));
  }

  const options = { roleOf, given: paths, maxExamples: MAX_EXAMPLES };
  let { service, unused } = observe(recordings, { ...options, onExchange, onMalformed: skip });
  // Only now are the secrets known. That one is a segment of a path is rare enough to start again.
  const isSecret = (segment: string): boolean =>
    segment.length >= MIN_SECRET_SEGMENT && redactor.isKnown(segment) && !/^[a-z_-]+$/.test(segment);
  if (
    service.operations.some(({ path }) => path.split('/').some(segment => !segment.includes('{') && isSecret(segment)))
  )
    ({ service, unused } = observe(recordings, { ...options, isSecret }));
  const description = JSON.parse(JSON.stringify(new Writer(service, redactor).write()));
  const byHost = groupBy(gather(service.operations, 'servers'), ({ url }) => hostOf(url));
  const busiest = [...byHost].filter(([host]) => host).sort(([, a], [, b]) => b.length - a.length);
  return {
    description,
    skipped,
    unusedPaths: unused,
    laterMethods: laterMethodsOf(service),
    hosts: busiest.map(([host]) => host),
  };
}

function faultyBodies({ label, body: sent, isCopy }: Exchange, bodies: Body[]): Finding[] {
  return bodies.flatMap(({ payload, problem }) => {
    if (!problem || (isCopy && payload === sent)) return [];
    return payload.source.finding(
      `This ${payload === sent ? 'request' : 'response'} body of ${quote(label)} ${plain(problem, 200)}.`,
    );
  });
}

function unknownMethod({ source, method }: Exchange): Finding[] {
  if (METHOD.test(method)) return [];
  return [source.finding(`This request was skipped: ${quote(method.toUpperCase())} is no HTTP method.`)];
}
