import { sitesAt } from '../lib/examples/given.js';
import { reportExamples } from '../lib/examples/report.js';
import { defineCheck } from '../lib/spectral/check.js';

export interface OasExampleStrictOptions {
  /** Used only for a document that declares no version of its own. */
  oasVersion?: 2 | 3;
  /** The field of the given node that holds the schema, or `$` for the node itself. */
  schemaField?: string;
  /** Whether the examples are written in the schema or beside it. */
  type?: 'schema' | 'media';
  /** Regular expressions for keys that need no declaration. */
  allowedKeys?: string[];
}

/** Checks the examples of the node it is given, for invalid values and undeclared keys alike. */
export default defineCheck<OasExampleStrictOptions>({
  name: 'oasExampleStrict',
  options: {
    oasVersion: { enum: [2, 3] },
    schemaField: { type: 'string' },
    type: { enum: ['schema', 'media'] },
    allowedKeys: { type: 'array', items: { type: 'string', format: 'regex' } },
  },
  assumeVersion: ({ oasVersion }) => oasVersion,
  check(lint, { allowedKeys, ...selection }) {
    const sites = sitesAt(lint.given, lint.description, selection);
    return reportExamples(sites, { ...lint, invalid: true, undeclared: true, allowedKeys });
  },
});
