import { defineCheck } from '../lib/spectral/check.js';
import { withAnchorsAhead } from '../lib/text/edit/anchors.js';
import { listOf, quote } from '../lib/text/wording.js';
import { arrangementsOf } from '../lib/transform/style/order.js';
import { checkSortOptions, planSort, type SortOptions } from '../lib/transform/style/sort-options.js';

const KEYS_SHOWN = 8;

/** Reports each object or list that `format` would sort. */
export default defineCheck<{ sort?: SortOptions; sortComponents?: string[] }>({
  name: 'keyOrder',
  options: { sort: { type: 'object' }, sortComponents: { type: 'array', items: { type: 'string' } } },
  *check({ description, aliasLayout }, { sort = {}, sortComponents }) {
    for (const [node, arrange] of arrangementsOf(
      description,
      planSort(checkSortOptions(sort, 'sort'), sortComponents),
    )) {
      const layout = aliasLayout(node);
      const isList = Array.isArray(node.value);
      const keys = isList ? node.items().map(({ key }) => String(key)) : (layout?.keys ?? node.keys());
      let wanted = arrange(keys);
      if (layout && wanted.some((key, index) => key !== keys[index]))
        wanted = withAnchorsAhead(
          wanted.map(key => keys.indexOf(key)),
          layout.starts,
          layout.uses,
        ).map(index => keys[index] as string);
      const index = wanted.findIndex((key, position) => key !== keys[position]);
      const late = wanted[index];
      if (late === undefined) continue;
      const advice = isList ? '' : ` The order is ${listOf(wanted.map(quote), 'and', KEYS_SHOWN)}.`;
      const subject = isList
        ? `Item ${late} must come before item ${keys[index]}`
        : `${quote(late)} must come before ${quote(keys[index])}`;
      yield node.finding(`${subject}.${advice}`);
    }
  },
});
