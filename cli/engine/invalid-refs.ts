import { groupBy } from '../../lib/document/collections.js';
import type { Gap } from '../../lib/project/gaps.js';
import type { Project } from '../../lib/project/project.js';
import { syntaxErrorIn } from '../../lib/text/tree.js';
import { count, quote } from '../../lib/text/wording.js';
import { type Exists, explainBrokenRef } from './broken-refs.js';
import { parserFor } from './parser-results.js';
import { type Result, toResult } from './results.js';

/** An `invalid-ref` finding on each broken `$ref`. A syntax error is the parser's to report. */
export function invalidRefs(gaps: Gap[], project: Project, exists: Exists): Result[] {
  return gaps
    .filter(gap => gap.reference.role === '$ref' && !gap.reference.target && !leadsIntoGuess(gap, project))
    .map(gap => {
      const node = gap.reference.text;
      const tree = project.treeAt(node);
      const finding = { rule: 'invalid-ref', node, message: explainBrokenRef(gap, project, exists) };
      return toResult(finding, 0, tree, parserFor(tree, tree === project.treeAt()));
    });
}

/** The first `$ref` of a file with each fault. */
export function onceForEachFault(results: Result[]): Result[] {
  const inOrder = results.toSorted((a, b) => a.range.start.line - b.range.start.line);
  return [...groupBy(inOrder, ({ source, message }) => `${source} ${message}`).values()].map(([first, ...others]) =>
    others.length === 0
      ? first
      : {
          ...first,
          message: `${first.message} The same goes for ${count(others.length, 'other "$ref"')} in this file.`,
        },
  );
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
