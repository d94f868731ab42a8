import { groupBy } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { cached } from '../document/memo.js';
import type { Finding } from '../document/node.js';
import { plain, quote } from '../text/wording.js';
import { Comparison, identity } from './differences.js';
import { type Content, entryOf, type Header, type Located, type Operation, type Response } from './node-model.js';
import { serviceOf } from './openapi/service.js';
import { allOperations, baseUrlsOf, operationName, pathShape } from './routes.js';

const MAX_DIFFERENCES = 6;
// Enough for any real description; it keeps thousands of equal routes from being compared pair by pair.
const MAX_RIVALS = 20;

function sentence(differences: string[]): string {
  const rest = differences.length - MAX_DIFFERENCES;
  return `${[...differences.slice(0, MAX_DIFFERENCES), ...(rest > 0 ? [`and ${rest} more`] : [])].join('; ')}.`;
}

/** Operations that answer the same method and URL as an earlier one, and disagree with it. */
export function* conflictsBetweenOperations(description: Description): Iterable<Finding> {
  const comparison = new Comparison(description);
  const byRoute = new Map<string, Operation[]>();
  for (const operation of serviceOf(description).operations) {
    const rivals = new Map<Operation, string>();
    for (const base of baseUrlsOf(operation)) {
      const earlier = cached(byRoute, `${operation.method} ${pathShape(base + operation.path)}`, () => []);
      for (const rival of earlier) cached(rivals, rival, () => base + operation.path);
      if (earlier.length < MAX_RIVALS) earlier.push(operation);
    }
    for (const [rival, url] of rivals) {
      const differences = comparison.operations(operation, rival);
      if (differences.length === 0) continue;
      const names = `${plain(operationName(operation))} and ${plain(operationName(rival))}`;
      const message = `${names} both answer ${plain(url, 160)} but disagree: ${sentence(differences)}`;
      yield entryOf(operation).finding(message);
      break;
    }
  }
}

/** A kind of thing that an operation lists by name. */
interface Named<T> {
  noun: string;
  identify: (item: T) => string;
  nameOf: (item: T) => string;
}

const HEADER: Named<Header> = { noun: 'header', identify: identity.header, nameOf: ({ name }) => name };
const CONTENT: Named<Content> = { noun: 'media type', identify: identity.content, nameOf: item => item.mediaType };
const STATUS: Named<Response> = { noun: 'status', identify: identity.response, nameOf: ({ code }) => code };

/** Headers, media types and status ranges of one operation that differ only in case, and disagree. */
export function conflictsWithinOperations(description: Description): Finding[] {
  const findings: Finding[] = [];
  const comparison = new Comparison(description);
  function checkTwins<T extends Located>(items: T[], kind: Named<T>, compare: (a: T, b: T) => string[]): void {
    if (items.length < 2) return;
    for (const [first, ...others] of groupBy(items, kind.identify).values()) {
      for (const later of others) {
        const differences = compare(later, first);
        const same = `${quote(kind.nameOf(later))} is the same ${kind.noun} as ${quote(kind.nameOf(first))}`;
        const advice = `Keep either this one or ${quote(kind.nameOf(first))}.`;
        if (differences.length > 0)
          findings.push(entryOf(later).finding(`${same}, but ${sentence(differences)} ${advice}`));
      }
    }
  }
  function checkMessage(headers: Header[], contents: Content[] = []): void {
    checkTwins(headers, HEADER, (a, b) => comparison.parameters('it', a, b));
    checkTwins(contents, CONTENT, (a, b) => comparison.contents('it', a, b));
    for (const { encodings } of contents) for (const encoding of encodings) checkMessage(encoding.headers);
  }
  for (const { request, responses } of allOperations(serviceOf(description))) {
    checkMessage(request.headers, request.body?.contents);
    checkTwins(responses, STATUS, (a, b) => comparison.responses(a, b));
    for (const { headers, contents } of responses) checkMessage(headers, contents);
  }
  return findings;
}
