import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { schemasWith } from '../../schema/all.js';
import { findUndeclared } from '../../schema/required.js';
import type { Element } from '../../text/edit/element.js';
import { Failure } from '../../text/failure.js';
import { quote } from '../../text/wording.js';
import { outlined, outlineOf, requirementsIn } from '../style/outline.js';
import { propertyValuesIn } from './example-keys.js';
import { operationsOf } from './selection.js';
import { type TiedReference, tieReferences } from './tied-references.js';
import type { Workspace } from './workspace.js';

/** Without this field, or with nothing left in it, an object of the kind says something else, or nothing. */
const VITAL = new Set([
  ...['items', 'oneOf', 'anyOf', 'allOf'].map(field => `Schema.${field}`),
  ...['Parameter', 'Header', 'MediaType'].map(kind => `${kind}.schema`),
  ...['Parameter', 'Header', 'RequestBody'].map(kind => `${kind}.content`),
]);

interface Removal {
  /** Removed for what they are. What refers to anything else that is removed gets the target in its place. */
  hidden: Node[];
  dropped: Node[];
  keepsEmpty: (key: string) => boolean;
}

/** Removes nodes, and whatever would dangle or mislead without them. */
export function removeNodes(workspace: Workspace, description: Description, removal: Removal): void {
  if (removal.hidden.length + removal.dropped.length === 0) return;
  const { elementOf } = workspace;
  const kinds = new Map(outlineOf(description).map(({ node, kind }) => [elementOf(node), kind]));
  const links = tieReferences(description, workspace);
  const files = new Set([workspace.root.root, ...links.map(link => link.target.root)]);
  const placed = operationsOf(description).map(({ item, node }) => [elementOf(item), elementOf(node)] as const);
  const operations = groupBy(placed, ([item]) => item);
  const declaredBefore = removal.hidden.length > 0 ? usesOfProperties(description).map(elementOf) : [];
  const dependents = dependentsByName(description, workspace);
  const toHide = removal.hidden.map(elementOf);
  const hidden = new Set<Element>();
  const isPresent = (element: Element): boolean => files.has(element.root);
  const isBroken = ({ text, target }: TiedReference): boolean => isPresent(text) && !isPresent(target);

  function remove(elements: Element[], isHidden: boolean): void {
    for (const element of isHidden ? elements : []) hidden.add(element);
    for (const [parent, members] of groupBy(elements, element => element.parent)) {
      // A whole fragment file goes by losing the references to it.
      if (!parent) {
        for (const root of members) if (root !== workspace.root.root) files.delete(root);
        continue;
      }
      const keys = members.map(member => member.key);
      parent.remove(new Set(members));
      if (isPresent(parent) && isSpent(parent, keys, isHidden)) remove([parent], isHidden);
    }
  }

  /** Whether a collection that has just lost these keys should go too. */
  function isSpent(collection: Element, lost: unknown[], isHidden: boolean): boolean {
    const kind = kinds.get(collection);
    if (!collection.parent || kind === 'Paths' || kind === 'Responses') return false;
    if (operations.get(collection)?.every(([, operation]) => !isPresent(operation))) return !collection.member('$ref');
    if (lost.some(key => VITAL.has(`${kind}.${key}`) && (key !== 'allOf' || !collection.member('properties'))))
      return isHidden || kind === 'RequestBody';
    if (lost.includes('tags') && collection.parent.key === 'x-tagGroups') return true;
    const isContainer = kind === undefined || kind === 'Components';
    return isContainer && collection.members.length === 0 && !removal.keepsEmpty(String(collection.key));
  }

  function repairLinks(): void {
    // One repair may mend or remove the next link.
    for (const link of links.filter(isBroken)) if (isBroken(link)) repair(link);
  }

  function repair({ text, holder, target }: TiedReference): void {
    const isReference = holder.at(['$ref']) === text && holder.parent !== undefined;
    if (!isReference || hidden.has(target.root) || kinds.get(target) === 'PathItem') remove([holder], true);
    else if (target.origin.file === holder.origin.file) {
      target.parent?.remove(new Set([target]));
      holder.replaceWith(target);
    } else
      throw new Failure(`${holder.origin.file}: ${quote(text.data)} points into something that the filter removes.`);
  }

  remove(removal.dropped.map(elementOf), false);
  remove(toHide, true);
  while (links.some(isBroken)) repairLinks();
  for (const { user, used } of dependents) {
    if (!isPresent(user) || isPresent(used)) continue;
    refuseToOpen(user);
    remove([user], true);
    repairLinks();
  }
  for (const link of links) if (isPresent(link.text) && isPresent(link.target)) link.refresh();
  if (toHide.length === 0) return;
  const declared = new Set(usesOfProperties(workspace.describe()).map(elementOf));
  // An example that is left empty is still an example.
  for (const stale of declaredBefore.filter(use => !declared.has(use) && isPresent(use))) {
    if (stale.parent?.kind === 'array') remove([stale], false);
    else stale.parent?.remove(new Set([stale]));
  }
}

/** Links to operations, and security requirements, which refer by name. */
function dependentsByName(description: Description, { elementOf }: Workspace): { user: Element; used: Element }[] {
  const byId = new Map(outlined(description, 'Operation').map(node => [node.text('operationId'), node]));
  const schemes = description.components('securitySchemes');
  const links = outlined(description, 'Link').filter(link => link.has('operationId'));
  const pairs = [
    ...links.map(user => ({ user, used: byId.get(user.text('operationId')) })),
    ...requirementsIn(description).flatMap(user => user.keys().map(name => ({ user, used: schemes.child(name) }))),
  ];
  return pairs.flatMap(({ user, used }) => (used?.exists ? { user: elementOf(user), used: elementOf(used) } : []));
}

function refuseToOpen({ parent, origin }: Element): void {
  if (parent?.key !== 'security' || parent.members.length !== 1) return;
  const owner = quote(origin.path.slice(0, -2).join(' ') || 'the API');
  throw new Failure(
    `${origin.file}: the filter removes the only security scheme of ${owner}, which would then look open.`,
  );
}

/** The names in `required`, and the values in examples, for which a property is declared. */
function usesOfProperties(description: Description): Node[] {
  const required = schemasWith(description, 'required').flatMap(schema => {
    const names = schema.node.child('required').items();
    return names.filter(name => !findUndeclared(schema, String(name.value)));
  });
  return [...required, ...propertyValuesIn(description, 'properties')];
}
