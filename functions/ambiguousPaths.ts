import { groupBy, unique } from '../lib/document/collections.js';
import { findCrossings } from '../lib/http/crossings.js';
import { pathShape } from '../lib/http/routes.js';
import { defineCheck } from '../lib/spectral/check.js';
import { count, listOf, plain, quote } from '../lib/text/wording.js';

/** Reports paths whose templates cross those of an earlier path, once for each template that is to blame. */
export default defineCheck({
  name: 'ambiguousPaths',
  *check({ description }) {
    const byPath = groupBy(findCrossings(description), ({ later }) => later.pathSource);
    for (const group of groupBy(byPath.values(), ([first]) => pathShape(first.fork)).values()) {
      const [crossings] = group;
      const [{ later, earlier, url, fork }] = crossings;
      const alike = crossings.filter(crossing => crossing.earlier.path === earlier.path && crossing.url === url);
      const methods = alike.map(crossing => plain(crossing.later.method.toUpperCase()));
      const request = `${listOf(methods, 'or')} ${plain(url, 160)}`;
      const others = unique(group.flat().flatMap(crossing => [crossing.later.path, crossing.earlier.path])).length - 2;
      const more = others > 0 ? ` Such crossings involve ${count(others, 'more path')}.` : '';
      const problem = `${request} matches both ${quote(later.path)} and ${quote(earlier.path)}.${more}`;
      const advice = `If the last parameter of ${quote(fork)} never has such a value, say so in its schema. Otherwise rename a segment.`;
      yield later.pathSource.finding(`${problem} ${advice}`);
    }
  },
});
