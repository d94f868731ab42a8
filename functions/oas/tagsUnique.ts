import { defineCheck } from '../../lib/spectral/check.js';
import { quote } from '../../lib/text/wording.js';

/** Reports each top-level tag whose name an earlier one has. */
export default defineCheck({
  name: 'tagsUnique',
  *check({ description }) {
    const seen = new Set<string>();
    for (const entry of description.field(description.root, 'tags').items()) {
      const name = description.resolve(entry)?.text('name');
      if (name === undefined) continue;
      if (seen.has(name)) yield entry.child('name').finding(`The tag ${quote(name)} is defined twice. Keep one.`);
      seen.add(name);
    }
  },
});
