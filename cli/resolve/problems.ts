import { Document, type IRuleResult } from '@stoplight/spectral-core';
import { uniqueBy } from '../../lib/document/collections.js';
import { splitReference } from '../../lib/document/uri.js';
import { causeOf } from '../../lib/text/failure.js';
import { plain } from '../../lib/text/wording.js';
import type { Holder, Link, References } from './references.js';

/** An `invalid-ref` finding on the first `$ref` with each fault, and the parser's findings in referenced files. */
export function problemsOf({ links, documents }: References): IRuleResult[] {
  const broken = links
    .filter(({ link }) => !link.target)
    .map(holder => ({ holder, message: explain(holder, holder.link) }));
  const invalid = uniqueBy(broken, ({ holder, message }) => `${holder.document.source} ${message}`).map(
    ({ holder, message }) => {
      const { document } = holder;
      const path = [...holder.path.map(String), '$ref'];
      const range = document.getRangeForJsonPath(path, true) ?? Document.DEFAULT_RANGE;
      return { code: 'invalid-ref', path, message, severity: 0, range, source: document.source ?? undefined };
    },
  );
  return [...invalid, ...[...documents.values()].flatMap(document => document.diagnostics)];
}

/** In Spectral's words, where it has any that name the cause. */
function explain({ document }: Holder, { reference, file, failure }: Link): string {
  if (failure !== undefined) {
    const isMissing = (failure as { code?: string }).code === 'ENOENT';
    return isMissing
      ? `ENOENT: no such file or directory, open '${file}'`
      : `Cannot load $ref "${plain(reference, 300)}": ${causeOf(failure)}.`;
  }
  const { fragment } = splitReference(reference);
  if (reference.trim() === '') return 'The $ref is empty';
  if (fragment !== '' && !fragment.startsWith('/')) return `'#${fragment}' JSON pointer is invalid`;
  return `'${fragment && `#${fragment}`}' does not exist${file === document.source ? '' : ` @ '${file}'`}`;
}
