import { unique } from '../document/collections.js';
import { cached } from '../document/memo.js';
import type { Key } from '../text/json.js';
import { declares, possiblePartsOf, schemasAlong, unwrap } from './composition.js';
import { type Holder, holderOf, usesOf } from './holders.js';
import type { Schema } from './schema.js';

// Compositions that overlay one property deeper than this are not looked for.
const MAX_PATH = 8;
const TESTS = new Set(['not', 'if']);

/** One way outward from the schema that requires a name. */
interface Route {
  schema: Schema;
  /** From this schema's value to the object that must have the name. */
  path: Key[];
  /** The outermost schema passed that describes that object. */
  whole: Schema;
  /** The `oneOf` and `anyOf` lists passed, whose other branches do not apply. */
  rivals: ReadonlySet<Schema>;
  /** Under `not` and `if` a name is only tested for, so it may well be a rival's. */
  isTest: boolean;
}

export interface Undeclared {
  /** The schemas for the object where the name is missing. */
  schemas: Schema[];
  /** The compositions to blame, when the schema is not at fault by itself: it declares nothing, or is sound elsewhere. */
  users: Schema[];
}

/** Follows each use of the schema outward, to see whether in any of them nothing declares the name for the same object. */
export function findUndeclared(requirer: Schema, name: string): Undeclared | undefined {
  const start: Route = { schema: requirer, path: [], whole: requirer, rivals: new Set(), isTest: false };
  const seen = new Map<Schema, Set<string>>();
  const pending = [start];
  const lacking: Route[] = [];
  const deadEnds: Route[] = [];
  let isSoundSomewhere = false;
  for (let route = pending.pop(); route; route = pending.pop()) {
    const paths = cached(seen, route.schema, () => new Set<string>());
    const path = JSON.stringify(route.path);
    // With one use to blame, following the properties that hold the others would only cost time.
    const isSettled = route.path.length > MAX_PATH || (route.path.length > 1 && lacking.length > 0);
    if (paths.has(path)) deadEnds.push(route);
    else if (applying(route).some(schema => declares(schema, name))) isSoundSomewhere = true;
    else if (isSettled) lacking.push(route);
    else {
      const holders = usesOf(route.schema).map(use => holderOf(use, route.schema));
      if (holders.length === 0 && (isAlias(route.schema) || awaitsUse(route))) deadEnds.push(route);
      else if (holders.length === 0 || holders.includes(undefined)) lacking.push(route);
      for (const holder of holders) if (holder) pending.push(outward(route, holder));
    }
    paths.add(path);
  }
  const deadEnd = lacking.length === 0 && !isSoundSomewhere && deadEnds.find(route => !awaitsUse(route));
  if (deadEnd) lacking.push(deadEnd);
  if (lacking.length === 0) return undefined;
  const wholes = unique(lacking.map(route => route.whole));
  const isAtFault = wholes.some(whole => unwrap(whole) === requirer) || (!isSoundSomewhere && !awaitsUse(start));
  return {
    schemas: unique((isAtFault ? [requirer] : wholes).flatMap(schema => applying({ ...start, schema }))),
    users: isAtFault ? [] : wholes,
  };
}

function outward(route: Route, { schema, keyword, path: step }: Holder): Route {
  const path = [...step, ...route.path];
  const isBranch = keyword === 'oneOf' || keyword === 'anyOf';
  const rivals = isBranch ? schema.list(keyword).filter(branch => branch !== route.schema) : [];
  return {
    schema,
    path,
    whole: path.length === 0 ? schema : route.whole,
    rivals: rivals.length > 0 ? new Set([...route.rivals, ...rivals]) : route.rivals,
    isTest: route.isTest || TESTS.has(keyword),
  };
}

function applying({ schema, path, rivals, isTest }: Route): Schema[] {
  const possible = (outer: Schema): Schema[] => possiblePartsOf(outer).filter(part => isTest || !rivals.has(part));
  return schemasAlong([schema], path, possible);
}

/** A listed `$ref` and nothing more is another name for a schema, not a use of it. */
const isAlias = (schema: Schema): boolean => schema.refers && schema.keywords.length === 1;

/** A named schema that declares nothing and is not used yet: whatever it will be composed with may declare the name. */
const awaitsUse = (route: Route): boolean =>
  route.path.length === 0 && applying(route).every(schema => !schema.has('properties'));
