import { unique } from '../lib/document/collections.js';
import { unsafeFix } from '../lib/document/fixes.js';
import type { Fix, Node } from '../lib/document/node.js';
import { schemasWith } from '../lib/schema/all.js';
import { declares, hasStrandedProperties } from '../lib/schema/composition.js';
import { adviseOnIgnoredSiblings, labelOfSchema, propertyNamesOf } from '../lib/schema/names.js';
import { findUndeclared, type Undeclared } from '../lib/schema/required.js';
import { forbidderOf } from '../lib/schema/satisfiability/clashes.js';
import type { Schema } from '../lib/schema/schema.js';
import { meantName } from '../lib/schema/spelling.js';
import { defineCheck } from '../lib/spectral/check.js';
import { isObject, isString } from '../lib/text/json.js';
import { clearSlip, didYouMean, listOf, quote } from '../lib/text/wording.js';

// A list with this many unknown names is one mistake: it was written for another schema.
// With no `properties` at all, two are.
const MANY = 3;

/** Reports each name in `required` that no schema for the same object declares. */
export default defineCheck({
  name: 'requiredFieldsDefined',
  *check({ description, isOn }) {
    for (const schema of schemasWith(description, 'required')) {
      // On another type, the fault is `required` itself, and schema-keyword-applies reports it.
      if (schema.types && !schema.types.includes('object')) continue;
      if (namesAllRequired(schema)) continue;
      const isStranded = hasStrandedProperties(schema) && isOn('schema-keyword-applies');
      const entries = schema.node
        .child('required')
        .items()
        .filter(item => isString(item.value));
      const undeclared = entries.flatMap(entry => {
        const name = entry.value as string;
        if (isStranded && schema.node.parent?.child('properties').has(name)) return [];
        const missing = declares(schema, name) ? undefined : findUndeclared(schema, name);
        if (!missing || (forbidderOf(schema, name) && isOn('schema-contradictions'))) return [];
        return {
          entry,
          problem: `${quote(name)} is required but never declared${where(schema, missing)}.`,
          advice: specificAdvice(name, missing),
          fix: () => slipFix(entry, schema, missing),
        };
      });
      const [first, ...others] = undeclared.filter(item => item.advice === '');
      const isCopied = first !== undefined && others.length + 1 >= (schema.has('properties') ? MANY : 2);
      for (const { entry, problem, advice, fix } of undeclared)
        if (advice || !isCopied)
          yield entry.finding(problem + (advice || ' Add it to "properties", or drop it from "required".'), fix);
      const names = listOf(others.map(({ entry }) => quote(entry.value)));
      if (isCopied)
        yield first.entry.finding(
          `${first.problem} Nor ${others.length > 1 ? 'are' : 'is'} ${names}. Add them to "properties", or drop them from "required".`,
        );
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

/** Only where all uses of the schema lack the name. */
function slipFix(entry: Node, { required, description }: Schema, { schemas, users }: Undeclared): Fix | undefined {
  const name = entry.value as string;
  const declared = propertyNamesOf(schemas);
  const meant = meantName(name, declared, description);
  if (meant === undefined || users.length > 0 || adviseOnIgnoredSiblings(schemas, name)) return undefined;
  const standingFor = required.filter(one => (declared.includes(one) ? one : clearSlip(one, declared)) === meant);
  return standingFor.length > 1 ? undefined : unsafeFix(entry.edit({ kind: 'set', value: meant }));
}

function specificAdvice(name: string, { schemas }: Undeclared): string {
  return adviseOnIgnoredSiblings(schemas, name) || didYouMean(name, propertyNamesOf(schemas).sort());
}
