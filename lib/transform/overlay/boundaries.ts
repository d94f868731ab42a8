// An overlay sees a `$ref` as an object with one string, and not what it leads to.
import { grammarOf } from '../../document/grammar.js';
import { type Node, SourceFile } from '../../document/node.js';
import { Positions } from '../../document/position.js';
import { pointerKeys } from '../../document/uri.js';
import { versionOf } from '../../document/version.js';
import type { Element } from '../../text/edit/element.js';
import { isObject, isString, type JsonObject, type Key } from '../../text/json.js';
import { count, listOf, plain, quote } from '../../text/wording.js';
import { compile, elementsAt, type Match, matchAt, pathTo, type Query, run, type Step } from './json-path.js';

/** A `$ref` at which a query ends too early. */
export interface Stop {
  location: Key[];
  reference: string;
  /** What the query would select behind it. Unknown if that is in another file. */
  missed?: Element[];
  /** Where the first of those was then. */
  missedAt?: Key[] | undefined;
}

const MAX_HOPS = 8;
const MEMBERS = compile('$.*') as Query;

const referenceOf = ({ value }: Match): string | undefined =>
  isObject(value) && isString(value.$ref) ? value.$ref : undefined;

/** `reached` is the query's trace. */
export function stopsOf(query: Query, reached: Match[][], root: Element): Stop[] {
  // Its author knows of them.
  if (query.some(({ text }) => text.includes('$ref'))) return [];
  return query.flatMap((step, index) => {
    const before = reached[index] ?? [];
    const rest = query.slice(index + 1);
    const passed = new Set(step.isFilter ? reached[index + 1]?.map(({ value }) => value) : []);
    if (step.isDeep) return before.flatMap(({ value, location }) => toOtherFiles(value, [...location]));
    const entered = before.filter(match => referenceOf(match) !== undefined && !hasOwnAnswer(match, step));
    const tested = step.isFilter ? run(MEMBERS, before).filter(({ value }) => !passed.has(value)) : [];
    return [
      ...entered.flatMap(match => stopAt(match, root, target => run([step, ...rest], [target]))),
      ...tested.flatMap(match => stopAt(match, root, target => (passes(target, step) ? run(rest, [target]) : []))),
    ];
  });
}

const hasOwnAnswer = ({ value }: Match, { name }: Step): boolean =>
  name !== undefined && Object.hasOwn(value as object, name);

const passes = ({ value, root }: Match, filter: Step): boolean =>
  filter.resolve([matchAt([value], [], root)]).length > 0;

/** At any depth. What a `$ref` within the file leads to is mostly searched where it is written. */
function toOtherFiles(value: unknown, path: Key[], found: Stop[] = []): Stop[] {
  if (typeof value !== 'object' || value === null) return found;
  const { $ref: reference } = value as JsonObject;
  if (isString(reference) && !reference.startsWith('#')) found.push({ location: [...path], reference });
  for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    path.push(key);
    toOtherFiles(inner, path, found);
    path.pop();
  }
  return found;
}

function stopAt(match: Match, root: Element, behind: (target: Match) => Match[]): Stop[] {
  const { location } = match;
  let target = match;
  for (let hop = 0, reference = referenceOf(match); reference !== undefined && hop < MAX_HOPS; hop++) {
    if (!reference.startsWith('#')) return [{ location, reference }];
    const element = root.at(pointerKeys(reference.slice(1)));
    if (!element) return [];
    target = matchAt(element.data, element.path, root.data);
    reference = referenceOf(target);
  }
  const missed = target !== match ? elementsAt(behind(target), root) : [];
  return missed.length > 0
    ? [{ location, reference: referenceOf(match) as string, missed, missedAt: missed[0]?.path }]
    : [];
}

/** A sentence that says where the query stops, and what to do. */
export function explainStops([first, ...others]: [Stop, ...Stop[]]): string {
  const more = others.length > 0 ? ` and ${count(others.length, 'other')}` : '';
  const where = `It stops at the $ref in ${plain(pathTo(first.location), 200)}${more}.`;
  if (first.missedAt) return `${where} Add an action for what is behind, such as ${plain(pathTo(first.missedAt), 200)}`;
  return `${where} With --bundle, an overlay also reaches ${quote(first.reference)}.`;
}

/** The keys among those added to an object that have no effect, or not the one meant, since it is a `$ref`. */
export function idleBesideReference(holder: Element, keys: string[], root: Element): string[] {
  const description: Node = new SourceFile(null, root.data, { isTree: true }).root;
  const version = versionOf(description) ?? 3.1;
  if (version < 3.1) return keys;
  const slot = new Positions(grammarOf(version)).slotOf(description.at(holder.path));
  // The properties of a schema's target cannot be changed from beside it, but all else there counts.
  if (slot?.kind === 'Schema') return keys.filter(key => key === 'properties');
  return keys.filter(key => key !== 'summary' && key !== 'description');
}

export function explainBeside(holder: Element, keys: string[], others: number): string {
  const reference = String((holder.data as { $ref: unknown }).$ref);
  const more = others > 0 ? `, and in ${count(others, 'other place')}` : '';
  const place = `beside the $ref in ${plain(pathTo(holder.path), 200)}${more}`;
  const problem = `The update puts ${listOf(keys.map(quote))} ${place}, and does not change what that leads to.`;
  if (!reference.startsWith('#')) return `${problem} With --bundle, an overlay also reaches ${quote(reference)}.`;
  return `${problem} That is ${plain(pathTo(pointerKeys(reference.slice(1))), 200)}`;
}
