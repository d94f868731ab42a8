import { groupBy, unique } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import type { Finding, Node } from '../../lib/document/node.js';
import { parametersOf, repeatsAmong } from '../../lib/document/parameters.js';
import { walkOf } from '../../lib/document/walk.js';
import { serviceOf } from '../../lib/http/openapi/service.js';
import { matchTemplates } from '../../lib/http/path-templates.js';
import { pathShape, templateNames } from '../../lib/http/routes.js';
import { templateFindings } from '../../lib/http/template-findings.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isMisspelt, structureRuleOf } from '../../lib/structure/slips.js';
import { quote } from '../../lib/text/wording.js';

/** Reports templates of a path that no parameter declares, and path parameters that are optional, repeated or unused. */
export default defineCheck({
  name: 'pathParameters',
  *check({ description, isOn, isExcepted }) {
    const walk = walkOf(description);
    const operations = serviceOf(description).operations.filter(({ path }) => path.startsWith('/'));
    const matches = operations.map(operation => matchTemplates(operation, description));
    const inPaths = new Set(
      matches.flatMap(({ listed, unused }) =>
        listed.filter(one => !unused.includes(one)).map(({ parameter }) => parameter),
      ),
    );
    const misplaced = new Set(
      matches.flatMap(({ unused, missing }) => (missing.length > 0 ? [] : unused)).map(({ parameter }) => parameter),
    );
    for (const visit of walk.all('Parameter')) {
      const required = visit.node.child('required');
      if (visit.node.get('in') !== 'path' || (required.exists && required.value !== false)) continue;
      // An optional one that the path lacks is probably not meant for the path.
      if (misplaced.has(visit.node) && !inPaths.has(visit.node)) continue;
      if (!required.exists && isOn(structureRuleOf(description)) && isMisspelt(required, visit, description)) continue;
      const name = visit.node.has('name') ? ` ${quote(visit.node.get('name'))}` : '';
      yield required.finding(`The path parameter${name} needs "required: true".`);
    }
    for (const { node } of [...walk.all('PathItem'), ...walk.all('Operation')])
      yield* repeatedParameters(node, description);

    const paths = description
      .field(description.root, 'paths')
      .entries()
      .filter(([path]) => path.startsWith('/'));
    for (const [path, entry] of paths) yield* repeatedTemplates(path, entry);
    for (const [[first], ...later] of isOn('duplicate-paths')
      ? []
      : groupBy(paths, ([path]) => pathShape(path)).values()) {
      for (const [path, entry] of later)
        yield entry.finding(`${quote(path)} is the same path as ${quote(first)}. Join them.`);
    }
    yield* templateFindings(matches, inPaths, isExcepted);
  },
});

function repeatedParameters(holder: Node, description: Description): Finding[] {
  const inPath = parametersOf(holder, description).filter(
    ({ location, name }) => location === 'path' && name !== undefined,
  );
  return repeatsAmong(inPath);
}

function repeatedTemplates(path: string, entry: Node): Finding[] {
  const repeated = templateNames(path).filter((name, index, all) => name !== '' && all.indexOf(name) < index);
  return unique(repeated).map(name =>
    entry.finding(`The path has ${quote(`{${name}}`)} twice. Give each its own name.`),
  );
}
