import { groupBy, unique } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import { safeFix } from '../../lib/document/fixes.js';
import type { Fix, Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { valueSchemasWith } from '../../lib/schema/all.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { repeatsIn } from '../../lib/structure/values.js';
import { textOf } from '../../lib/text/syntax.js';
import { listOf, quote } from '../../lib/text/wording.js';

/** Reports each `enum` that lists a value twice, on the first repeat. */
export default defineCheck({
  name: 'enumDuplicates',
  *check({ description, syntaxOf }) {
    const spellingOf = (item: Node): unknown => {
      const written = typeof item.value === 'number' ? syntaxOf(item) : undefined;
      return written ? textOf(written) : item.value;
    };
    for (const { node } of [...valueSchemasWith(description, 'enum'), ...walkOf(description).all('ServerVariable')]) {
      const list = description.field(node, 'enum');
      const equal = repeatsIn(list);
      if (equal.length === 0) continue;
      const spellings = groupBy(list.items(), spellingOf);
      const isRespelt = (item: Node): boolean =>
        typeof item.value === 'number' && spellings.get(spellingOf(item))?.[0] === item;
      // Integers beyond 2^53 arrive rounded, so two that are written differently may differ.
      const repeats = equal.filter(
        item => !isRespelt(item) || Math.abs(item.value as number) <= Number.MAX_SAFE_INTEGER,
      );
      const [shown, ...others] = unique(repeats.map(({ value }) => quote(value)));
      const more = others.length > 0 ? ` It repeats ${listOf(others)} too.` : '';
      // `1.10` beside `1.1` was meant as another value, and needs quotes.
      const fix = (): Fix | undefined =>
        repeats.some(isRespelt) || isNamedByPosition(list, node, description)
          ? undefined
          : safeFix(...repeats.map(item => item.edit({ kind: 'remove' })));
      if (repeats[0]) yield repeats[0].finding(`"enum" lists ${shown} more than once.${more} Keep one.`, fix);
    }
  },
});

/** Whether a list of the same length stands beside it, or one level deeper, as in `x-enum-varnames`. */
function isNamedByPosition(list: Node, schema: Node, { grammar }: Description): boolean {
  const extras = schema.entries().filter(([key]) => !grammar.fieldsOf('Schema').has(key));
  const fields = extras.flatMap(([, field]) => [field, ...field.entries().map(([, inner]) => inner)]);
  return fields.some(field => field.items().length === list.items().length);
}
