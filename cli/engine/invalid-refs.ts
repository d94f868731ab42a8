import { uniqueBy } from '../../lib/document/collections.js';
import { fileNameOf } from '../../lib/document/labels.js';
import { meantInRoot } from '../../lib/document/references.js';
import { splitReference, toPointer } from '../../lib/document/uri.js';
import { explainGap, type Gap } from '../../lib/project/gaps.js';
import type { Project } from '../../lib/project/project.js';
import { syntaxErrorIn } from '../../lib/text/tree.js';
import { plain, quote } from '../../lib/text/wording.js';
import { pathOf } from '../io/read.js';
import { absolute } from '../io/sources.js';
import { parserFor } from './parser-results.js';
import { type Result, toResult } from './results.js';

/** An `invalid-ref` finding on each broken `$ref`. A syntax error is the parser's to report. */
export function invalidRefs(gaps: Gap[], project: Project): Result[] {
  return gaps
    .filter(gap => gap.reference.role === '$ref' && !gap.reference.target && !leadsIntoGuess(gap, project))
    .map(gap => {
      const node = gap.reference.text;
      const tree = project.treeAt(node);
      const finding = { rule: 'invalid-ref', node, message: explain(gap, project) };
      return toResult(finding, 0, tree, parserFor(tree, tree === project.treeAt()));
    });
}

/** The first `$ref` of a file with each fault. */
export function onceForEachFault(results: Result[]): Result[] {
  const inOrder = results.toSorted((a, b) => a.range.start.line - b.range.start.line);
  return uniqueBy(inOrder, ({ source, message }) => `${source} ${message}`);
}

function leadsIntoGuess({ reference: { text } }: Gap, project: Project): boolean {
  const file = project.description.fileFor(text.value as string, text);
  return file !== undefined && syntaxErrorIn(project.treeAt({ file })) !== undefined;
}

/** A finding of the rule for discriminators on each mapping whose file cannot be loaded. */
export function missingMappings(gaps: Gap[], project: Project): Result[] {
  return gaps.map(({ reference: { text: node }, cause }) => {
    const tree = project.treeAt(node);
    const message = `Mapping ${quote(node.key)}: ${quote(node.value)} cannot be loaded. The cause: ${cause.replace(/\.$/, '')}.`;
    return toResult(
      { rule: 'discriminator-defined', node, message },
      1,
      tree,
      parserFor(tree, tree === project.treeAt()),
    );
  });
}

/** In Spectral's words, where it has any that name the cause. */
function explain(gap: Gap, { description, failures }: Project): string {
  const { text } = gap.reference;
  const reference = text.value as string;
  const isMissing = (failures.get(gap.uri ?? '') as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
  if (isMissing) return `ENOENT: no such file or directory, open '${absolute(pathOf(gap.uri as string))}'`;
  if (gap.kind === 'file') return explainGap(gap);
  if (reference.trim() === '') return 'The $ref is empty';
  const { fragment } = splitReference(reference);
  const file = description.fileFor(reference, text);
  if (fragment !== '' && !fragment.startsWith('/') && description.versionAt(file?.root ?? text) < 3.1)
    return `'#${fragment}' JSON pointer is invalid. A "/" must follow the "#".`;
  const meant = text.parent && meantInRoot(text.parent, description);
  if (meant?.file === text.file)
    return `'#${fragment}' does not exist. In this file it is "#${plain(toPointer(meant.path), 200)}".`;
  if (meant)
    return `'#${fragment}' does not exist. A "#" means this file: put the path to ${fileNameOf(description.root)} before it.`;
  return `'${fragment && `#${fragment}`}' does not exist${file === text.file ? '' : ` @ '${file?.name}'`}`;
}
