import { judge } from '../lib/examples/judge.js';
import { reportOnSites } from '../lib/examples/report.js';
import { exampleSites } from '../lib/examples/sites.js';
import { defineCheck } from '../lib/spectral/check.js';

/** Reports `readOnly` values in request examples and `writeOnly` values in response examples. */
export default defineCheck({
  name: 'exampleDirection',
  check({ description }) {
    const sites = exampleSites(description).filter(site => site.type === 'media');
    return reportOnSites(sites, site => judge(site).misdirected);
  },
});
