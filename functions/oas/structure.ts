import { reachable } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import { memoize } from '../../lib/document/memo.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { structureOf } from '../../lib/structure/inspection.js';
import { isUnquotedTemplate } from '../../lib/structure/slips.js';

/** The targets of references, and all that holds one. */
const referredInto = memoize((description: Description) => {
  const targets = walkOf(description).references.flatMap(({ node }) => description.step(node) ?? []);
  return new Set(reachable(targets, ({ parent }) => (parent ? [parent] : [])));
});

/** Reports unknown, missing and ill-typed fields, and those that exclude each other. */
export default defineCheck({
  name: 'structure',
  *check({ description, isOn, isGarbled, syntaxOf, foldUnquotedKeys }) {
    const isGuessed = memoize(isGarbled);
    foldUnquotedKeys?.();
    for (const { node, message, advice = '', leftTo, isStray, fix } of structureOf(description).faults) {
      if ((leftTo !== undefined && isOn(leftTo)) || isGuessed(node.file) || isUnquotedTemplate(node, syntaxOf))
        continue;
      const isInUse = isStray && typeof node.value === 'object' && referredInto(description).has(node);
      yield node.finding(
        `${message}${advice}${isInUse ? ' A "$ref" leads into it: update each such one too.' : ''}`,
        fix,
      );
    }
  },
});
