import { groupBy } from '../lib/document/collections.js';
import { type Grammar, isExtension } from '../lib/document/grammar.js';
import { pathShape } from '../lib/http/routes.js';
import { defineCheck } from '../lib/spectral/check.js';
import { resolved, type Syntax } from '../lib/text/syntax.js';
import { listOf, plain, quote } from '../lib/text/wording.js';

/** Reports paths that are written twice, or that differ only in the names of their templates. */
export default defineCheck({
  name: 'duplicatePaths',
  *check({ description, syntaxOf }) {
    const paths = description.field(description.root, 'paths');

    const written = syntaxOf(paths)?.members.filter(({ isMerge }) => !isMerge) ?? [];
    for (const [path, definitions] of groupBy(written, ({ key }) => key)) {
      if (path === undefined || definitions.length === 1 || isExtension(path)) continue;
      const lost = definitions.slice(0, -1).map(({ start, value }) => {
        const { line } = value.source.lines.position(start);
        return `line ${line + 1} (${contentsOf(value, description.grammar)})`;
      });
      const problem = `Path ${quote(path)} is defined ${definitions.length} times, and only the last counts.`;
      yield paths.child(path).finding(`${problem} Lost: ${listOf(lost)}. Put all its operations under one key.`);
    }

    const names = paths.keys().filter(path => !isExtension(path));
    for (const [first, ...later] of groupBy(names, pathShape).values()) {
      for (const path of later) {
        const problem = `Path ${quote(path)} differs from ${quote(first)} only in template names, so no URL tells them apart.`;
        yield paths.child(path).finding(`${problem} Put their operations under one path.`);
      }
    }
  },
});

function contentsOf(pathItem: Syntax, grammar: Grammar): string {
  const parts = resolved(pathItem).members.flatMap(field => {
    const { key, value } = field;
    if (key === '$ref') return [`$ref ${quote(value.kind === 'scalar' ? value.value : undefined)}`];
    const slot = grammar.slot('PathItem', key ?? '');
    if (slot?.kind !== 'Operation') return [];
    const operations = slot.shape === 'map' ? resolved(value).members : [field];
    return operations.map(({ key: method = '' }) => plain(method.toUpperCase()));
  });
  return parts.join(', ') || 'no operations';
}
