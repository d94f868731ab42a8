import { describeKind, describeTarget } from '../lib/document/kinds.js';
import { walkOf } from '../lib/document/walk.js';
import { defineCheck } from '../lib/spectral/check.js';
import { adviceOnOutdented, hasBlankOwner, isOutdentedField } from '../lib/structure/media-fields.js';
import { quote } from '../lib/text/wording.js';

/** Reports each `$ref` that leads to another kind of object than its place calls for. */
export default defineCheck({
  name: 'refTargetKind',
  *check({ description, isOn }) {
    for (const { node, kind } of walkOf(description).references) {
      const target = description.step(node);
      const found = target && describeTarget(target, kind, description);
      if (!found) continue;
      const isOutdented = kind === 'MediaType' && isOutdentedField(node);
      if (isOutdented && hasBlankOwner(node) && isOn('oas3-schema')) continue;
      const advice = isOutdented ? ` ${adviceOnOutdented(node)}` : '';
      const reference = node.child('$ref');
      yield reference.finding(
        `${quote(reference.value)} is ${found}, but ${describeKind(kind)} belongs here.${advice}`,
      );
    }
  },
});
