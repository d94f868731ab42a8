import { unique } from '../../lib/document/collections.js';
import { safeFix } from '../../lib/document/fixes.js';
import { isExtension } from '../../lib/document/grammar.js';
import type { Fix, Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { valueSchemasWith } from '../../lib/schema/all.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { repeatsIn } from '../../lib/structure/values.js';
import { type Syntax, textOf } from '../../lib/text/syntax.js';
import { listOf, quote } from '../../lib/text/wording.js';

/** Reports each `enum` that lists a value twice, on the first repeat. */
export default defineCheck({
  name: 'enumDuplicates',
  *check({ description, syntaxOf }) {
    for (const { node } of [...valueSchemasWith(description, 'enum'), ...walkOf(description).all('ServerVariable')]) {
      const list = description.field(node, 'enum');
      const [first, ...later] = repeatsIn(list);
      if (!first) continue;
      const [shown, ...others] = unique([first, ...later].map(({ value }) => quote(value)));
      const more = others.length > 0 ? ` It repeats ${listOf(others)} too.` : '';
      const fix = (): Fix | undefined => (isListedBeside(node, list) ? undefined : withoutRepeats(list, syntaxOf));
      yield first.finding(`"enum" lists ${shown} more than once.${more} Keep one.`, fix);
    }
  },
});

/** An extension such as `x-enum-varnames` names the values by their position. */
const isListedBeside = (schema: Node, list: Node): boolean =>
  schema.entries().some(([key, field]) => isExtension(key) && field.items().length === list.items().length);

/** Numbers such as `1.1` and `1.10`, or two beyond 2^53, are equal only as they are read. Neither must go. */
function withoutRepeats(list: Node, syntaxOf: (node: Node) => Syntax | undefined): Fix | undefined {
  const numbers = list.items().filter(({ value }) => typeof value === 'number');
  const spellings = numbers.map(syntaxOf).map(written => written && textOf(written));
  if (unique(spellings).length > unique(numbers.map(({ value }) => value)).length) return undefined;
  return safeFix(...repeatsIn(list).map(item => item.edit({ kind: 'remove' })));
}
