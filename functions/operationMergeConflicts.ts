import { conflictsBetweenOperations, conflictsWithinOperations } from '../lib/http/conflicts.js';
import { defineCheck } from '../lib/spectral/check.js';

/** Reports definitions that HTTP cannot tell apart and that disagree. */
export default defineCheck({
  name: 'operationMergeConflicts',
  *check({ description }) {
    yield* conflictsBetweenOperations(description);
    yield* conflictsWithinOperations(description);
  },
});
