// Keeps relative references leading to the same files when their text is written to another place.
import type { Description } from '../document/description.js';
import type { Node } from '../document/node.js';
import { isSchemaName, type Reference, writtenReferencesIn } from '../document/references.js';
import { hasScheme, relativeUri, resolveUri, splitReference } from '../document/uri.js';
import type { Project } from '../project/project.js';
import type { EditableText } from '../text/edit/editable-text.js';
import type { Element } from '../text/edit/element.js';
import { isString, type JsonObject } from '../text/json.js';
import { withoutCredentials } from '../text/wording.js';
import { Workspace } from './format/workspace.js';
import { outlined } from './style/outline.js';

const REFERRING_KEYS = new Set(['$ref', '$dynamicRef', 'operationRef', 'externalValue']);

/** A reference that is written in the file `from`, as it must be written in the file `to`. */
export function rebased(reference: string, from: string, to: string): string {
  const { address } = splitReference(reference);
  const uri = address === '' || hasScheme(address) ? undefined : resolveUri(address, from);
  if (uri === undefined || uri === resolveUri(address, to)) return reference;
  return withoutCredentials(relativeUri(uri, to)) + reference.slice(address.length);
}

export function rewrite(element: Element, text: string): void {
  if (element.data !== text) element.replaceWith(element.with(text));
}

export function externalValuesIn(description: Description): Node[] {
  const values = outlined(description, 'Example').map(example => example.child('externalValue'));
  return values.filter(({ value }) => isString(value));
}

/** Edits one of a description's files so that it can be written to the address `to`. */
export function rebase(text: EditableText, to: string, projectOf: () => Project): void {
  if (!mayReferOut(text.data)) return;
  const workspace = new Workspace(projectOf(), new Map([[text.name, text]]));
  const description = workspace.describe();
  const references = writtenReferencesIn(description).filter(reference => isByPlace(reference, description));
  const nodes = [...references.map(({ text: node }) => node), ...externalValuesIn(description)];
  const own = nodes
    .filter(({ file }) => file.name === text.name)
    .map(node => [node, workspace.elementOf(node)] as const);
  for (const [{ file, value }, element] of own) {
    const { address, fragment } = splitReference(String(value).trim());
    const isToItself = address !== '' && resolveUri(address, file.uri) === file.uri;
    rewrite(element, isToItself ? `#${fragment}` : rebased(String(value), file.uri, to));
  }
}

/** A quick look, since most descriptions are one file. */
function mayReferOut(value: unknown, key = '', isInMapping = false): boolean {
  if (isString(value)) {
    const isMapped = (isInMapping || key === 'defaultMapping') && !isSchemaName(value);
    return (isMapped || REFERRING_KEYS.has(key)) && !value.startsWith('#');
  }
  if (typeof value !== 'object') return false;
  for (const inner in value) if (mayReferOut((value as JsonObject)[inner], inner, key === 'mapping')) return true;
  return false;
}

/** False for a schema's name, and for what is found through an `$id`. Those mean the same anywhere. */
function isByPlace({ role, text, target }: Reference, { resources }: Description): boolean {
  const written = String(text.value).trim();
  if (written.startsWith('#') || (role === 'mapping' && isSchemaName(written))) return false;
  const { root, uri } = resources.around(text.parent as Node);
  return !(root.has('$id') && target?.file === text.file && resolveUri(written, uri) !== text.file.uri);
}
