// Either side of a disagreement may be the wrong one, so a finding on an example also says what to change in its schema.
import { whereIs } from '../schema/names.js';
import type { Schema } from '../schema/schema.js';
import type { Fault } from '../schema/validation/outcome.js';
import { type JudgedValue, nounOf } from './sites.js';

// A value with a noun of its own is no example.
const isExample = ({ noun }: JudgedValue): boolean => noun === undefined;

/** As in ` in "Pet"`. Nothing for what is written inside the schema that the value stands in or beside. */
const whereFrom = (schema: Schema, site: JudgedValue): string =>
  isExample(site) && !schema.node.isWithin(site.schema.node) ? whereIs(schema) : '';

const ifRight = (site: JudgedValue): string => `If the ${nounOf(site).toLowerCase()} is right`;

/** A sentence to append, if there is one plain way to make the schema accept the value. */
export function plainCureFor({ schema, cure }: Fault, site: JudgedValue): string {
  const known = cure?.();
  return known === undefined ? '' : ` ${known}${whereFrom(schema, site) || ' in the schema'}.`;
}

export function cureFor(fault: Fault, site: JudgedValue): string {
  const { schema, keyword, at } = fault;
  const known = plainCureFor(fault, site);
  if (known || !isExample(site)) return known;
  // An object's schema is mostly shared, and then the use of it is what is wrong.
  if (keyword === 'type' && Array.isArray(at.value)) return ` ${ifRight(site)}, describe an array for it.`;
  if (keyword === 'type' && schema.has('properties')) return ` ${ifRight(site)}, give it another schema.`;
  const part = schema.has(keyword) ? `"${keyword}"` : 'the schema';
  return ` ${ifRight(site)}, change ${part}${whereFrom(schema, site)}.`;
}

/** Of several schemas that declare the object's keys, we cannot tell which should have this one. */
export function cureForKey([declarer, other]: Schema[], site: JudgedValue): string {
  if (!declarer || !isExample(site)) return '';
  return ` ${ifRight(site)}, change "properties"${other ? '' : whereFrom(declarer, site)}.`;
}
