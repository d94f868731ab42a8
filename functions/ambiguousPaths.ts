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
    for (const group of groupBy(byPath.values(), ([first]) => pathShape(first.fork.start)).values()) {
      const [crossings] = group;
      const [{ later, earlier, url, fork }] = crossings;
      const alike = crossings.filter(crossing => crossing.earlier.path === earlier.path && crossing.url === url);
      const methods = alike.map(crossing => plain(crossing.later.method.toUpperCase()));
      const request = `${listOf(methods, 'or')} ${plain(url, 160)}`;
      const others = unique(group.flat().flatMap(crossing => [crossing.later.path, crossing.earlier.path])).length - 2;
      const more = others > 0 ? ` The same template makes ${count(others, 'more path')} ambiguous.` : '';
      const problem = `${request} matches both ${quote(later.path)} and ${quote(earlier.path)}.${more}`;
      const [template, value] = [fork.path, url].map(path => quote(path.split('/')[fork.index]));
      const advice = `If ${template} in ${quote(fork.path)} is never ${value}, rule that out in the parameter's schema. Otherwise rename a segment.`;
      yield later.pathSource.finding(`${problem} ${advice}`);
    }
  },
});
