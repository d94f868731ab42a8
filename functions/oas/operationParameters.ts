import { uniqueBy } from '../../lib/document/collections.js';
import { parametersOf, repeatsAmong } from '../../lib/document/parameters.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { listOf, quote } from '../../lib/text/wording.js';

/** Reports parameters that one list has twice, and in Swagger 2.0 a second kind of body. */
export default defineCheck({
  name: 'operationParameters',
  *check({ description, isOn }) {
    const walk = walkOf(description);
    for (const { node } of [...walk.all('PathItem'), ...walk.all('Operation')]) {
      const listed = parametersOf(node, description).filter(({ name, location }) => name !== undefined && location);
      if (listed.length < 2) continue;
      yield* repeatsAmong(listed.filter(({ location }) => location !== 'path' || !isOn('path-params')));
      if (description.version !== 2) continue;
      const bodies = listed.filter(({ location }) => location === 'body');
      const [body, second, ...others] = uniqueBy(bodies, ({ name }) => name);
      const more = others.length > 0 ? ` The same goes for ${listOf(others.map(({ name }) => quote(name)))}.` : '';
      if (second)
        yield second.entry.finding(
          `${quote(second.name)} is a second body parameter, but a request has one body.${more} Join them in one schema.`,
        );
      if (body && listed.some(({ location }) => location === 'formData'))
        yield body.entry.finding(
          `The body parameter ${quote(body.name)} cannot go with formData parameters. Use one kind.`,
        );
    }
  },
});
