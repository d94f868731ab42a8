import { groupBy } from '../../lib/document/collections.js';
import type { Node } from '../../lib/document/node.js';
import { valueSchemasWith } from '../../lib/schema/all.js';
import { describeTypes, fitsTypes } from '../../lib/schema/keywords.js';
import type { Schema } from '../../lib/schema/schema.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isString, type JsonType, typeOf } from '../../lib/text/json.js';
import { count, describeValue } from '../../lib/text/wording.js';

/** Reports the values of an `enum` that its `type` rejects, once for all that are wrong in the same way. */
export default defineCheck({
  name: 'typedEnum',
  *check({ description, isOn }) {
    for (const schema of valueSchemasWith(description, 'enum')) {
      const { node, types } = schema;
      const list = description.field(node, 'enum');
      if (!types || !Array.isArray(list.value)) continue;
      const meansNull = schema.nullable || (node.flag('nullable') === true && isOn('nullable-effective'));
      const fits = (value: unknown): boolean => fitsTypes(typeOf(value), types) || (value === null && meansNull);
      if (list.value.every(fits)) continue;
      const wrong = list.items().filter(item => !fits(item.value) && !item.has('$ref'));
      for (const [first, ...others] of groupBy(wrong, ({ value }) => typeOf(value)).values()) {
        const problem = `"enum" lists ${describeValue(first.value)}, but "type" asks for ${describeTypes(types)}.`;
        const more = others.length > 0 ? ` The same goes for ${count(others.length, 'other value')}.` : '';
        yield first.finding(`${problem}${more} ${adviceOn(first, schema, types)}`);
      }
    }
  },
});

function adviceOn({ value }: Node, { dialect }: Schema, types: readonly JsonType[]): string {
  if (value === null)
    return dialect.nullable ? `Add "${dialect.nullable}: true", or remove it.` : 'Add "null" to "type", or remove it.';
  if (types.includes('array')) return 'Move "enum" into "items".';
  if (types.includes('string') && typeof value !== 'object') return 'Use quotes, or change the type.';
  const isQuoted = isString(value) && /^(true|false|-?\d+(\.\d+)?)$/.test(value);
  return isQuoted ? 'Remove the quotes, or change the type.' : 'Change the value or the type.';
}
