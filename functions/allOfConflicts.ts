import { groupBy } from '../lib/document/collections.js';
import { schemasWith, schemaVisitsWith } from '../lib/schema/all.js';
import { compositionConflicts } from '../lib/schema/satisfiability/composition-conflicts.js';
import { schemaAt } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';

// When this many schemas clash with one keyword of their base, that keyword is the fault.
const MANY = 3;

/** Reports compositions whose members no value can satisfy together. */
export default defineCheck({
  name: 'allOfConflicts',
  *check({ description, isExcepted }) {
    const withSiblings = schemaVisitsWith(description, '$ref').filter(({ node }) => node.keys().length > 1);
    const composers = new Set([
      ...schemasWith(description, 'allOf'),
      ...withSiblings.map(({ node }) => schemaAt(node, description)),
    ]);
    const conflicts = [...composers].flatMap(compositionConflicts).filter(({ node }) => !isExcepted(node));
    for (const group of groupBy(conflicts, conflict => conflict.base ?? conflict).values()) {
      const [{ node, message, base, problem }, ...others] = group;
      if (others.length > 0 && base?.key === 'additionalProperties' && base.value === false) {
        const advice = `This keyword forbids the names that ${group.length} schemas add to this one. Remove it, or list them here too.`;
        yield base.finding(`${problem} ${advice}`);
      } else if (group.length < MANY) yield* group;
      else yield node.finding(`${message} The same keyword of the base clashes with ${others.length} other schemas.`);
    }
  },
});
