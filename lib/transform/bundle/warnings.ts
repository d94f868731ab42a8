// What a bundle changes or leaves that its author may not expect.
import { groupBy } from '../../document/collections.js';
import { memoize } from '../../document/memo.js';
import type { Finding, Node, SourceFile } from '../../document/node.js';
import { versionOf } from '../../document/version.js';
import type { Project } from '../../project/project.js';
import type { Element } from '../../text/edit/element.js';
import { isString, type JsonObject, type Key } from '../../text/json.js';
import { positionAt } from '../../text/syntax.js';
import { describeFlaw, type TextTree } from '../../text/tree.js';
import { firstOfMany, quote } from '../../text/wording.js';
import type { Assembly } from './assembly.js';
import { isOfOtherVersion } from './dialects.js';
import type { Linker } from './links.js';
import type { Scopes } from './scopes.js';

const NAMES_FILE = /^[^#:]*\.(json|ya?ml)(#|$)/i;

export function warningsOf(project: Project, assembly: Assembly, scopes: Scopes, linker: Linker): string[] {
  const described = (findings: Finding[]): string[] => findings.map(finding => project.describe(finding));
  const dropped = scopes.dropped.map(schema =>
    at(schema, project, 'The bundle drops this $id, so that its pointers hold.'),
  );
  return [
    ...new Set(described([...assembly.warnings, ...otherVersions(project)])),
    ...firstOfMany(described(linker.reread)),
    ...firstOfMany(described(linker.unjoined)),
    ...firstOfMany(dropped),
    ...firstOfMany(referencesInData(project, assembly)),
    ...firstOfMany([...project.trees.values()].slice(1).flatMap(unknownTags)),
  ];
}

function at({ origin: { file, path } }: Element, { trees }: Project, message: string): string {
  const tree = [...trees.values()].find(({ name }) => name === file);
  return tree ? `${positionAt(tree.root, path)}: ${message}` : message;
}

const unknownTags = (tree: TextTree): string[] =>
  tree.flaws
    .filter(({ kind }) => kind === 'unknown-tag')
    .map(flaw => `${describeFlaw(tree, flaw)} The bundle drops it.`);

/** Other bundlers put the file in place of such a `$ref`, and its author may expect that. */
function referencesInData(project: Project, { transplanted }: Assembly): string[] {
  const known = groupBy(project.references, ({ text }) => text.file);
  const mayHaveSome = memoize(
    (file: SourceFile) =>
      (file.text?.match(/\$ref\b/g)?.length ?? 0) >
      (known.get(file)?.filter(({ role }) => role === '$ref').length ?? 0),
  );
  const starts = [project.description.root, ...transplanted].filter(({ file }) => mayHaveSome(file));
  const holders = new Set(starts.length > 0 ? project.references.map(({ text }) => text.parent?.value) : []);
  const found = new Set<Node>();
  const path: Key[] = [];
  function visit(value: JsonObject, start: Node): void {
    if (isString(value.$ref) && !holders.has(value) && NAMES_FILE.test(value.$ref))
      found.add(start.at([...path, '$ref']));
    for (const key in value) {
      const inner = value[key];
      if (typeof inner !== 'object' || inner === null) continue;
      path.push(key);
      visit(inner as JsonObject, start);
      path.pop();
    }
  }
  for (const start of starts)
    if (typeof start.value === 'object' && start.value) visit(start.value as JsonObject, start);
  return [...found].map(node =>
    project.describe(node.finding(`The $ref to ${quote(node.value)} is example data, and stays as it is written.`)),
  );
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
