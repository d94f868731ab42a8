import { unique } from '../lib/document/collections.js';
import { schemasWith } from '../lib/schema/all.js';
import { declares } from '../lib/schema/composition.js';
import { adviseOnIgnoredSiblings, labelOfSchema, propertyNamesOf } from '../lib/schema/names.js';
import { findUndeclared, type Undeclared } from '../lib/schema/required.js';
import { forbidderOf } from '../lib/schema/satisfiability/clashes.js';
import type { Schema } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';
import { isObject, isString } from '../lib/text/json.js';
import { didYouMean, listOf, quote } from '../lib/text/wording.js';

/** Reports each name in `required` that no schema for the same object declares. */
export default defineCheck({
  name: 'requiredFieldsDefined',
  *check({ description, isOn }) {
    for (const schema of schemasWith(description, 'required')) {
      // On another type, the fault is `required` itself, and schema-keyword-applies reports it.
      if (schema.types && !schema.types.includes('object')) continue;
      if (namesAllRequired(schema)) continue;
      for (const [index, name] of schema.required.entries()) {
        const missing = declares(schema, name) ? undefined : findUndeclared(schema, name);
        if (!missing || (forbidderOf(schema, name) && isOn('schema-contradictions'))) continue;
        const entries = schema.node.child('required').items();
        const entry = entries.filter(item => isString(item.value))[index];
        const problem = `${quote(name)} is required but never declared${where(schema, missing)}.`;
        if (entry) yield entry.finding(problem + advice(name, missing));
      }
    }
  },
});

function namesAllRequired({ node, required }: Schema): boolean {
  const properties = node.get('properties');
  return isObject(properties) && required.every(name => Object.hasOwn(properties, name));
}

function where(schema: Schema, { users }: Undeclared): string {
  const labels = unique(users.map(labelOfSchema).filter(isString)).filter(label => label !== labelOfSchema(schema));
  if (labels.length === 0) return '';
  return ` where ${listOf(labels.sort(), 'and', 2)} ${labels.length === 1 ? 'uses' : 'use'} this schema`;
}

function advice(name: string, { schemas }: Undeclared): string {
  const specific = adviseOnIgnoredSiblings(schemas, name) || didYouMean(name, propertyNamesOf(schemas).sort());
  return specific || ' Add it to "properties", or drop it from "required".';
}
