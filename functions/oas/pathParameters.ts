import { groupBy, unique } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import type { Finding, Node } from '../../lib/document/node.js';
import { type ListedParameter, parametersOf } from '../../lib/document/parameters.js';
import { walkOf } from '../../lib/document/walk.js';
import type { Operation } from '../../lib/http/node-model.js';
import { serviceOf } from '../../lib/http/openapi/service.js';
import { pathShape, templateNames } from '../../lib/http/routes.js';
import { listedParameters } from '../../lib/http/written-operations.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isMisspelt, structureRuleOf } from '../../lib/structure/slips.js';
import { listOf, nearest, quote } from '../../lib/text/wording.js';

const LOCATIONS = ['path', 'query', 'querystring', 'header', 'cookie', 'body', 'formData'];

/** Reports templates of a path that no parameter declares, and path parameters that are optional, repeated or unused. */
export default defineCheck({
  name: 'pathParameters',
  *check({ description, isOn }) {
    const walk = walkOf(description);
    for (const visit of walk.all('Parameter')) {
      const required = visit.node.child('required');
      if (visit.node.get('in') !== 'path' || (required.exists && required.value !== false)) continue;
      if (!required.exists && isOn(structureRuleOf(description)) && isMisspelt(required, visit, description)) continue;
      yield required.finding(`The path parameter ${quote(visit.node.get('name') ?? '')} needs "required: true".`);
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
    for (const operation of serviceOf(description).operations)
      if (operation.path.startsWith('/')) yield* mismatches(operation, description);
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

/** Tools take the operators of URI templates, and the `{proxy+}` of gateways. */
const isNamed = (template: string, name: string | undefined): boolean =>
  template === name || template.replace(/^[;?+]+|[*+]$/g, '') === name;

function* mismatches(operation: Operation, description: Description): Iterable<Finding> {
  const { path, source } = operation;
  const listed = listedParameters(operation, description);
  const templates = templateNames(path);
  const inPath = listed.filter(({ location, name }) => location === 'path' && name !== undefined);
  const unused = inPath.filter(({ name }) => !templates.some(template => isNamed(template, name)));
  // A query in a path, an empty template and a parameter that cannot be read all have findings of their own.
  const isUnreadable = ({ name, location }: ListedParameter): boolean =>
    name === undefined || !LOCATIONS.includes(location ?? '');
  const mayDeclare = (template: string, other: ListedParameter): boolean =>
    (other.location === 'path' || isUnreadable(other)) && (other.name === undefined || isNamed(template, other.name));
  const needed = unique(templateNames(path.replace(/\{?\?.*/, ''))).filter(template => template !== '');
  const missing = new Set(needed.filter(template => !listed.some(other => mayDeclare(template, other))));

  const withPattern = unused.find(({ name }) => path.includes(`{${name}:`));
  if (withPattern) {
    const { entry, name } = withPattern;
    const advice = `A template holds only a name: write ${quote(`{${name}}`)} there, and move each pattern into its parameter.`;
    return yield entry.finding(`The path parameter ${quote(name)} is not in the path ${quote(path)}. ${advice}`);
  }
  const isSwap = unused.length === 1 && missing.size === 1;
  for (const { entry, name = '' } of templates.includes('') ? [] : unused) {
    const meant = isSwap ? [...missing][0] : nearest(name, [...missing]);
    if (meant !== undefined) missing.delete(meant);
    const advice = meant === undefined ? 'Add it to the path, or remove it.' : `Did you mean ${quote(meant)}?`;
    yield entry.finding(`The path parameter ${quote(name)} is not in the path ${quote(path)}. ${advice}`);
  }
  if (missing.size === 0) return;
  const elsewhere = listed.find(({ name }) => missing.has(name as string));
  const advice = elsewhere
    ? `${quote(elsewhere.name)} is in ${quote(elsewhere.location)}: did you mean "path"?`
    : 'Add it to "parameters", with "in: path".';
  const names = listOf([...missing].map(name => quote(`{${name}}`)));
  yield source.finding(
    `No path parameter declares ${names} of ${quote(path)}. ${missing.size > 1 ? advice.replace('Add it', 'Add them') : advice}`,
  );
}
