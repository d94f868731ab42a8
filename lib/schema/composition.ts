import { reachable } from '../document/collections.js';
import { isListing } from '../document/labels.js';
import { memoize } from '../document/memo.js';
import { isDefined, isObject, type Key } from '../text/json.js';
import { constraintsOf, words } from './keywords.js';
import { patternFor } from './pattern/pattern.js';
import type { Schema } from './schema.js';

const COMPOSING = new Set(words('$ref $dynamicRef allOf oneOf anyOf if then else dependentSchemas dependencies'));

/** Most schemas are not, and asking this first spares the lists and caches below. */
const isComposed = (schema: Schema): boolean => schema.keywords.some(keyword => COMPOSING.has(keyword));

/** The schemas that always apply with this one, one step away. */
export const partsOf = (schema: Schema): Schema[] =>
  isComposed(schema) ? [schema.target, schema.dynamicTarget, ...schema.list('allOf')].filter(isDefined) : [];

export const branchesOf = (schema: Schema): Schema[] => [...schema.list('oneOf'), ...schema.list('anyOf')];

/** The schemas of `dependentSchemas`, and of its older spelling, by the key that brings them in. */
export function dependentsOf(schema: Schema): [string, Schema][] {
  if (!schema.has('dependentSchemas') && !schema.has('dependencies')) return [];
  const dependents = [...schema.map('dependentSchemas'), ...schema.map('dependencies')];
  return dependents.filter(([, dependent]) => !Array.isArray(dependent.node.value));
}

/** Every schema that may apply to the same value as this one, one step away. */
export function possiblePartsOf(schema: Schema): Schema[] {
  if (!isComposed(schema)) return [];
  const conditionals = [schema.sub('if'), schema.sub('then'), schema.sub('else')].filter(isDefined);
  const dependents = dependentsOf(schema).map(([, dependent]) => dependent);
  return [...partsOf(schema), ...branchesOf(schema), ...conditionals, ...dependents];
}

/** The schema and all that always apply with it, through `$ref` and `allOf`. */
export const conjunction = (schema: Schema): readonly Schema[] => (isComposed(schema) ? withParts(schema) : [schema]);

const withParts = memoize((schema: Schema) => reachable([schema], partsOf));

/** A schema with a name of its own is itself even if it adds nothing to its base: a discriminator can select it. */
const isNamed = ({ visit }: Schema): boolean =>
  visit?.uses.some(use => use.field === '$ref' || isListing(use)) ?? false;

/** The schema that a bare `$ref`, or an inline `allOf` around one member, stands for. */
export function unwrap(schema: Schema): Schema {
  const chain = reachable([schema], link => {
    const parts = partsOf(link);
    return parts.length === 1 && constraintsOf(link).length === 1 && (link.refers || !isNamed(link)) ? parts : [];
  });
  return chain.at(-1) ?? schema;
}

/** Whether the schema takes null whatever it is composed of, as its author means by `nullable`. */
export function admitsNull(schema: Schema): boolean {
  return schema.nullable || schema.list('allOf').some(member => member.nullable && constraintsOf(member).length === 0);
}

/** All that always applies to a property by the schemas' own `properties`. */
export const propertySchemas = (schemas: readonly Schema[], name: string): Schema[] =>
  schemas.flatMap(schema => schema.property(name) ?? []).flatMap(conjunction);

/** The subschemas that `properties` and `patternProperties` give to a key. */
export function declarationsOf(schema: Schema, key: string): Schema[] {
  const named = schema.property(key);
  const found = named ? [named] : [];
  if (!schema.has('patternProperties')) return found;
  for (const [source, member] of schema.map('patternProperties')) {
    if (patternFor(source, schema).test(key) === true) found.push(member);
  }
  return found;
}

/** Whether the schema declares the key, or may do so where we cannot see. */
export function declares(schema: Schema, key: string): boolean {
  if (schema.names(key) || schema.isIncomplete) return true;
  if (!schema.has('patternProperties')) return false;
  return [...schema.map('patternProperties').keys()].some(source => patternFor(source, schema).test(key) !== false);
}

/** The schemas of the leading items, and the one for the rest, in the spelling of any draft. */
export function itemSchemasOf(schema: Schema): { leading: readonly Schema[]; rest: Schema | undefined } {
  if (Array.isArray(schema.get('items'))) return { leading: schema.list('items'), rest: schema.sub('additionalItems') };
  return { leading: schema.list('prefixItems'), rest: schema.sub('items') };
}

/** The subschemas that one schema gives to a property or an item. */
export function subschemasAt(schema: Schema, key: Key): Schema[] {
  if (typeof key === 'number') {
    const { leading, rest } = itemSchemasOf(schema);
    return [leading[key] ?? rest].filter(isDefined);
  }
  const declared = declarationsOf(schema, key);
  const isRest = declared.length === 0 && isObject(schema.get('additionalProperties'));
  return isRest ? [schema.sub('additionalProperties')].filter(isDefined) : declared;
}

/** The subschemas that any of these schemas gives to a property or an item. */
export function subschemasOfAll(schemas: readonly Schema[], key: Key): Schema[] {
  const found: Schema[] = [];
  // `flatMap` takes several times as long, and this runs for each property of a description.
  for (const schema of schemas) found.push(...subschemasAt(schema, key));
  return found;
}

/** The schemas for the value at `path` below these, where `expand` says what applies along with each schema. */
export function schemasAlong(
  starts: readonly Schema[],
  path: readonly Key[],
  expand: (schema: Schema) => Iterable<Schema>,
): Schema[] {
  let schemas = reachable(starts, expand);
  for (const key of path) schemas = reachable(subschemasOfAll(schemas, key), expand);
  return schemas;
}

/** Whether the schema is the `items` of an array, and the `properties` meant for it stand beside it. */
export const hasStrandedProperties = ({ node: { key, parent } }: Schema): boolean =>
  key === 'items' && parent?.get('type') === 'array' && parent.child('properties').keys().length > 0;
