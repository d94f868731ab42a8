import { isExtension } from '../../lib/document/grammar.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { structureRuleOf } from '../../lib/structure/slips.js';

// 101 is how a WebSocket succeeds. A range in the wrong case or version has a structural finding.
const SUCCESS = /^(101|[23](\d\d|XX))$/i;

/** Reports operations whose responses are all failures. */
export default defineCheck({
  name: 'successResponse',
  *check({ description, isOn }) {
    for (const { node } of walkOf(description).all('Responses')) {
      const codes = node.keys().filter(key => !isExtension(key));
      if (codes.some(code => SUCCESS.test(code))) continue;
      if (codes.length === 0 && isOn(structureRuleOf(description))) continue;
      const advice = codes.includes('default') ? ' "default" does not say which status means success.' : '';
      yield node.finding(`The operation has no 2xx or 3xx response.${advice}`);
    }
  },
});
