// What to say where the templates of a path and its parameters do not fit together.
import { groupBy, uniqueBy } from '../document/collections.js';
import type { Finding, Node } from '../document/node.js';
import type { ListedParameter } from '../document/parameters.js';
import { count, listOf, nearest, plain, quote } from '../text/wording.js';
import type { Operation } from './node-model.js';
import type { TemplateMatch } from './path-templates.js';

interface Mismatch extends Finding {
  operation: Operation;
  /** The parameter that the path lacks. */
  stray?: ListedParameter;
}

/** `inPaths` are the parameters that some path has a template for. */
export function templateFindings(
  matches: TemplateMatch[],
  inPaths: ReadonlySet<Node | undefined>,
  isExcepted: (node: Node) => boolean,
): Finding[] {
  const all = [...groupBy(matches, ({ operation }) => operation.path).values()].flatMap(ofPath => {
    const [pattern] = ofPath.flatMap(patternsIn);
    return pattern ? [pattern] : ofPath.flatMap(match => [...mismatches(match)]);
  });
  // One edit mends all uses of a shared parameter that is for the query, and all operations of a path that lacks a template.
  function mistakeOf(mismatch: Mismatch): unknown {
    const parameter = mismatch.stray?.parameter;
    if (!parameter) return mismatch;
    return parameter !== mismatch.stray?.entry && isOptional(parameter) && !inPaths.has(parameter)
      ? parameter
      : `${mismatch.operation.path} ${mismatch.message}`;
  }
  return [
    ...groupBy(
      all.filter(({ node }) => !isExcepted(node)),
      mistakeOf,
    ).values(),
  ].map(group => {
    const [{ node, message, operation }] = group;
    const others = uniqueBy(group, mismatch => mismatch.node).slice(1);
    const isOnePath = others.every(other => other.operation.path === operation.path);
    const methods = listOf(others.map(other => plain(other.operation.method.toUpperCase())));
    const more = ` The same goes for ${isOnePath ? methods : count(others.length, 'other use')}.`;
    return node.finding(others.length > 0 ? message + more : message);
  });
}

const isOptional = (parameter: Node | undefined): boolean => !parameter?.get('required');

function notInPath(stray: ListedParameter, operation: Operation, advice: string, node = stray.entry): Mismatch {
  const message = `The path parameter ${quote(stray.name)} is not in the path ${quote(operation.path)}. ${advice}`;
  return { node, message, operation, stray };
}

/** Routers write `{name:pattern}`. That is one mistake in the path, for all its operations. */
function patternsIn({ operation, unused }: TemplateMatch): Mismatch[] {
  const adviceOn = ({ name }: ListedParameter): string =>
    `A template holds only a name: write ${quote(`{${name}}`)} there, and move each pattern into its parameter.`;
  const patterned = unused.filter(({ name }) => operation.path.includes(`{${name}:`));
  return patterned.map(stray => notInPath(stray, operation, adviceOn(stray)));
}

function* mismatches({ operation, listed, unused, missing }: TemplateMatch): Iterable<Mismatch> {
  const unexplained = new Set(missing);
  for (const stray of unused) {
    const meant =
      unused.length === 1 && missing.length === 1 ? missing[0] : nearest(stray.name ?? '', [...unexplained]);
    if (meant !== undefined) unexplained.delete(meant);
    yield meant === undefined ? onUnused(stray, operation) : notInPath(stray, operation, adviseOnSlip(stray, meant));
  }
  if (unexplained.size === 0) return;
  const elsewhere = listed.find(({ name }) => unexplained.has(name as string));
  const advice = elsewhere
    ? `${quote(elsewhere.name)} is in ${quote(elsewhere.location)}: did you mean "path"?`
    : `Add ${unexplained.size > 1 ? 'them' : 'it'} to "parameters", with "in: path".`;
  const names = listOf([...unexplained].map(name => quote(`{${name}}`)));
  const message = `No path parameter declares ${names} of ${quote(operation.path)}. ${advice}`;
  yield { node: operation.source, message, operation };
}

/** Other paths may need a shared parameter under its name. */
function adviseOnSlip({ entry, parameter, name }: ListedParameter, template: string): string {
  const inPath = `${quote(`{${name}}`)} in the path`;
  const isToBeKept = entry !== parameter || /^\W/.test(template);
  return isToBeKept
    ? `Did you mean ${inPath}, for ${quote(`{${template}}`)}?`
    : `Did you mean ${quote(template)}? Or write ${inPath}.`;
}

function onUnused(stray: ListedParameter, operation: Operation): Mismatch {
  const { name, entry, parameter } = stray;
  const { path, pathSource } = operation;
  // As routers write it.
  const segment = path
    .split('/')
    .find(text => text === `:${name}` || text === `<${name}>` || text.endsWith(`:${name}>`));
  if (segment) {
    // A baseline knows the finding by its parameter, and can follow it only to the path that this is written in.
    const isInline = entry === parameter && [entry.parent?.parent, entry.parent?.parent?.parent].includes(pathSource);
    const advice = `Write ${quote(`{${name}}`)} for ${quote(segment)} in the path.`;
    return notInPath(stray, operation, advice, isInline ? pathSource : entry);
  }
  const advice = isOptional(parameter)
    ? 'It is optional, so did you mean "in: query"?'
    : 'Add it to the path, or remove it. If it is sent in the query, write "in: query".';
  return notInPath(stray, operation, advice);
}
