import { groupBy } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { cached } from '../document/memo.js';
import type { Finding } from '../document/node.js';
import { plain, quote } from '../text/wording.js';
import { Comparison, identity } from './differences.js';
import type { Content, Header, Located, Operation } from './node-model.js';
import { entryOf } from './node-model.js';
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
      yield entryOf(operation).finding(
        `${names} both answer ${plain(url, 160)} but disagree: ${sentence(differences)}`,
      );
      break;
    }
  }
}

/** Headers, media types and status ranges of one operation that differ only in case, and disagree. */
export function conflictsWithinOperations(description: Description): Finding[] {
  const findings: Finding[] = [];
  const comparison = new Comparison(description);
  const headers = (list: Header[]): Finding[] =>
    list.length < 2
      ? []
      : twins(
          list,
          'header',
          identity.header,
          ({ name }) => name,
          (a, b) => comparison.parameters('it', a, b),
        );
  const contents = (list: Content[]): Finding[] =>
    list.length < 2 && !list[0]?.encodings.length
      ? []
      : [
          ...twins(
            list,
            'media type',
            identity.content,
            ({ mediaType }) => mediaType,
            (a, b) => comparison.contents('it', a, b),
          ),
          ...list.flatMap(content => content.encodings).flatMap(encoding => headers(encoding.headers)),
        ];
  for (const { request, responses } of allOperations(serviceOf(description))) {
    findings.push(...headers(request.headers), ...contents(request.body?.contents ?? []));
    findings.push(
      ...twins(
        responses,
        'status',
        identity.response,
        ({ code }) => code,
        (a, b) => comparison.responses(a, b),
      ),
    );
    for (const response of responses) findings.push(...headers(response.headers), ...contents(response.contents));
  }
  return findings;
}

function twins<T extends Located>(
  items: T[],
  noun: string,
  identify: (item: T) => string,
  nameOf: (item: T) => string,
  compare: (later: T, earlier: T) => string[],
): Finding[] {
  const groups = groupBy(items, identify);
  if (groups.size === items.length) return [];
  return [...groups.values()].flatMap(([first, ...others]) =>
    others.flatMap(later => {
      const differences = compare(later, first);
      const same = `${quote(nameOf(later))} is the same ${noun} as ${quote(nameOf(first))}`;
      return differences.length > 0 ? [entryOf(later).finding(`${same}, but ${sentence(differences)}`)] : [];
    }),
  );
}
