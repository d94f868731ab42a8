// Keeps relative references leading to the same files when their text is written to another place.
import type { Description } from '../document/description.js';
import type { Node, SourceFile } from '../document/node.js';
import { isSchemaName, type Reference, writtenReferencesIn } from '../document/references.js';
import { hasScheme, relativeUri, resolveUri, splitReference } from '../document/uri.js';
import type { Project } from '../project/project.js';
import type { EditableText } from '../text/edit/editable-text.js';
import type { Element } from '../text/edit/element.js';
import { isString } from '../text/json.js';
import { withoutCredentials } from '../text/wording.js';
import { Workspace } from './format/workspace.js';
import { outlined } from './style/outline.js';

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

export function externalValuesIn(description: Description, files: Iterable<SourceFile>): Node[] {
  if (![...files].some(({ text }) => text?.includes('externalValue') ?? true)) return [];
  const values = outlined(description, 'Example').map(example => example.child('externalValue'));
  return values.filter(({ value }) => isString(value));
}

/** Edits one of a description's files so that it can be written to the address `to`. */
export function rebase(project: Project, text: EditableText, to: string): void {
  const workspace = new Workspace(project, new Map([[text.name, text]]));
  const description = workspace.describe();
  const references = writtenReferencesIn(description).filter(reference => isByPlace(reference, description));
  const nodes = [...references.map(({ text: node }) => node), ...externalValuesIn(description, project.trees.keys())];
  const own = nodes
    .filter(({ file }) => file.name === text.name)
    .map(node => [node, workspace.elementOf(node)] as const);
  for (const [{ file, value }, element] of own) {
    const { address, fragment } = splitReference(String(value).trim());
    const isToItself = address !== '' && resolveUri(address, file.uri) === file.uri;
    rewrite(element, isToItself ? `#${fragment}` : rebased(String(value), file.uri, to));
  }
}

/** False for a schema's name, and for what is found through an `$id`. Those mean the same anywhere. */
function isByPlace({ role, text, target }: Reference, { resources }: Description): boolean {
  const written = String(text.value).trim();
  if (written.startsWith('#') || (role === 'mapping' && isSchemaName(written))) return false;
  const { root, uri } = resources.around(text.parent as Node);
  return !(root.has('$id') && target?.file === text.file && resolveUri(written, uri) !== text.file.uri);
}
