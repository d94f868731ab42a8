// The proxy's report, with each finding on its operation in the description.
import { isIgnored } from '../../lib/document/ignores.js';
import type { Node } from '../../lib/document/node.js';
import { operationName } from '../../lib/http/routes.js';
import type { Route } from '../../lib/mock/call.js';
import { count, plain } from '../../lib/text/wording.js';
import { TRAFFIC_SWITCHES } from '../../rulesets/traffic-rules.js';
import { type Result, toResult, withExcerpts } from '../engine/results.js';
import { toRules } from '../engine/rules.js';
import { log } from '../io/log.js';
import type { Reporter } from '../report/reporter.js';
import type { Loaded } from './loading.js';
import { keyOf, type Tally } from './tally.js';

const [ERROR, WARNING, INFORMATION] = [0, 1, 2];

/** Returns whether anything in it fails. */
export async function report(
  tally: Tally,
  { catalog, projects }: Loaded,
  reporter: Reporter,
  isQuiet: boolean,
): Promise<boolean> {
  const routes = new Map(catalog.routes.map(route => [keyOf(route), route]));
  function resultAt(route: Route | undefined, rule: string, message: string, severity: number): Result[] {
    if (route && isIgnored(route.operation.source, rule, route.context.description)) return [];
    const [first] = projects;
    const project = projects.find(({ trees }) => route && trees.has(route.operation.source.file));
    // Neither an unknown route nor an operation that was made from a collection is written anywhere.
    const node: Node = route && project ? route.operation.source : first.description.root;
    const tree = (project ?? first).treeAt(node);
    return withExcerpts([toResult({ rule, node, message }, severity, tree, tree.format)], [tree]);
  }
  const unexercised = [...routes].filter(([key]) => !tally.exercised.has(key)).map(([, route]) => route);
  const results = [
    ...tally.faults.flatMap(({ key = '', rule, message, isError }) =>
      resultAt(routes.get(key), rule, message, isError ? ERROR : WARNING),
    ),
    ...unexercised.flatMap(route =>
      resultAt(
        route,
        'traffic-unexercised',
        `${plain(operationName(route.operation), 160)} was never exercised.`,
        INFORMATION,
      ),
    ),
  ];
  await reporter.write(results, { rules: toRules(TRAFFIC_SWITCHES) });
  const unlisted = tally.unlisted > 0 ? ` ${count(tally.unlisted, 'further violation')} are not listed.` : '';
  if (!isQuiet)
    log(
      `Checked ${count(tally.requests, 'exchange')}. ${routes.size - unexercised.length} of ${count(routes.size, 'operation')} were exercised.${unlisted}`,
    );
  return results.some(reporter.fails);
}
