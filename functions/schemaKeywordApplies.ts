import { groupBy, unique } from '../lib/document/collections.js';
import type { Finding, Node } from '../lib/document/node.js';
import { valueVisitsWith } from '../lib/schema/all.js';
import { conjunction } from '../lib/schema/composition.js';
import { typesForFormat } from '../lib/schema/formats.js';
import { usesOf } from '../lib/schema/holders.js';
import { commonTypes } from '../lib/schema/intersection.js';
import { describeTypes, KEYWORDS_BY_TYPE } from '../lib/schema/keywords.js';
import { CLOSING_KEYWORDS } from '../lib/schema/satisfiability/clashes.js';
import { type Schema, schemaAt } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';
import { isFaulted, structureRuleOf } from '../lib/structure/slips.js';
import type { JsonType } from '../lib/text/json.js';
import { listOf, quote } from '../lib/text/wording.js';

const TYPE_OF_KEYWORD = new Map(
  Object.entries(KEYWORDS_BY_TYPE).flatMap(([type, keywords]) =>
    keywords.map(keyword => [keyword, [type as JsonType]]),
  ),
).set('discriminator', ['object']);
const COUNTERPARTS = [
  { string: 'minLength', array: 'minItems', object: 'minProperties', number: 'minimum' },
  { string: 'maxLength', array: 'maxItems', object: 'maxProperties', number: 'maximum' },
].map(keywords => new Map(Object.entries(keywords)));

const family = (type: JsonType): JsonType => (type === 'integer' ? 'number' : type);

const isBound = (keyword: string): boolean => COUNTERPARTS.some(keywords => [...keywords.values()].includes(keyword));

/** Reports keywords and formats that are about another type than the schema's. */
export default defineCheck({
  name: 'schemaKeywordApplies',
  check({ description, isOn }) {
    const findings: Finding[] = [];
    const suspects = ['format', ...TYPE_OF_KEYWORD.keys()].flatMap(keyword =>
      valueVisitsWith(description, keyword).filter(({ node }) => !isPlainlyFitting(node, keyword)),
    );
    for (const schema of unique(suspects).map(({ node }) => schemaAt(node, description))) {
      const types = schema.types ?? commonTypes(conjunction(schema));
      if (!types?.length) continue;
      const idle: { keyword: string; meantFor: JsonType[] }[] = [];
      for (const keyword of schema.keywords) {
        const meantFor = typesFor(keyword, schema.get(keyword));
        if (!meantFor || types.some(type => meantFor.includes(family(type))) || isFlag(schema, keyword)) continue;
        if (asksNothing(keyword, schema.get(keyword))) continue;
        if (!isLeftToAnother(schema, keyword, isOn)) idle.push({ keyword, meantFor });
      }
      if (idle.length === 0) continue;
      // Keywords for one other type are one mistake. A bound may be a slip for another, so the rest say more.
      for (const group of groupBy(idle, item => item.meantFor[0]).values()) {
        const lead = group.find(item => !isBound(item.keyword)) ?? group[0];
        const { keyword, meantFor } = lead;
        const others = group.filter(item => item !== lead);
        const more =
          others.length > 0 ? ` The same holds for ${listOf(others.map(other => quote(other.keyword)))}.` : '';
        findings.push(schema.node.child(keyword).finding(explain(schema, keyword, types, meantFor) + more));
      }
    }
    return findings;
  },
});

const typesFor = (keyword: string, value: unknown): JsonType[] | undefined =>
  keyword === 'format' ? typesForFormat(value) : TYPE_OF_KEYWORD.get(keyword);

/** Nearly every schema has one type, and keywords for that alone. */
function isPlainlyFitting(node: Node, keyword: string): boolean {
  const type = node.text('type') as JsonType | undefined;
  return type !== undefined && (typesFor(keyword, node.get(keyword))?.includes(family(type)) ?? true);
}

/** A keyword of a later version, or with a wrong value, is a structural fault. An array with properties and no items has the wrong type. */
function isLeftToAnother(schema: Schema, keyword: string, isOn: (rule: string) => boolean): boolean {
  const { description, node, types } = schema;
  if (isOn(structureRuleOf(description)) && isFaulted(node.child(keyword), description)) return true;
  if (description.versionAt(node) >= 3.1) return false;
  if (!description.grammar.fieldsOf('Schema').has(keyword)) return isOn(structureRuleOf(description));
  return types?.includes('array') === true && schema.has('properties') && !schema.has('items') && isOn('array-items');
}

