import { safeFix } from '../lib/document/fixes.js';
import { memoize } from '../lib/document/memo.js';
import type { Fix, SourceFile } from '../lib/document/node.js';
import { defineCheck } from '../lib/spectral/check.js';
import { aliasUses, withAnchorsAhead } from '../lib/text/edit/anchors.js';
import { listOf, quote } from '../lib/text/wording.js';
import { arrangementsOf } from '../lib/transform/style/order.js';
import { checkSortOptions, planSort, type SortOptions } from '../lib/transform/style/sort-options.js';

const KEYS_SHOWN = 8;

/** Reports each object or list that `format` would sort. */
export default defineCheck<{ sort?: SortOptions; sortComponents?: string[] }>({
  name: 'keyOrder',
  options: { sort: { type: 'object' }, sortComponents: { type: 'array', items: { type: 'string' } } },
  *check({ description, syntaxOf }, { sort = {}, sortComponents }) {
    const plan = planSort(checkSortOptions(sort, 'sort'), sortComponents);
    const usesIn = memoize(({ root }: SourceFile) => {
      const syntax = syntaxOf(root);
      return syntax ? aliasUses(syntax) : [];
    });
    for (const [node, arrange] of arrangementsOf(description, plan)) {
      const uses = usesIn(node.file);
      // With aliases, only a collection's own members can move, and not ahead of their anchors.
      const own = uses.length > 0 ? syntaxOf(node)?.members.filter(({ isMerge }) => !isMerge) : undefined;
      const isList = Array.isArray(node.value);
      const names = own?.map(({ key = '' }) => key) ?? node.keys();
      const keys = isList ? node.items().map(({ key }) => String(key)) : names;
      let wanted = arrange(keys);
      if (own && wanted.some((key, index) => key !== keys[index])) {
        const order = wanted.map(key => keys.indexOf(key));
        wanted = withAnchorsAhead(order, own, uses).map(index => keys[index] as string);
      }
      const index = wanted.findIndex((key, position) => key !== keys[position]);
      const late = wanted[index];
      if (late === undefined) continue;
      const fix = (): Fix => safeFix(node.edit({ kind: 'order', keys: wanted }));
      if (isList) yield node.finding(`Item ${late} must come before item ${keys[index]}.`, fix);
      else {
        const order = listOf(wanted.map(quote), 'and', KEYS_SHOWN);
        yield node.finding(`${quote(late)} must come before ${quote(keys[index])}. The order is ${order}.`, fix);
      }
    }
  },
});
