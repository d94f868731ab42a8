import { memoize } from '../../lib/document/memo.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { structureOf } from '../../lib/structure/inspection.js';

/** Reports unknown, missing and ill-typed fields, and those that exclude each other. */
export default defineCheck({
  name: 'structure',
  *check({ description, isOn, isGarbled, foldUnquotedKeys }) {
    const isGuessed = memoize(isGarbled);
    foldUnquotedKeys?.();
    for (const { node, message, advice = '', leftTo } of structureOf(description).faults)
      if ((leftTo === undefined || !isOn(leftTo)) && !isGuessed(node.file)) yield node.finding(message + advice);
  },
});