/** A 2.0 parameter's `required` is no keyword, and a boolean `exclusiveMinimum` is part of `minimum`. */
const isFlag = (schema: Schema, keyword: string): boolean =>
  typeof schema.get(keyword) === 'boolean' && (keyword === 'required' || keyword.startsWith('exclusive'));

/** Generators write such values on every schema. They would do nothing on their own type either. */
function asksNothing(keyword: string, value: unknown): boolean {
  if (keyword === 'properties' || keyword === 'required') return ['{}', '[]'].includes(JSON.stringify(value));
  return keyword === 'uniqueItems' ? value === false : value === 0 && /^min[A-Z]/.test(keyword);
}

/** A keyword for arrays that stands in `items`, and not yet in the array around it. */
const belongsOutside = (schema: Schema, keyword: string, meantFor: readonly JsonType[]): boolean =>
  meantFor.includes('array') &&
  keyword !== 'items' &&
  usesOf(schema).some(({ field, holder }) => field === 'items' && !holder.node.has(keyword));

const readsAsNumber = (value: unknown): boolean => typeof value !== 'object' && /^-?\d+(\.\d+)?$/.test(String(value));

function adviseOnItems(schema: Schema): string {
  const holdsScalars = schema.sub('items')?.types?.includes('object') === false;
  if (schema.has('properties')) return 'Remove it, or change the type to "array".';
  return holdsScalars
    ? 'For a list, change the type to "array". For a map, write "additionalProperties" for "items".'
    : 'For a list, change the type to "array". If it describes this object, move what it holds up a level.';
}

function explain(schema: Schema, keyword: string, types: readonly JsonType[], meantFor: readonly JsonType[]): string {
  const subject = keyword === 'format' ? `Format ${quote(schema.get(keyword))}` : `"${keyword}"`;
  const problem = `${subject} is for ${listOf(meantFor.map(type => `${type}s`))}, and does nothing on ${describeTypes(types)}.`;
  if (belongsOutside(schema, keyword, meantFor)) return `${problem} Move it out, to the array around it.`;
  if (keyword === 'items' && types.includes('object')) return `${problem} ${adviseOnItems(schema)}`;
  const isBoundOnText = meantFor.includes('number') && keyword !== 'format' && types.includes('string');
  if (isBoundOnText && ['default', 'example'].some(field => readsAsNumber(schema.get(field))))
    return `${problem} Change the type to "integer" or "number", or remove it.`;
  const counterparts = COUNTERPARTS.find(keywords => [...keywords.values()].includes(keyword));
  const meant = types.map(type => counterparts?.get(family(type))).find(Boolean);
  let caution = isBoundOnText ? ' If the value is a number, change the type instead.' : '';
  if (meant === 'minimum' || meant === 'maximum') caution = ' It limits the value, not the number of digits.';
  const inner = types.includes('array') ? 'items' : 'additionalProperties';
  const innerTypes = commonTypes(conjunction(schema.sub(inner) ?? schema));
  // Beside `allOf` or `$ref`, a closing keyword would forbid what those declare.
  const move =
    !CLOSING_KEYWORDS.includes(keyword) && innerTypes?.some(type => meantFor.includes(family(type)))
      ? `move it into "${inner}"`
      : undefined;
  if (move && !meant && conjunction(schema.sub(inner) ?? schema).some(part => part.has(keyword)))
    return `${problem} Remove it, since "${inner}" has its own, or change the type.`;
  const wouldForbid = meant === 'maxProperties' && (schema.number(keyword) ?? 0) < schema.map('properties').size;
  // A format has its own length.
  const isFixed = meant?.endsWith('Length') && schema.has('format');
  if (meant && !schema.has(meant) && !wouldForbid && !isFixed)
    return `${problem} Did you mean "${meant}"?${caution}${move ? ` To limit each value, ${move}.` : ''}`;
  return `${problem} ${move ? `Move it into "${inner}".` : 'Remove it, or change the type.'}`;
}
