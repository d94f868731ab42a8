import { groupBy, unique } from '../lib/document/collections.js';
import { unsafeFix } from '../lib/document/fixes.js';
import type { Fix, Node } from '../lib/document/node.js';
import { schemasWith } from '../lib/schema/all.js';
import { conjunction, declares, hasStrandedProperties } from '../lib/schema/composition.js';
import { adviseOnIgnoredSiblings, labelOfSchema, propertyNamesOf } from '../lib/schema/names.js';
import { findUndeclared, type Undeclared } from '../lib/schema/required.js';
import { forbidderOf } from '../lib/schema/satisfiability/clashes.js';
import type { Schema } from '../lib/schema/schema.js';
import { meantName } from '../lib/schema/spelling.js';
import { defineCheck } from '../lib/spectral/check.js';
import { structureRuleOf } from '../lib/structure/slips.js';
import { isObject, isString } from '../lib/text/json.js';
import { clearSlip, kindred, listOf, nearest, quote } from '../lib/text/wording.js';

// A list with this many unknown names is one mistake: it was written for another schema.
// With no `properties` at all, or with one plain cure, two are.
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
      if (isOn(structureRuleOf(description)) && hasListForProperty(schema)) continue;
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
          advice: specificAdvice(name, schema, missing),
          fix: () => slipFix(entry, schema, missing),
        };
      });
      for (const alike of groupBy(undeclared, item => item.advice).values()) {
        const [first, ...others] = alike;
        const cure = first.advice || ' Add it to "properties", or drop it from "required".';
        const names = listOf(others.map(({ entry }) => quote(entry.value)));
        const more = ` Nor ${others.length > 1 ? 'are' : 'is'} ${names}.${cure.replace(/\bit\b/g, 'them')}`;
        const isOneMistake = alike.length >= (schema.has('properties') && !first.advice ? MANY : 2);
        if (isOneMistake) yield first.entry.finding(first.problem + more);
        else for (const { entry, problem, fix } of alike) yield entry.finding(problem + cure, fix);
      }
    }
  },
});

/** A list in place of a property's schema has a structural finding, and may hold the names. */
const hasListForProperty = ({ node }: Schema): boolean =>
  node
    .child('properties')
    .entries()
    .some(([, { value }]) => Array.isArray(value));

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

function specificAdvice(name: string, requirer: Schema, { schemas }: Undeclared): string {
  const ignored = adviseOnIgnoredSiblings(schemas, name);
  if (ignored) return ignored;
  const declared = propertyNamesOf(schemas).sort();
  const parts = name.split(/[\s,]+/).filter(part => part !== '');
  if (parts.length > 1 && (/,| - /.test(name) || parts.every(part => declared.includes(part))))
    return ' Write each name as an item of its own.';
  const meant = nearest(name, declared);
  if (meant !== undefined && requirer.required.includes(meant))
    return ` If it is a slip for ${quote(meant)}, drop it: the list has that too.`;
  if (meant !== undefined) return ` Did you mean ${quote(meant)}? Spell it alike in both places.`;
  const kin = kindred(
    name,
    declared.filter(one => !requirer.required.includes(one)),
  );
  const guess = kin === undefined ? '' : ` Did you mean ${quote(kin)}? Otherwise declare it, or drop it.`;
  return adviseOnLevel(name, requirer, schemas) || guess;
}

/** The list may be indented a level too little, or too much. */
function adviseOnLevel(name: string, { node }: Schema, schemas: Schema[]): string {
  const declaresInside = (property: Schema): boolean =>
    conjunction(property.sub('items') ?? property).some(part => part.names(name));
  const [home, rival] = schemas
    .flatMap(schema => [...schema.map('properties')])
    .filter(([, one]) => declaresInside(one));
  const isInline = home !== undefined && rival === undefined && !home[1].refers;
  if (isInline) return ` The schema of ${quote(home[0])} declares it: require it there, or declare it here.`;
  const isAround = node.parent?.key === 'properties' && node.parent.has(name);
  return isAround ? ' The schema around this one declares it: require it there, or declare it here.' : '';
}
