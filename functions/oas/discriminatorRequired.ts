import { schemasWith } from '../../lib/schema/all.js';
import { conjunction, declares } from '../../lib/schema/composition.js';
import { companionsOf } from '../../lib/schema/holders.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { quote } from '../../lib/text/wording.js';

/** Reports Swagger 2.0 discriminators whose property is not declared, or not required. */
export default defineCheck({
  name: 'discriminatorRequired',
  *check({ description, isOn }) {
    for (const schema of schemasWith(description, 'discriminator')) {
      const property = schema.node.text('discriminator');
      if (property === undefined) continue;
      const parts = [...conjunction(schema), ...companionsOf(schema)];
      const place = schema.node.child('discriminator');
      const subject = `The discriminator ${quote(property)} must be`;
      if (!parts.some(part => declares(part, property))) {
        if (!isOn('discriminator-defined')) yield place.finding(`${subject} one of the "properties", and "required".`);
      } else if (!parts.some(part => part.isIncomplete || part.required.includes(property)))
        yield place.finding(`${subject} listed in "required".`);
    }
  },
});
