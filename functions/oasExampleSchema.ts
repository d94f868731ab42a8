import { groupBy } from '../lib/document/collections.js';
import { reportExamples } from '../lib/examples/report.js';
import { exampleSites } from '../lib/examples/sites.js';
import { defineCheck } from '../lib/spectral/check.js';

export interface OasExampleSchemaOptions {
  /** Also report keys that no schema declares. */
  strictMode?: boolean;
  /** Set to false to report only undeclared keys. */
  reportInvalid?: boolean;
  /** Only examples written in a schema, or only those beside one. */
  type?: 'schema' | 'media';
  /** Regular expressions for keys that need no declaration. */
  allowedKeys?: string[];
}

/** Checks every example of the description. */
export default defineCheck<OasExampleSchemaOptions>({
  name: 'oasExampleSchema',
  options: {
    strictMode: { type: 'boolean' },
    reportInvalid: { type: 'boolean' },
    type: { enum: ['schema', 'media'] },
    allowedKeys: { type: 'array', items: { type: 'string', format: 'regex' } },
  },
  check(lint, { strictMode = false, reportInvalid = true, type, allowedKeys }) {
    const byOwnership = groupBy(exampleSites(lint.description), site => type === undefined || site.type === type);
    const reporting = { ...lint, invalid: reportInvalid, undeclared: strictMode, allowedKeys };
    return reportExamples(byOwnership.get(true) ?? [], reporting, byOwnership.get(false));
  },
});
