import { groupBy, reachable, unique } from '../document/collections.js';
import type { Node } from '../document/node.js';
import { declares, possiblePartsOf, schemasAlong, subschemasAt, unwrap } from '../schema/composition.js';
import { discriminatorOf, possiblePartsOrHeirsOf } from '../schema/discriminator.js';
import { adviseOnIgnoredSiblings, labelOfSchema } from '../schema/names.js';
import type { Schema } from '../schema/schema.js';
import type { Outcome } from '../schema/validation/outcome.js';
import { Validation } from '../schema/validation/validation.js';
import type { Key } from '../text/json.js';
import { isObject } from '../text/json.js';
import { byNearness, didYouMean, listOf, nearest, quote } from '../text/wording.js';
import type { JudgedValue } from './sites.js';

const NAMES_OFFERED = 4;

export interface UndeclaredKey {
  node: Node;
  key: string;
  advice: string;
}

interface Place {
  node: Node;
  path: Key[];
  lenders: Schema[];
}

/** The keys of an example that no schema applying at their place declares. */
export function findUndeclaredKeys(site: JudgedValue, outcomes: Outcome[]): UndeclaredKey[] {
  const byValue = groupBy(outcomes, outcome => outcome.at);
  const found: UndeclaredKey[] = [];
  const places: Place[] = [{ node: site.value, path: [], lenders: [] }];
  for (const place of places) {
    const { node, path, lenders: inherited } = place;
    const here = byValue.get(node);
    byValue.delete(node);
    if (!here || here.some(outcome => outcome.incomplete)) continue;
    const applying = unique(here.map(outcome => outcome.schema));
    const lenders = reachable([...inherited, ...here.flatMap(outcome => outcome.lenders)], possiblePartsOf);
    const all = [...applying, ...lenders];
    if (applying.some(namesProperties) && !all.some(isOpen)) {
      for (const key of all.reduce(keysUnknownTo, node.keys())) {
        found.push({ node: node.child(key), key, advice: advise(key, applying, site, place) });
      }
    }
    node.forEach((child, key) => {
      if (!byValue.has(child)) return;
      places.push({ node: child, path: [...path, key], lenders: lenders.flatMap(lender => subschemasAt(lender, key)) });
    });
  }
  return found;
}

const namesProperties = (schema: Schema): boolean =>
  schema.map('properties').size > 0 || schema.map('patternProperties').size > 0 || schema.required.length > 0;

const isOpen = (schema: Schema): boolean =>
  [schema.get('additionalProperties'), schema.get('unevaluatedProperties')].some(
    rest => rest === true || isObject(rest),
  );

function keysUnknownTo(keys: readonly string[], schema: Schema): readonly string[] {
  const named = schema.map('properties');
  if (keys.length === 0 || (named.size === 0 && schema.refers && schema.keywords.length === 1)) return keys;
  const isKnown = (key: string): boolean =>
    named.has(key) ||
    declares(schema, key) ||
    schema.required.includes(key) ||
    discriminatorOf(schema)?.property === key;
  return keys.filter(key => !isKnown(key));
}

function advise(key: string, applying: Schema[], site: JudgedValue, { node: object, path }: Place): string {
  if (key === '$ref') return ' Inside an example, "$ref" is plain data and refers to nothing.';
  const ignored = adviseOnIgnoredSiblings(applying, key);
  if (ignored) return ignored;
  const rival = schemasAlong([site.schema], path, possiblePartsOrHeirsOf).find(schema => schema.names(key));
  if (rival) return adviseOnRival(rival, site, object);
  const declared = unique(applying.flatMap(schema => [...schema.map('properties').keys(), ...schema.required]));
  // A name that the object lacks is the likelier one to have been misspelt.
  const absent = declared.filter(name => !object.has(name));
  const meant = nearest(key, absent) ?? nearest(key, declared);
  if (meant !== undefined) return didYouMean(key, [meant]);
  if (declared.length === 0) return '';
  return ` It declares ${listOf(byNearness(key, declared).map(quote), 'and', NAMES_OFFERED)}.`;
}

/** The author may have meant the alternative that declares the key, so we say what keeps the example from matching it. */
function adviseOnRival(rival: Schema, site: JudgedValue, object: Node): string {
  const label = labelOfSchema(rival);
  const isNamed = label?.startsWith('"') && label !== labelOfSchema(unwrap(site.schema));
  const [fault] = new Validation(rival, object, site.direction).outcome.allFaults();
  const subject = fault?.at === object ? 'it' : quote(fault?.at.key);
  const reason = fault ? `: ${subject} ${fault.explain()}` : '.';
  return ` It belongs to an alternative${isNamed ? `, ${label},` : ''} that this example does not match${reason}`;
}
