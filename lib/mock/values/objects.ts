import { unique } from '../../document/collections.js';
import { conjunction, declarationsOf, subschemasAt } from '../../schema/composition.js';
import { UNSENT_IN } from '../../schema/direction.js';
import type { Schema } from '../../schema/schema.js';
import { isObject, isString, type JsonObject, setKey, stringsIn } from '../../text/json.js';
import { type Choice, recurs, withParts } from './choice.js';
import { textsMatching } from './patterns.js';
import { below, fits, type Maker, NONE, type Spot, sizeRange } from './task.js';

const MAP_SIZE = 2;
const MAX_KEY_TRIES = 20;

/** All the declared properties that can be made, and no others unless the object is a map. */
export function makeObject(choice: Choice, outside: Spot, maker: Maker): JsonObject | typeof NONE {
  const { parts, tags } = choice;
  const spot = { ...outside, outer: [...outside.outer, ...parts] };
  const given = isObject(spot.given) ? spot.given : undefined;
  const required = new Set([...parts.flatMap(part => part.required), ...tags.keys()]);
  const declared = unique(parts.flatMap(part => part.propertyNames));
  const [least, most] = sizeRange(parts, 'Properties');
  const schemasOf = (name: string): Schema[] => parts.flatMap(part => subschemasAt(part, name));
  const isMarked = (name: string, keyword: string): boolean =>
    withParts(schemasOf(name)).some(part => part.get(keyword) === true);
  const isUnsent = (name: string): boolean => isMarked(name, UNSENT_IN[maker.settings.direction]);
  const values = new Map<string, unknown>();

  /** Whether the object has the property now, and those that it brings with it. */
  function add(name: string): boolean {
    if (values.has(name) || isUnsent(name)) return true;
    if (values.size >= most || !isAllowed(name, parts)) return false;
    const sent = given && Object.hasOwn(given, name) ? given[name] : undefined;
    const inner = below(spot, name, sent);
    const schemas = schemasOf(name);
    if (recurs(schemas, spot) && sent === undefined) inner.isBare = true;
    const isFree = sent !== undefined && schemas.length === 0;
    const value = tags.get(name) ?? (isFree ? sent : maker.make(schemas, inner));
    if (value === NONE) return false;
    values.set(name, value);
    if (dependentsOf(name, parts).every(add)) return true;
    values.delete(name);
    return false;
  }

  for (const name of required) if (!add(name) && !maker.isLenient) return NONE;
  const isFull = !spot.isBare && spot.depth < maker.fullDepth;
  const shunned = shunnedNames(choice, spot);
  if (given) {
    const isSetByServer = (name: string): boolean =>
      isMarked(name, 'readOnly') || withParts(schemasOf(name)).some(part => part.has('default'));
    const isOpen = declared.length === 0 || isMap(parts);
    for (const name of Object.keys(given)) if (isOpen || declared.includes(name)) add(name);
    for (const name of declared) if (isSetByServer(name) && !recurs(schemasOf(name), spot)) add(name);
  } else if (isFull) {
    for (const name of declared) if (!shunned.has(name) && !recurs(schemasOf(name), spot)) add(name);
  }
  for (const name of declared) if (values.size < least) add(name);
  const size = Math.max(least, isFull && !given && declared.length === 0 && isMap(parts) ? MAP_SIZE : 0);
  for (let index = 0; values.size < size && index < values.size + MAX_KEY_TRIES; index++) {
    const name = keyFor(index, parts, spot, maker);
    if (name !== undefined && (values.size < least || !recurs(schemasOf(name), spot))) add(name);
  }

  const object: JsonObject = {};
  for (const name of unique([...declared, ...values.keys()]))
    if (values.has(name)) setKey(object, name, values.get(name));
  return object;
}

const isMap = (parts: Schema[]): boolean =>
  parts.some(part => part.has('patternProperties') || (part.get('additionalProperties') ?? false) !== false);

function isAllowed(name: string, parts: Schema[]): boolean {
  return parts.every(part => {
    const names = part.sub('propertyNames');
    if (names && !fits([names], name)) return false;
    return part.get('additionalProperties') !== false || declarationsOf(part, name).length > 0;
  });
}

const dependentsOf = (name: string, parts: Schema[]): string[] =>
  parts.flatMap(({ node }) =>
    ['dependentRequired', 'dependencies'].flatMap(keyword => stringsIn(node.child(keyword).get(name))),
  );

/** Without these, the object does not match what it must not. */
function shunnedNames({ rivals, excluded, parts }: Choice, { varies }: Spot): Set<string> {
  const needed = parts.flatMap(part => part.required);
  const isPlainList = (rival: Schema): boolean => !rival.has('properties') && !rival.refers;
  const others = [
    ...excluded,
    ...excluded.flatMap(one => one.list('anyOf')),
    ...rivals.filter(rival => varies || isPlainList(rival)),
  ];
  return new Set(
    others.flatMap(other =>
      conjunction(other)
        .flatMap(part => part.required)
        .filter(name => !needed.includes(name))
        .slice(-1),
    ),
  );
}

function keyFor(index: number, parts: Schema[], spot: Spot, maker: Maker): string | undefined {
  const { random, lifelike } = maker.settings;
  const patterns = parts.flatMap(part => [...part.map('patternProperties').keys()]);
  const names = parts.flatMap(part => part.sub('propertyNames') ?? []);
  const usual = lifelike?.forText('word', undefined, random) ?? `property${index + 1}`;
  if (patterns.length > 0)
    return textsMatching(patterns[index % patterns.length] as string, 1, 20, random).next().value;
  if (fits(names, usual)) return usual;
  const key = maker.make(names, { ...below(spot, 'key'), varies: index > 0 });
  return isString(key) ? key : undefined;
}
