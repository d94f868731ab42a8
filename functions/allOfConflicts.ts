import { schemasWith, schemaVisitsWith } from '../lib/schema/all.js';
import { compositionConflicts } from '../lib/schema/satisfiability/composition-conflicts.js';
import { schemaAt } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';

/** Reports compositions whose members no value can satisfy together. */
export default defineCheck({
  name: 'allOfConflicts',
  *check({ description }) {
    const withSiblings = schemaVisitsWith(description, '$ref').filter(({ node }) => node.keys().length > 1);
    const composers = new Set([
      ...schemasWith(description, 'allOf'),
      ...withSiblings.map(({ node }) => schemaAt(node, description)),
    ]);
    for (const composer of composers) yield* compositionConflicts(composer);
  },
});
