import { groupBy } from '../lib/document/collections.js';
import { type Grammar, isExtension } from '../lib/document/grammar.js';
import type { Fix } from '../lib/document/node.js';
import { pathFix } from '../lib/http/path-fix.js';
import { pathShape } from '../lib/http/routes.js';
import { defineCheck } from '../lib/spectral/check.js';
import { resolved, type Syntax } from '../lib/text/syntax.js';
import { listOf, plain, quote } from '../lib/text/wording.js';

/** Reports paths that are written twice, or that differ only in the names of their templates. */
export default defineCheck({
  name: 'duplicatePaths',
  *check({ description, syntaxOf }) {
    const paths = description.field(description.root, 'paths');
    const syntax = syntaxOf(paths);
    const names = paths.keys().filter(path => !isExtension(path));
    const byShape = groupBy(names, pathShape);
    const join = (alike: string[] = []): Fix | undefined => syntax && pathFix(paths, syntax, alike, description);

    const written = syntax?.members.filter(({ isMerge }) => !isMerge) ?? [];
    for (const [path, definitions] of groupBy(written, ({ key }) => key)) {
      if (path === undefined || definitions.length === 1 || isExtension(path)) continue;
      const lost = definitions.slice(0, -1).map(({ start, value }) => {
        const { line } = value.source.lines.position(start);
        return `line ${line + 1} (${contentsOf(value, description.grammar)})`;
      });
      const problem = `Path ${quote(path)} is defined ${definitions.length} times, and only the last counts.`;
      const fix = (): Fix | undefined => join(byShape.get(pathShape(path))) ?? join([path]);
      yield paths.child(path).finding(`${problem} Lost: ${listOf(lost)}. Put all its operations under one key.`, fix);
    }

    for (const [first, ...later] of byShape.values()) {
      for (const path of later) {
        const problem = `Path ${quote(path)} differs from ${quote(first)} only in template names, so no URL tells them apart.`;
        yield paths
          .child(path)
          .finding(`${problem} Put their operations under one path.`, () => join([first, ...later]));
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
