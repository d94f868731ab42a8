import { groupBy } from '../../lib/document/collections.js';
import type { Gap } from '../../lib/project/gaps.js';
import type { Project } from '../../lib/project/project.js';
import { syntaxErrorIn } from '../../lib/text/tree.js';
import { count, quote } from '../../lib/text/wording.js';
import { type Exists, explainBrokenRef } from './broken-refs.js';
import { inReportOrder } from './order.js';
import { parserFor } from './parser-results.js';
import { type Result, toResult } from './results.js';

/**
 * An `invalid-ref` finding for each fault, on the first `$ref` that `withoutExceptions` leaves. A missing file is one fault
 * in all files. A syntax error is the parser's to report.
 */
export function invalidRefs(
  gaps: Gap[],
  project: Project,
  exists: Exists,
  withoutExceptions: (results: Result[]) => Result[],
): Result[] {
  const broken = gaps.filter(
    gap => gap.reference.role === '$ref' && !gap.reference.target && !leadsIntoGuess(gap, project),
  );
  const found = broken.flatMap(gap => {
    const node = gap.reference.text;
    const tree = project.treeAt(node);
    const { message, missingFile } = explainBrokenRef(gap, project, exists);
    const result = toResult(
      { rule: 'invalid-ref', node, message },
      0,
      tree,
      parserFor(tree, tree === project.treeAt()),
    );
    return withoutExceptions([result]).map(kept => ({ result: kept, fault: missingFile ?? `${tree.name} ${message}` }));
  });
  return [...groupBy(found, ({ fault }) => fault).values()].map(group => {
    const [first, ...others] = inReportOrder(group.map(({ result }) => result)) as [Result, ...Result[]];
    const files = new Set(group.map(({ result }) => result.source)).size;
    const more = `The same goes for ${count(others.length, 'other "$ref"')} in ${files > 1 ? `${files} files` : 'this file'}.`;
    return others.length === 0 ? first : { ...first, message: `${first.message} ${more}` };
  });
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
