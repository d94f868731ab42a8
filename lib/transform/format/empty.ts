import type { Description } from '../../document/description.js';
import { hasFreeKeys, isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import { referencesIn } from '../../document/references.js';
import { Element, type Member } from '../../text/edit/element.js';
import { isObject } from '../../text/json.js';
import { type Outlined, outlined, outlineOf, sectionsOf } from '../style/outline.js';
import { propertyValuesIn } from './property-uses.js';
import type { Workspace } from './workspace.js';

/** Those that say nothing. An empty schema or security requirement does say something. */
export function emptyContainers(description: Description): Node[] {
  const paths = description.field(description.root, 'paths').entries();
  return [
    ...outlined(description, 'Components'),
    ...outlined(description, 'MediaType').map(node => node.child('examples')),
    ...sectionsOf(description).map(([, map]) => map),
    ...paths.filter(([key]) => !isExtension(key)).map(([, item]) => item),
  ].filter(node => isObject(node.value) && node.keys().length === 0 && node.parent);
}

/** Everywhere, as the option asks, but for list items, and those without which the description would be wrong. */
export function removeEmptyObjects(workspace: Workspace, keepsEmpty: (key: string) => boolean): void {
  const description = workspace.describe();
  const targets = referencesIn(description).map(({ target }) => target);
  const inObjects = outlineOf(description).flatMap(object => neededIn(object, description));
  const needed = new Set([...targets, ...inObjects, ...propertyValuesIn(description)].map(workspace.elementOf));
  const literals = outlined(description, 'Schema', 'Parameter', 'Header', 'Items').flatMap(node =>
    ['default', 'const', 'enum'].filter(key => node.has(key)).map(key => workspace.elementOf(node.child(key))),
  );
  const untouched = new Set(literals);
  const isSpare = ({ key = '', element }: Member): boolean =>
    element.kind === 'object' &&
    element.members.length === 0 &&
    !keepsEmpty(key) &&
    !needed.has(element) &&
    !untouched.has(element);
  const prune = (holder: Element): void => {
    if (untouched.has(holder)) return;
    for (const { element } of holder.members) prune(element);
    const empty = holder.kind === 'object' && holder.key !== 'default' ? holder.members.filter(isSpare) : [];
    if (empty.length > 0) holder.remove(new Set(empty.map(({ element }) => element)));
  };
  for (const root of new Set([description.root, ...targets].map(node => workspace.textOf(node).root))) prune(root);
}

/** What an object needs of its members, even if they are empty. */
function neededIn({ node, kind }: Outlined, { grammar }: Description): Node[] {
  const fields = grammar.fieldsOf(kind);
  const isCarrier = kind === 'Parameter' || kind === 'Header' || kind === 'RequestBody';
  return node.entries().flatMap(([key, child]) => {
    const slot = grammar.slot(kind, key);
    if (kind === 'Schema' && slot?.kind === 'Schema')
      return slot.shape === 'map' ? child.entries().map(([, schema]) => schema) : [child];
    if (isCarrier && key === 'content')
      return child.entries().flatMap(([type, media]) => (type.includes('/') ? [media] : []));
    const isRequired = fields.get(key)?.requiredIn !== undefined || key === 'flows';
    const isMeant = hasFreeKeys(kind) ? slot?.kind === 'Response' : slot?.kind === 'Operation';
    const isValue =
      (isCarrier && (key === 'schema' || key === 'items')) || (kind === 'Example' && slot?.kind === 'Data');
    return isRequired || isMeant || isValue ? [child] : [];
  });
}

/** A description needs one of these, and `paths` may be empty. */
export function keepRootValid(root: Element, hadSome: boolean): void {
  if (hadSome && !holdsApi(root)) root.add({ key: 'paths', element: Element.fromData({}) });
}

export const holdsApi = (root: Element): boolean => ['paths', 'webhooks', 'components'].some(key => root.child(key));
