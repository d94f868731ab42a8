import { groupBy, unique } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import type { Finding, Node } from '../../lib/document/node.js';
import { type ListedParameter, parametersOf } from '../../lib/document/parameters.js';
import { walkOf } from '../../lib/document/walk.js';
import { serviceOf } from '../../lib/http/openapi/service.js';
import { matchTemplates, type TemplateMatch } from '../../lib/http/path-templates.js';
import { pathShape, templateNames } from '../../lib/http/routes.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isMisspelt, structureRuleOf } from '../../lib/structure/slips.js';
import { listOf, nearest, quote } from '../../lib/text/wording.js';

/** Reports templates of a path that no parameter declares, and path parameters that are optional, repeated or unused. */
export default defineCheck({
  name: 'pathParameters',
  *check({ description, isOn }) {
    const walk = walkOf(description);
    const operations = serviceOf(description).operations.filter(({ path }) => path.startsWith('/'));
    const matches = operations.map(operation => matchTemplates(operation, description));
    const misplaced = new Set(
      matches.flatMap(({ unused, missing }) => (missing.length > 0 ? [] : unused)).map(({ entry }) => entry),
    );
    for (const visit of walk.all('Parameter')) {
      const required = visit.node.child('required');
      if (visit.node.get('in') !== 'path' || (required.exists && required.value !== false)) continue;
      // An optional one that the path lacks is probably not meant for the path.
      if (misplaced.has(visit.node)) continue;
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
    for (const ofPath of groupBy(matches, ({ operation }) => operation.path).values()) {
      const [pattern] = ofPath.flatMap(patternsIn);
      yield* pattern ? [pattern] : ofPath.flatMap(match => [...mismatches(match)]);
    }
  },
});

function repeatedParameters(holder: Node, description: Description): Finding[] {
  const inPath = parametersOf(holder, description).filter(
    ({ location, name }) => location === 'path' && name !== undefined,
  );
  const repeats =
    inPath.length < 2 ? [] : [...groupBy(inPath, ({ name }) => name).values()].flatMap(([, ...later]) => later);
  return repeats.map(({ entry, name }) =>
    entry.finding(`The path parameter ${quote(name)} is listed twice. Keep one.`),
  );
}

function repeatedTemplates(path: string, entry: Node): Finding[] {
  const repeated = templateNames(path).filter((name, index, all) => name !== '' && all.indexOf(name) < index);
  return unique(repeated).map(name =>
    entry.finding(`The path has ${quote(`{${name}}`)} twice. Give each its own name.`),
  );
}

const notInPath = ({ entry, name }: ListedParameter, path: string, advice: string): Finding =>
  entry.finding(`The path parameter ${quote(name)} is not in the path ${quote(path)}. ${advice}`);

/** Routers write `{name:pattern}`. That is one mistake in the path, for all its operations. */
function patternsIn({ operation: { path }, unused }: TemplateMatch): Finding[] {
  const adviceOn = ({ name }: ListedParameter): string =>
    `A template holds only a name: write ${quote(`{${name}}`)} there, and move each pattern into its parameter.`;
  return unused.filter(({ name }) => path.includes(`{${name}:`)).map(stray => notInPath(stray, path, adviceOn(stray)));
}

function* mismatches({ operation: { path, source }, listed, unused, missing }: TemplateMatch): Iterable<Finding> {
  const unexplained = new Set(missing);
  for (const stray of unused) {
    const meant =
      unused.length === 1 && missing.length === 1 ? missing[0] : nearest(stray.name ?? '', [...unexplained]);
    if (meant !== undefined) unexplained.delete(meant);
    yield notInPath(stray, path, meant === undefined ? adviseOnUnused(stray) : `Did you mean ${quote(meant)}?`);
  }
  if (unexplained.size === 0) return;
  const elsewhere = listed.find(({ name }) => unexplained.has(name as string));
  const advice = elsewhere
    ? `${quote(elsewhere.name)} is in ${quote(elsewhere.location)}: did you mean "path"?`
    : `Add ${unexplained.size > 1 ? 'them' : 'it'} to "parameters", with "in: path".`;
  const names = listOf([...unexplained].map(name => quote(`{${name}}`)));
  yield source.finding(`No path parameter declares ${names} of ${quote(path)}. ${advice}`);
}

const adviseOnUnused = ({ parameter }: ListedParameter): string =>
  parameter?.get('required') === true
    ? 'Add it to the path, or remove it.'
    : 'It is optional, so did you mean "in: query"?';
