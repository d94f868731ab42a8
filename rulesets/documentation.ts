import { mapValues } from '../lib/document/collections.js';

/** The packaged docs of this release on a CDN. A test keeps the version equal to that in package.json. */
export const DOCS_URL = 'https://cdn.jsdelivr.net/npm/spectral-strict@0.1.0/docs';

/** The rules, each with the address of its page. */
export const documented = <Rule extends object>(rules: Record<string, Rule>): Record<string, Rule> =>
  mapValues(rules, (rule, name) => ({ ...rule, documentationUrl: `${DOCS_URL}/rules/${name}.md` }));
