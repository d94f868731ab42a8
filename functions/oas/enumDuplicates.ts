import { unique } from '../../lib/document/collections.js';
import { walkOf } from '../../lib/document/walk.js';
import { valueSchemasWith } from '../../lib/schema/all.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { repeatsIn } from '../../lib/structure/values.js';
import { listOf, quote } from '../../lib/text/wording.js';

/** Reports each `enum` that lists a value twice, on the first repeat. */
export default defineCheck({
  name: 'enumDuplicates',
  *check({ description }) {
    for (const { node } of [...valueSchemasWith(description, 'enum'), ...walkOf(description).all('ServerVariable')]) {
      const repeats = repeatsIn(description.field(node, 'enum'));
      const [shown, ...others] = unique(repeats.map(({ value }) => quote(value)));
      const more = others.length > 0 ? ` It repeats ${listOf(others)} too.` : '';
      if (repeats[0]) yield repeats[0].finding(`"enum" lists ${shown} more than once.${more} Keep one.`);
    }
  },
});
