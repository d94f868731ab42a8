import { meantInRoot } from '../../document/meant.js';
import type { Node } from '../../document/node.js';
import { type Gap, gapsIn } from '../../project/gaps.js';
import type { Project } from '../../project/project.js';
import { EditableText } from '../../text/edit/editable-text.js';
import { externalValuesIn, rebased, rewrite } from '../rebase.js';
import { Assembly } from './assembly.js';
import { convert, schemasToConvert } from './dialects.js';
import { Layout } from './layout.js';
import { chooserOf, Linker } from './links.js';
import { Scopes } from './scopes.js';
import { warningsOf } from './warnings.js';

export interface BundleOptions {
  /** Where the bundle will be, if not in the root's place. What it still refers to is named from there. */
  address?: string | undefined;
  /** Whether it will be dereferenced. */
  willBeRepeated?: boolean | undefined;
}

export interface Bundle {
  /** The root's text, edited. Each of its elements knows the file and the path that it came from. */
  text: EditableText;
  warnings: string[];
}

/** Brings all that a description refers to into its root file. */
export function bundle(project: Project, { address, willBeRepeated = false }: BundleOptions = {}): Bundle {
  const { description, trees } = project;
  const text = new EditableText(project.treeAt(), trees.values()).checked();
  const place = address ?? description.root.file.uri;
  const files = description.version >= 3.1 ? [...trees.keys()] : [];
  const identified = files.flatMap(file => description.resources.identifiedIn(file));
  const hasExternalValues = [...trees.values()].some(tree => tree.text.includes('externalValue'));
  const examples = hasExternalValues ? externalValuesIn(description) : [];
  const foreign = schemasToConvert(description, trees.keys());
  const layout = new Layout(description, project.references);
  const owners = identified.map(node => description.resources.around(node).root);
  const watched = [...identified, ...owners, ...examples, ...foreign, ...project.references.flatMap(chooserOf)];
  const assembly = new Assembly(project, layout, text.root, watched).build();
  for (const node of foreign) for (const copy of assembly.copiesOf(node)) convert(copy, node, description);
  const scopes = new Scopes(project, assembly, text.root, identified);
  const linker = new Linker(project, assembly, text.root, place);
  linker.write(scopes, willBeRepeated);
  for (const node of examples)
    for (const copy of assembly.copiesOf(node)) rewrite(copy, rebased(String(node.value), node.file.uri, place));

  return { text, warnings: warningsOf(project, assembly, scopes, linker) };
}

/** What a bundle would lack. The references to it stay, and lead to where they did. */
export const gapsInBundle = (project: Project): Gap[] =>
  gapsIn(project).filter(({ reference }) => !meantInRoot(reference.text.parent as Node, project.description));

/** A mapping's value is often a mere name, so a file that only a mapping names may be missing. */
export const isVital = ({ kind, reference }: Gap): boolean => reference.role !== 'mapping' || kind === 'syntax';
