import type { Finding, Node } from '../../document/node.js';
import { meantInRoot } from '../../document/references.js';
import { versionOf } from '../../document/version.js';
import { type Gap, gapsIn } from '../../project/gaps.js';
import type { Project } from '../../project/project.js';
import { EditableText } from '../../text/edit/editable-text.js';
import type { Element } from '../../text/edit/element.js';
import { isString, type Key } from '../../text/json.js';
import { positionAt } from '../../text/syntax.js';
import { describeFlaw, type TextTree } from '../../text/tree.js';
import { count, quote } from '../../text/wording.js';
import { externalValuesIn, rebased, rewrite } from '../rebase.js';
import { Assembly } from './assembly.js';
import { convert, isOfOtherVersion, schemasToConvert } from './dialects.js';
import { Layout } from './layout.js';
import { chooserOf, Linker } from './links.js';
import { Scopes } from './scopes.js';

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

const NAMES_FILE = /^[^#:]*\.(json|ya?ml)(#|$)/i;

/** Brings all that a description refers to into its root file. */
export function bundle(project: Project, { address, willBeRepeated = false }: BundleOptions = {}): Bundle {
  const { description, trees } = project;
  const text = new EditableText(project.treeAt(), trees.values()).checked();
  const place = address ?? description.root.file.uri;
  const files = description.version >= 3.1 ? [...trees.keys()] : [];
  const identified = files.flatMap(file => description.resources.identifiedIn(file));
  const examples = externalValuesIn(description, trees.keys());
  const foreign = schemasToConvert(description, trees.keys());
  const layout = new Layout(description, project.references);
  const owners = identified.map(node => description.resources.around(node).root);
  const watched = [...identified, ...owners, ...examples, ...foreign, ...project.references.flatMap(chooserOf)];
  const assembly = new Assembly(project, layout, text.root, watched).build();
  for (const node of foreign) for (const copy of assembly.copiesOf(node)) convert(copy, node, description);
  const scopes = new Scopes(project, assembly, text.root, identified);
  const linker = new Linker(project, assembly, text.root, place);
  const holders = assembly.links.map(({ text: element }) => element.parent);
  linker.write(scopes, willBeRepeated);
  for (const node of examples)
    for (const copy of assembly.copiesOf(node)) rewrite(copy, rebased(String(node.value), node.file.uri, place));

  const findings = [...assembly.warnings, ...otherVersions(project)].map(finding => project.describe(finding));
  const warnings = [
    ...new Set(findings),
    ...once(linker.warnings.map(finding => project.describe(finding))),
    ...once(scopes.dropped.map(schema => at(schema, project, 'The bundle drops this $id, so that its pointers hold.'))),
    ...once(referencesInData(text.root, holders).map(element => at(element, project, staysData(element)))),
    ...once([...trees.values()].slice(1).flatMap(unknownTags)),
  ];
  return { text, warnings };
}

/** What a bundle would lack. The references to it stay, and lead to where they did. */
export const gapsInBundle = (project: Project): Gap[] =>
  gapsIn(project).filter(({ reference }) => !meantInRoot(reference.text.parent as Node, project.description));

/** A mapping's value is often a mere name, so a file that only a mapping names may be missing. */
export const isVital = ({ kind, reference }: Gap): boolean => reference.role !== 'mapping' || kind === 'syntax';

/** The first, with the number of the others. */
function once([first, ...others]: string[]): string[] {
  if (first === undefined) return [];
  return [others.length > 0 ? `${first} The same goes for ${count(others.length, 'other place')}.` : first];
}

function at({ origin: { file, path } }: Element, { trees }: Project, message: string): string {
  const tree = [...trees.values()].find(({ name }) => name === file);
  return tree ? `${positionAt(tree.root, path)}: ${message}` : message;
}

const staysData = ({ data }: Element): string =>
  `The $ref to ${quote(data)} is example data, and stays as it is written.`;

const unknownTags = (tree: TextTree): string[] =>
  tree.flaws
    .filter(({ kind }) => kind === 'unknown-tag')
    .map(flaw => `${describeFlaw(tree, flaw)} The bundle drops it.`);

/** Other bundlers put the file in place of such a `$ref`, and its author may expect that. */
function referencesInData(root: Element, holders: (Element | undefined)[]): Element[] {
  const known = new Set(holders.map(holder => holder?.data));
  const found: Element[] = [];
  const path: Key[] = [];
  function visit(value: Record<string, unknown>): void {
    if (isString(value.$ref) && NAMES_FILE.test(value.$ref) && !known.has(value))
      found.push(root.at([...path, '$ref']) as Element);
    for (const key in value) {
      const inner = value[key];
      if (typeof inner !== 'object' || inner === null) continue;
      path.push(key);
      visit(inner as Record<string, unknown>);
      path.pop();
    }
  }
  visit(root.data as Record<string, unknown>);
  return found;
}

function otherVersions({ description, trees }: Project): Finding[] {
  const files = [...trees.keys()].filter(file => versionOf(file.root) && isOfOtherVersion(file, description));
  return files.map(({ root }) => {
    const isConverted = Math.min(description.version, description.versionAt(root)) === 3;
    const outcome = isConverted
      ? "Its schemas get the root's keywords, where there are such"
      : 'Its parts stay as they are';
    return root.finding(`This file is of another OpenAPI version. ${outcome}.`);
  });
}
