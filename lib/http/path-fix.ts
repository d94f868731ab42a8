import type { Description } from '../document/description.js';
import { unsafeFix } from '../document/fixes.js';
import { type Edit, type Fix, Node } from '../document/node.js';
import { walkOf } from '../document/walk.js';
import { membersToJoin } from '../text/edit/change.js';
import { fingerprint } from '../text/json.js';
import { type Syntax, type SyntaxMember, textOf } from '../text/syntax.js';
import { templateNames } from './routes.js';

/** One of the path items that are written for a path. */
interface Definition {
  written: Syntax;
  item: Node;
  /** The new name of each template that gets one. */
  renames: Map<unknown, string>;
}

/**
 * Puts all that is written under these paths, which no URL tells apart, under the first. Undefined if two have the same
 * method, or an operation would gain or lose anything by it.
 */
export function pathFix(paths: Node, written: Syntax, names: string[], description: Description): Fix | undefined {
  const members = membersToJoin(written, names);
  const definitions = members.map(member => definitionOf(member, paths, names[0] as string));
  const [first] = definitions;
  // The edits of a parameter need its node, which a definition that is lost does not have.
  const isRenamedTwice = names.slice(1).some(name => members.filter(({ key }) => key === name).length > 1);
  if (!first || isRenamedTwice || !definitions.every(one => canMove(one.written, first.written))) return undefined;
  const fields = new Set(definitions.flatMap(({ item }) => item.keys()));
  if (![...fields].every(field => canShare(field, definitions, description))) return undefined;
  const renames = definitions.map(definition => renamesIn(definition, description));
  if (renames.includes(undefined)) return undefined;
  return unsafeFix(paths.edit({ kind: 'join', keys: names }), ...renames.flatMap(edits => edits ?? []));
}

function definitionOf({ key = '', value }: SyntaxMember, paths: Node, kept: string): Definition {
  const wanted = templateNames(kept);
  const pairs = templateNames(key).map((name, index): [string, string] => [name, wanted[index] as string]);
  const item = key === kept ? new Node(value.value, paths.file, paths, key) : paths.child(key);
  return { written: value, item, renames: new Map(pairs.filter(([from, to]) => from !== to)) };
}

const canMove = ({ kind, isFlow, members }: Syntax, target: Syntax): boolean =>
  kind === 'map' &&
  (isFlow || !target.isFlow) &&
  members.length > 0 &&
  members.every(({ key, isMerge }) => key !== '$ref' && !isMerge);

const isOperation = (field: string, { grammar }: Description): boolean =>
  grammar.slot('PathItem', field)?.kind === 'Operation';

function operationsOf(item: Node, description: Description): Node[] {
  const fields = item.entries().filter(([field]) => isOperation(field, description));
  return fields.flatMap(([field, node]) =>
    field === 'additionalOperations' ? node.entries().map(([, operation]) => operation) : node,
  );
}

function canShare(field: string, definitions: Definition[], description: Description): boolean {
  const having = definitions.filter(({ item }) => item.has(field));
  const [first, ...others] = having as [Definition, ...Definition[]];
  if (isOperation(field, description)) return others.length === 0;
  const textIn = ({ written }: Definition): string =>
    textOf((written.members.find(({ key }) => key === field) as SyntaxMember).value).replace(/\s+/g, ' ');
  const isCopy = (other: Definition): boolean =>
    meaningOf(field, other) === meaningOf(field, first) &&
    (!textIn(other).includes(' #') || textIn(other) === textIn(first));
  if (!others.every(isCopy)) return false;
  if (field === 'summary' || field === 'description' || having.length === definitions.length) return true;
  if (field !== 'parameters') return false;
  // An operation gains nothing from parameters that it has itself.
  const identities = (holder: Node, { renames }: Definition): string[] =>
    parametersOf(holder, description).map(one => fingerprint([one.get('in'), nameAfter(one, renames)]));
  const hasThemAll = (operation: Node, definition: Definition): boolean =>
    identities(first.item, first).every(identity => identities(operation, definition).includes(identity));
  return definitions
    .filter(definition => !having.includes(definition))
    .every(one => operationsOf(one.item, description).every(operation => hasThemAll(operation, one)));
}

const parametersOf = (holder: Node, description: Description): Node[] =>
  description
    .field(holder, 'parameters')
    .items()
    .map(parameter => description.resolve(parameter) ?? parameter);

const nameAfter = (parameter: Node, renames: Definition['renames']): unknown =>
  (parameter.get('in') === 'path' && renames.get(parameter.get('name'))) || parameter.get('name');

function meaningOf(field: string, { item, renames }: Definition): string {
  if (field !== 'parameters' || !Array.isArray(item.get(field))) return fingerprint(item.get(field));
  const parameters = item.child(field).items();
  return fingerprint(parameters.map(one => ({ ...(one.value as object), name: nameAfter(one, renames) })));
}

/** Undefined if a parameter to rename is shared, or a link or callback names it. */
function renamesIn({ item, renames }: Definition, description: Description): Edit[] | undefined {
  if (renames.size === 0) return [];
  const holders = [item, ...operationsOf(item, description)];
  const links = walkOf(description).all('Link');
  const linked = links.flatMap(({ node }) => node.child('parameters').keys()).map(name => name.replace(/^path\./, ''));
  if (holders.some(holder => holder.has('$ref')) || linked.some(name => renames.has(name))) return undefined;
  const expressions = JSON.stringify([
    item.value,
    ...links.map(({ node }) => node.value),
    ...walkOf(description)
      .all('Callback')
      .map(({ node }) => node.keys()),
  ]);
  if ([...renames.keys()].some(name => expressions.includes(`$request.path.${name}`))) return undefined;
  const renamed = holders
    .flatMap(holder => parametersOf(holder, description))
    .filter(parameter => nameAfter(parameter, renames) !== parameter.get('name'));
  if (!renamed.every(({ parent }) => holders.includes(parent?.parent as Node))) return undefined;
  return renamed.map(one => one.child('name').edit({ kind: 'set', value: nameAfter(one, renames) as string }));
}
