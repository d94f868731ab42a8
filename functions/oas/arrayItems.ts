import { reachable } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import { memoize } from '../../lib/document/memo.js';
import type { Kind } from '../../lib/document/objects.js';
import { type Visit, walkOf } from '../../lib/document/walk.js';
import { conjunction, possiblePartsOf, schemasAlong } from '../../lib/schema/composition.js';
import { companionsOf, holderOf, usesOf } from '../../lib/schema/holders.js';
import { commonTypes } from '../../lib/schema/intersection.js';
import { words } from '../../lib/schema/keywords.js';
import { foreignBranches } from '../../lib/schema/satisfiability/foreign-branches.js';
import type { Schema } from '../../lib/schema/schema.js';
import { schemaAt } from '../../lib/schema/schema.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isMisspelt, structureRuleOf } from '../../lib/structure/slips.js';
import type { JsonObject } from '../../lib/text/json.js';

const ABOUT_ITEMS = words('items prefixItems contains unevaluatedItems const enum');

const FOR_ANYTHING = 'Write "items: {}" if it may hold anything.';
const FOR_PROPERTIES = 'It has "properties": move those into "items", or write "type: object".';

const bareArrays = memoize((description: Description): Visit[] => {
  const kinds: Kind[] = description.version === 2 ? ['Schema', 'Parameter', 'Header', 'Items'] : ['Schema'];
  return kinds.flatMap(kind => walkOf(description).all(kind).filter(isBareArray));
});

function isBareArray({ node }: Visit): boolean {
  const { type } = node.value as JsonObject;
  return (type === 'array' || (Array.isArray(type) && type.includes('array'))) && !node.has('items');
}

/** Reports arrays with no `items`: where the specification demands it, or else from 3.1, where it does not. */
export default defineCheck<{ optional?: boolean }>({
  name: 'arrayItems',
  options: { optional: { type: 'boolean' } },
  *check({ description, isOn, isSwitchedOff }, { optional = false }) {
    if (optional && isSwitchedOff('array-items')) return;
    for (const visit of bareArrays(description)) {
      const { node } = visit;
      if (description.versionAt(node) >= 3.1 !== optional) continue;
      if (foreignBranches(schemaAt(node, description)) && isOn('schema-contradictions')) continue;
      if (optional) {
        const schema = schemaAt(node, description);
        // With a `$ref` to another type, it can hold nothing at all.
        const isContradicted = commonTypes(conjunction(schema))?.length === 0 && isOn('allof-conflicts');
        if (!describesItems(schema) && !isContradicted)
          yield node
            .child('type')
            .finding('This array does not say what it holds. Add "items", or "items: {}" for anything.');
        continue;
      }
      const isIgnored = node.has('$ref') || node.has('schema');
      const isOutside = node.key === 'schema' && node.parent?.has('items') === true;
      const hasSlip = isOutside || isMisspelt(node.child('items'), visit, description);
      const choices = node.get('enum');
      // The `enum` is meant for the items, and moving it there mends both.
      if (Array.isArray(choices) && choices.length > 0 && !choices.some(Array.isArray) && isOn('typed-enum')) continue;
      if (!isIgnored && !(hasSlip && isOn(structureRuleOf(description))))
        yield node
          .child('type')
          .finding(`An array needs "items". ${node.has('properties') ? FOR_PROPERTIES : FOR_ANYTHING}`);
    }
  },
});

function describesItems(schema: Schema): boolean {
  const says = (part: Schema): boolean =>
    part.isIncomplete || part.get('maxItems') === 0 || ABOUT_ITEMS.some(keyword => part.has(keyword));
  // The branches of an object may each describe the items of one of its properties.
  const holders = usesOf(schema).flatMap(use => (use.field === 'properties' && holderOf(use, schema)) || []);
  const inBranches = holders.flatMap(holder => schemasAlong([holder.schema], holder.path, possiblePartsOf));
  return [...reachable([schema], possiblePartsOf), ...companionsOf(schema), ...inBranches].some(says);
}
