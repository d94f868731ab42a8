import { entryOf } from '../lib/http/node-model.js';
import { serviceOf } from '../lib/http/openapi/service.js';
import { allOperations } from '../lib/http/routes.js';
import { defineCheck } from '../lib/spectral/check.js';
import { quote } from '../lib/text/wording.js';

const BODILESS_METHODS = new Set(['get', 'head']);
const BODILESS_STATUSES = new Set(['204', '304']);
const HEADER_ADVICE = new Map([
  ['accept', 'List the media types in the responses\' "content".'],
  ['content-type', 'List the media types in the request body\'s "content".'],
  ['authorization', 'Describe it as a security scheme.'],
]);

/** Reports bodies and headers that HTTP or OpenAPI gives no effect. */
export default defineCheck({
  name: 'httpSemantics',
  *check({ description }) {
    for (const { method, request, responses } of allOperations(serviceOf(description))) {
      if (BODILESS_METHODS.has(method) && request.body?.contents.length) {
        const problem = `A request body on ${method.toUpperCase()} has no meaning in HTTP: many clients cannot send one, and proxies may drop it.`;
        yield entryOf(request.body).finding(`${problem} Use parameters, or another method.`);
      }
      for (const response of responses) {
        if (!BODILESS_STATUSES.has(response.code) || response.contents.length === 0) continue;
        // A shared response may be sound under another status, so then its use is at fault.
        const field = !response.via && ['content', 'schema', 'examples'].find(key => response.source.has(key));
        const node = field ? response.source.child(field) : entryOf(response);
        yield node.finding(`A ${response.code} response never has content. Remove it, or use another status.`);
      }
      for (const { name, source, ignored } of request.headers) {
        if (!ignored) continue;
        const advice = HEADER_ADVICE.get(name.toLowerCase());
        yield source.child('name').finding(`OpenAPI ignores a header parameter named ${quote(name)}. ${advice}`);
      }
    }
  },
});
