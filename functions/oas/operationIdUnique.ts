import { groupBy } from '../../lib/document/collections.js';
import type { Node } from '../../lib/document/node.js';
import type { Operation } from '../../lib/http/node-model.js';
import { serviceOf } from '../../lib/http/openapi/service.js';
import { allOperations, operationName } from '../../lib/http/routes.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { plain, quote } from '../../lib/text/wording.js';

const MAX_NAME = 300;

/** Reports each operation whose `operationId` an earlier one has, among paths, webhooks and callbacks. */
export default defineCheck({
  name: 'operationIdUnique',
  *check({ description }) {
    const named = allOperations(serviceOf(description)).filter(({ iid }) => iid);
    for (const [id, [first, ...later]] of groupBy(named, ({ iid }) => iid)) {
      const taken = `The operationId ${quote(id)} already belongs to ${nameOf(first)}.`;
      const bySource = new Map([[first.source, first]]);
      for (const operation of later) {
        const { source } = operation;
        const same = bySource.get(source);
        const reuse = same && (referenceTo(operation) ?? referenceTo(same));
        if (reuse)
          yield reuse.finding(`${taken} This "$ref" repeats the operation: write it out, with an id of its own.`);
        else yield source.child('operationId').finding(`${taken} Give ${nameOf(operation)} another.`);
        bySource.set(source, operation);
      }
    }
  },
});

// Two long paths often differ only at their ends.
const nameOf = (operation: Operation): string => plain(operationName(operation), MAX_NAME);

/** The `$ref` by which a path has the operation, if any. */
const referenceTo = ({ pathSource, via }: Operation): Node | undefined =>
  [pathSource, via].find(node => node?.has('$ref'))?.child('$ref');
