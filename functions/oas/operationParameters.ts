import { groupBy } from '../../lib/document/collections.js';
import { parametersOf } from '../../lib/document/parameters.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { plain, quote } from '../../lib/text/wording.js';

/** Reports parameters that one list has twice, and in Swagger 2.0 a second kind of body. */
export default defineCheck({
  name: 'operationParameters',
  *check({ description, isOn }) {
    const walk = walkOf(description);
    for (const { node } of [...walk.all('PathItem'), ...walk.all('Operation')]) {
      const listed = parametersOf(node, description).filter(({ name, location }) => name !== undefined && location);
      if (listed.length < 2) continue;
      const alike = [...groupBy(listed, ({ name, location }) => `${location} ${name}`).values()];
      for (const { entry, name, location = '' } of alike.flatMap(([, ...repeats]) => repeats)) {
        if (location === 'path' && isOn('path-params')) continue;
        yield entry.finding(`The ${plain(location)} parameter ${quote(name)} is listed twice. Keep one.`);
      }
      if (description.version !== 2) continue;
      const [body, ...others] = alike.map(([first]) => first).filter(({ location }) => location === 'body');
      for (const { entry, name } of others)
        yield entry.finding(
          `${quote(name)} is a second body parameter, but a request has one body. Join them in one schema.`,
        );
      if (body && listed.some(({ location }) => location === 'formData'))
        yield body.entry.finding(
          `The body parameter ${quote(body.name)} cannot go with formData parameters. Use one kind.`,
        );
    }
  },
});
