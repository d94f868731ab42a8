import { groupBy } from '../lib/document/collections.js';
import { type Grammar, isExtension } from '../lib/document/grammar.js';
import { pathShape } from '../lib/http/routes.js';
import { defineCheck } from '../lib/spectral/check.js';
import type { WrittenKey } from '../lib/spectral/syntax.js';
import { listOf, plain, quote } from '../lib/text/wording.js';

/** Reports paths that are written twice, or that differ only in the names of their templates. */
export default defineCheck({
  name: 'duplicatePaths',
  *check({ description, repeatableKeys }) {
    const paths = description.field(description.root, 'paths');

    for (const [path, definitions] of groupBy(repeatableKeys(paths), ({ key }) => key)) {
      if (definitions.length === 1 || isExtension(path)) continue;
      const lost = definitions.slice(0, -1).map(item => `line ${item.line} (${contentsOf(item, description.grammar)})`);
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

function contentsOf(pathItem: WrittenKey, grammar: Grammar): string {
  const parts = pathItem.keys().flatMap(field => {
    const slot = grammar.slot('PathItem', field.key);
    if (slot?.kind !== 'Operation') return field.key === '$ref' ? [`$ref ${quote(field.text)}`] : [];
    return (slot.shape === 'map' ? field.keys() : [field]).map(({ key }) => plain(key.toUpperCase()));
  });
  return parts.join(', ') || 'no operations';
}
