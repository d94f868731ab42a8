import type { Description } from '../../document/description.js';
import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { outlined } from '../style/outline.js';

/** `$request.query.NAME` and the like, or a pointer into a body. */
export const RUNTIME_EXPRESSION =
  /\$request\.(path|query|header)\.([^\s{}#&]+)|(\$(?:request|response)\.body#)([^\s{}]*)/g;

const QUALIFIED_PARAMETER = /^(path|query|header|cookie)\.(.+)$/;

const operationsById = memoize(
  (description: Description) =>
    new Map(outlined(description, 'Operation').map(node => [node.get('operationId'), node])),
);

export function operationOf(link: Node, description: Description): Node | undefined {
  const id = link.text('operationId');
  if (id !== undefined) return operationsById(description).get(id);
  const reference = link.text('operationRef');
  if (reference === undefined) return undefined;
  const target = description.locate(reference, link) ?? description.locate(reference, description.root);
  return target && description.resolve(target);
}

/** An item of a list of parameters, and what it stands for. */
export interface ListedParameter {
  entry: Node;
  parameter: Node;
}

/** The operation's own come first. `items` are its path items, if it is not written in one. */
export function parametersOf(operation: Node, description: Description, items?: Node[]): ListedParameter[] {
  const { parent } = operation;
  const around = items ?? [(parent?.key === 'additionalOperations' ? parent.parent : parent) ?? operation];
  return [...new Set([operation, ...around])]
    .flatMap(holder => description.field(holder, 'parameters').items())
    .map(entry => ({ entry, parameter: description.resolve(entry) ?? entry }));
}

/** A key of a link's `parameters` may say where the parameter goes, as in `path.id`. */
export function readLinkKey(key: string): { name: string; location: string | undefined } {
  const [, location, name = key] = QUALIFIED_PARAMETER.exec(key) ?? [];
  return { name, location };
}

export function parametersNamed(key: string, listed: ListedParameter[]): ListedParameter[] {
  const { name, location } = readLinkKey(key);
  return listed.filter(
    ({ parameter }) => parameter.get('name') === name && (!location || parameter.get('in') === location),
  );
}
