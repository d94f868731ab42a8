import { describeKind, describeTarget } from '../lib/document/kinds.js';
import { walkOf } from '../lib/document/walk.js';
import { defineCheck } from '../lib/spectral/check.js';
import { quote } from '../lib/text/wording.js';

/** Reports each `$ref` that leads to another kind of object than its place calls for. */
export default defineCheck({
  name: 'refTargetKind',
  *check({ description }) {
    for (const { node, kind } of walkOf(description).references) {
      const target = description.step(node);
      const found = target && describeTarget(target, kind, description);
      if (!found) continue;
      const reference = node.child('$ref');
      yield reference.finding(`${quote(reference.value)} is ${found}, but ${describeKind(kind)} belongs here.`);
    }
  },
});
