import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { strayKeys } from '../../lib/structure/slips.js';

const VALUES = ['value', 'externalValue', 'dataValue', 'serializedValue'];

/** Reports Example Objects that hold no value, or two. */
export default defineCheck({
  name: 'exampleValue',
  *check({ description, isOn }) {
    const isStructureChecked = isOn('oas3-schema');
    for (const visit of walkOf(description).all('Example')) {
      const { node } = visit;
      const version = description.versionAt(node);
      if (node.has('value') && node.has('externalValue')) {
        if (version === 3 || !isStructureChecked)
          yield node.child('externalValue').finding('The example has both "value" and "externalValue". Remove one.');
      } else if (!VALUES.slice(0, version === 3.2 ? undefined : 2).some(field => node.has(field))) {
        if (isStructureChecked && strayKeys(visit, description).length > 0) continue;
        yield node.finding(
          `The example has no value. Add "${version === 3.2 ? 'dataValue' : 'value'}" or "externalValue".`,
        );
      }
    }
  },
});
