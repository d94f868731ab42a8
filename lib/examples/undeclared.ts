import { groupBy, reachable, unique } from '../document/collections.js';
import { IGNORE } from '../document/ignores.js';
import type { Node } from '../document/node.js';
import {
  declares,
  hasStrandedProperties,
  possiblePartsOf,
  schemasAlong,
  subschemasAt,
  subschemasOfAll,
  unwrap,
} from '../schema/composition.js';
import { discriminatorOf, possiblePartsOrHeirsOf } from '../schema/discriminator.js';
import { adviseOnIgnoredSiblings, labelOfSchema, propertyNamesOf } from '../schema/names.js';
import type { Schema } from '../schema/schema.js';
import type { Outcome } from '../schema/validation/outcome.js';
import { Validation } from '../schema/validation/validation.js';
import { isObject, type Key } from '../text/json.js';
import { byNearness, didYouMean, isOneSlip, listOf, nearest, quote } from '../text/wording.js';
import { type Complaint, REFERENCE_ADVICE } from './complaint.js';
import { cureForKey, plainCureFor } from './cures.js';
import { type JudgedValue, nounOf } from './sites.js';

const NAMES_OFFERED = 4;
// `id` and `nid` are one letter apart, and two things.
const SHORT_NAME = 3;
const NO_HOMES: ReadonlyMap<string, string> = new Map();
const COMPOSING = ['allOf', 'oneOf', 'anyOf'];
const DEPENDENCIES = ['dependentSchemas', 'dependentRequired', 'dependencies'];

interface Place {
  node: Node;
  path: Key[];
  lenders: readonly Schema[];
}

/** The keys of an example that no schema applying at their place declares. */
export function findUndeclaredKeys(site: JudgedValue, outcomes: Outcome[]): Complaint[] {
  // As a rule, each object has a schema that declares all its keys.
  const settled = new Set(outcomes.filter(declaresAll).map(({ at }) => at));
  if (outcomes.every(({ at }) => settled.has(at))) return [];
  const byValue = groupBy(outcomes, outcome => outcome.at);
  const found: Complaint[] = [];
  const places: Place[] = [{ node: site.value, path: [], lenders: [] }];
  for (const place of places) {
    const here = byValue.get(place.node);
    byValue.delete(place.node);
    if (!here || here.some(outcome => outcome.incomplete)) continue;
    const lenders = lendersAt(place, here);
    if (!settled.has(place.node)) {
      const applying = unique(here.map(outcome => outcome.schema));
      const most = site.maxFaults && Math.max(site.maxFaults - found.length, 0);
      for (const complaint of undeclaredAt({ ...place, lenders }, applying, site, most)) found.push(complaint);
    }
    const { node, path } = place;
    for (const key of Array.isArray(node.value) ? node.value.keys() : node.keys()) {
      // Most values are scalars, which need no node.
      const child = typeof (node.value as Record<Key, unknown>)[key] === 'object' ? node.child(key) : undefined;
      if (child && byValue.has(child))
        places.push({ node: child, path: [...path, key], lenders: subschemasOfAll(lenders, key) });
    }
  }
  return found;
}

const declaresAll = ({ at, evaluated, faults }: Outcome): boolean =>
  at.keys().length === 0 || (evaluated.length === at.keys().length && faults.length === 0);

function lendersAt({ lenders }: Place, outcomes: Outcome[]): readonly Schema[] {
  if (lenders.length === 0 && outcomes.every(outcome => outcome.lenders.length === 0)) return lenders;
  return reachable([...lenders, ...outcomes.flatMap(outcome => outcome.lenders)], possiblePartsOf);
}

function undeclaredAt(place: Place, applying: Schema[], site: JudgedValue, most: number | undefined): Complaint[] {
  const { node, lenders } = place;
  const all = [...applying, ...lenders];
  const declarer = applying.find(namesProperties);
  if (!declarer || all.some(isOpen) || all.some(hasLostProperties)) return [];
  const unknown = all.reduce(keysUnknownTo, node.keys());
  const homes = homesOf(unknown, applying, node);
  return unknown.slice(0, most).map(key => {
    const problem = `${nounOf(site)} property ${quote(key)} is not declared in the schema.`;
    const alternative = adviseOnAlternative(key, site, place);
    const reason = adviseOnReference(key, applying) || alternative?.advice;
    const advice = reason || adviseOnSlip(key, applying, node);
    return {
      node: node.child(key),
      message: problem + (advice || listNames(key, applying)),
      problem: advice ? undefined : problem,
      follows: () => (applying.some(schema => hasStrayProperty(schema, key)) ? 'structure' : undefined),
      cure: reason ? undefined : () => cureForKey(applying.filter(namesProperties), site),
      mendedAt: reason ? undefined : () => declarer.node,
      key,
      declaredNames: reason ? undefined : () => declaredNames(applying),
      isUndeclared: true,
      isExplained: advice !== '',
      rival: alternative?.rival,
      home: homes.get(key),
    };
  });
}

const namesProperties = (schema: Schema): boolean =>
  schema.required.length > 0 || schema.map('patternProperties').size > 0 || allowsAny(schema);

/** A schema that lists names only to forbid them says nothing about the others. */
function allowsAny(schema: Schema): boolean {
  return schema.propertyNames.some(name => {
    const property = schema.property(name);
    return !property?.rejectsAll && property?.sub('not')?.keywords.length !== 0;
  });
}

/** Indented too far, `allOf` passes for a property, and what it declares is lost. That has a structural finding. */
const hasBuriedKeyword = ({ node }: Schema): boolean => {
  const properties = node.get('properties');
  return isObject(properties) && COMPOSING.some(keyword => Array.isArray(properties[keyword]));
};

