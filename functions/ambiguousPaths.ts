import { groupBy, unique } from '../lib/document/collections.js';
import { findCrossings } from '../lib/http/crossings.js';
import { defineCheck } from '../lib/spectral/check.js';
import { count, listOf, plain, quote } from '../lib/text/wording.js';

/** Reports paths whose templates cross those of an earlier path. */
export default defineCheck({
  name: 'ambiguousPaths',
  *check({ description }) {
    for (const [entry, crossings] of groupBy(findCrossings(description), ({ later }) => later.pathSource)) {
      const [{ later, earlier, url }] = crossings;
      const alike = crossings.filter(crossing => crossing.earlier.path === earlier.path && crossing.url === url);
      const methods = alike.map(crossing => plain(crossing.later.method.toUpperCase()));
      const request = `${listOf(methods, 'or')} ${plain(url, 160)}`;
      const others = unique(crossings.map(crossing => crossing.earlier.path)).length - 1;
      const more = others > 0 ? ` It also crosses ${count(others, 'other path')}.` : '';
      const problem = `${request} matches both ${quote(later.path)} and ${quote(earlier.path)}.${more}`;
      yield entry.finding(`${problem} Rename a segment, or narrow a parameter's schema.`);
    }
  },
});
