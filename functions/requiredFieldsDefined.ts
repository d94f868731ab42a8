import { isString } from '../lib/document/json.js';
import { didYouMean, quote } from '../lib/document/wording.js';
import { schemasWith } from '../lib/schema/all.js';
import { unwrap } from '../lib/schema/composition.js';
import { labelOfSchema } from '../lib/schema/names.js';
import { findUndeclared } from '../lib/schema/required.js';
import { defineCheck } from '../lib/spectral/check.js';

/** Reports each name in `required` that no schema for the same object declares. */
export default defineCheck({
  name: 'requiredFieldsDefined',
  *check({ description }) {
    for (const schema of schemasWith(description, 'required')) {
      if (schema.required.every(name => schema.map('properties').has(name))) continue;
      for (const entry of schema.node.child('required').items()) {
        const missing = isString(entry.value) ? findUndeclared(schema, entry.value) : undefined;
        if (!missing) continue;
        const user = unwrap(missing.whole) === schema ? undefined : labelOfSchema(missing.whole);
        const where = user === undefined || user === labelOfSchema(schema) ? '' : ` where ${user} uses this schema`;
        const advice =
          didYouMean(entry.value, missing.declared) || ' Add it to "properties", or drop it from "required".';
        yield entry.finding(`${quote(entry.value)} is required but never declared${where}.${advice}`);
      }
    }
  },
});