const hasLostProperties = (schema: Schema): boolean =>
  hasBuriedKeyword(schema) || (hasStrandedProperties(schema) && !schema.has('properties') && !schema.refers);

/** Before 3.1, a property that stands outside `properties` has a structural finding. */
const hasStrayProperty = ({ node, description }: Schema, key: string): boolean =>
  description.versionAt(node) < 3.1 && isObject(node.get(key)) && !description.grammar.fieldsOf('Schema').has(key);

const allowsRest = (rest: unknown): boolean => rest === true || isObject(rest);

const isOpen = (schema: Schema): boolean =>
  allowsRest(schema.get('additionalProperties')) || allowsRest(schema.get('unevaluatedProperties'));

function keysUnknownTo(keys: readonly string[], schema: Schema): readonly string[] {
  if (keys.length === 0 || (schema.refers && schema.keywords.length === 1)) return keys;
  const isNamed = (key: string): boolean => declares(schema, key) || schema.required.includes(key);
  return keys.filter(key => !isNamed(key) && discriminatorOf(schema)?.property !== key && !isDependedOn(schema, key));
}

const isDependedOn = (schema: Schema, key: string): boolean =>
  DEPENDENCIES.some(keyword => schema.has(keyword) && schema.node.child(keyword).has(key));

/**
 * Unknown keys may belong one level deeper, in the property that declares most of them:
 * one that is left blank, or else an absent one if it is required or most keys are unknown.
 */
function homesOf(unknown: readonly string[], applying: Schema[], object: Node): ReadonlyMap<string, string> {
  if (unknown.length === 0) return NO_HOMES;
  const areMost = unknown.length * 2 > object.keys().length;
  const isRequired = (name: string): boolean => applying.some(schema => schema.required.includes(name));
  const isVacant = (name: string): boolean =>
    object.get(name) === null || (!object.has(name) && (areMost || isRequired(name)));
  const vacant = applying.flatMap(schema => [...schema.map('properties')]).filter(([name]) => isVacant(name));
  const candidates = vacant.map(([name, property]) => {
    const parts = reachable([property], part => [...possiblePartsOf(part), ...subschemasAt(part, 0)]);
    return new Map(unknown.filter(key => parts.some(part => part.names(key))).map(key => [key, name]));
  });
  return candidates.sort((a, b) => b.size - a.size)[0] ?? NO_HOMES;
}

function adviseOnReference(key: string, applying: Schema[]): string {
  if (key === IGNORE) return ` To make an exception, put "${IGNORE}" beside the example, not in it.`;
  return key === '$ref' ? REFERENCE_ADVICE : adviseOnIgnoredSiblings(applying, key);
}

const declaredNames = (applying: Schema[]): string[] =>
  unique(applying.flatMap(schema => [...schema.propertyNames, ...schema.required]));

function adviseOnSlip(key: string, applying: Schema[], object: Node): string {
  const declared = declaredNames(applying);
  // A name that the object lacks is the likelier one to have been misspelt.
  const absent = declared.filter(name => !object.has(name));
  const meant = nearest(key, absent) ?? declared.find(name => object.has(name) && isRespelling(key, name));
  if (meant === undefined) return '';
  // Another key of the object may be nearer to that name.
  const strangers = object.keys().filter(other => !declared.includes(other));
  if (byNearness(meant, [key, ...strangers])[0] !== key) return '';
  return (
    didYouMean(key, [meant]) + (object.has(meant) ? ' The object has that too, so remove or declare this one.' : '')
  );
}

/** Two keys of one object that differ by a letter are often two things, as `height` and `weight` are. */
const isRespelling = (key: string, name: string): boolean =>
  name.length > SHORT_NAME &&
  key[0]?.toLowerCase() === name[0]?.toLowerCase() &&
  isOneSlip(key, name) &&
  nearest(key, [name]) === name;

function listNames(key: string, applying: Schema[]): string {
  const ranked = byNearness(key, unique(propertyNamesOf(applying)));
  const shown = ranked.map((name, rank) => (rank > NAMES_OFFERED ? name : quote(name)));
  return ranked.length === 0 ? '' : ` It declares ${listOf(shown, 'and', NAMES_OFFERED)}.`;
}

/** The author may have meant the alternative that declares the key, so we say what keeps the example from matching it. */
function adviseOnAlternative(
  key: string,
  site: JudgedValue,
  { node: object, path }: Place,
): { rival: string; advice: string } | undefined {
  const declared = (schema: Schema): number => object.keys().filter(name => schema.names(name)).length;
  const [rival] = schemasAlong([site.schema], path, possiblePartsOrHeirsOf)
    .filter(schema => schema.names(key))
    .sort((a, b) => declared(b) - declared(a));
  if (!rival) return undefined;
  const label = labelOfSchema(rival);
  const isNamed = label?.startsWith('"') && label !== labelOfSchema(unwrap(site.schema));
  const [fault] = new Validation(rival, object, site.direction).outcome.allFaults();
  const reason = fault
    ? `: ${fault.at === object ? 'it' : nameOfPart(fault.at)} ${fault.explain()}${plainCureFor(fault, site)}`
    : '.';
  const advice = ` It belongs to an alternative${isNamed ? `, ${label},` : ''} that this example does not match${reason}`;
  return { rival: label && isNamed ? label : advice, advice };
}

function nameOfPart({ key, parent }: Node): string {
  return typeof key === 'number' ? `item ${key} of ${quote(parent?.key)}` : quote(key);
}
