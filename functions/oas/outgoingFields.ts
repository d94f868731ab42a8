import { reachable } from '../../lib/document/collections.js';
import { type Visit, walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';

interface Options {
  within: 'webhooks' | 'callbacks';
  field: 'servers' | 'callbacks';
}

/** Reports a field on the operations and path items of webhooks, or of callbacks. */
export default defineCheck<Options>({
  name: 'outgoingFields',
  options: { within: { enum: ['webhooks', 'callbacks'] }, field: { enum: ['servers', 'callbacks'] } },
  requiredOptions: ['within', 'field'],
  *check({ description }, { within, field }) {
    const walk = walkOf(description);
    for (const visit of [...walk.all('PathItem'), ...walk.all('Operation')]) {
      if (!visit.node.has(field) || !description.grammar.fieldsOf(visit.kind).has(field)) continue;
      const uses = reachable([visit], pathItemsAround).flatMap(inner => inner.uses);
      const isWithin = uses.some(use =>
        within === 'webhooks' ? use.field === 'webhooks' : use.holder.kind === 'Callback',
      );
      if (isWithin) yield visit.node.child(field).finding('');
    }
  },
});

const pathItemsAround = ({ uses }: Visit): Visit[] =>
  uses.map(use => use.holder).filter(({ kind }) => kind === 'PathItem');
