// Examples that are right, but for standing a level too high or too low.
import { Node } from '../document/node.js';
import { conjunction } from '../schema/composition.js';
import { holderOf, usesOf } from '../schema/holders.js';
import type { Schema } from '../schema/schema.js';
import { isObject } from '../text/json.js';
import { firstSentence, quote } from '../text/wording.js';
import type { Complaint } from './complaint.js';
import { verdictOn } from './judge.js';
import type { JudgedValue } from './sites.js';

const MEDIA_TYPE = /^(application|text|multipart)\/[\w.+-]+$/;

/** One complaint for an example that fits once it is moved or unwrapped. None, if an earlier one of its list has that. */
export function asMisplaced(complaints: Complaint[], site: JudgedValue): Complaint[] | undefined {
  const { value, schema } = site;
  const [first] = complaints;
  if (!first) return undefined;
  const advised = (advice: string): Complaint[] => [
    {
      ...first,
      message: `${firstSentence(first.message)} ${advice}`,
      fix: undefined,
      cure: undefined,
      mendedAt: undefined,
    },
  ];
  const wrapper = wrapperOf(site);
  if (wrapper !== undefined) return advised(`Remove the outer key ${quote(wrapper)}: the example is what it holds.`);
  if (site.type !== 'schema' || first.node !== value || first.fault?.kind !== 'type') return undefined;

  const list = value.parent?.key === 'examples' && value.parent.parent === schema.node ? value.parent : undefined;
  if (
    list &&
    first.fault.expected?.includes('array') &&
    fits(list, schema, site) &&
    list.items().every(item => !Array.isArray(item.value))
  )
    return value.key === 0
      ? advised('Each entry of "examples" is a whole example: put its entries in a list of their own.')
      : [];
  const array = usesOf(schema).find(({ field }) => field === 'items');
  const outer = array && holderOf(array, schema)?.schema;
  const isOfArray = outer && Array.isArray(value.value) && !outer.has(String(value.key)) && fits(value, outer, site);
  return isOfArray ? advised('Move it out of "items", to the array that it is an example of.') : undefined;
}

/** The only key of the example, if that is a media type, or names the property or parameter and holds what fits. */
function wrapperOf(site: JudgedValue): string | undefined {
  const { value, schema } = site;
  const [key, other] = isObject(value.value) ? value.keys() : [];
  if (key === undefined || other !== undefined) return undefined;
  if (MEDIA_TYPE.test(key) && !conjunction(schema).some(part => part.has('additionalProperties'))) return key;
  const isLabel = key === schema.node.key || key === schema.node.parent?.get('name');
  return isLabel && fits(value.child(key), schema, site) ? key : undefined;
}

function fits({ value, file }: Node, schema: Schema, site: JudgedValue): boolean {
  const { invalid, undeclared } = verdictOn({ ...site, schema, value: new Node(value, file) });
  return invalid.length + undeclared.length === 0;
}
