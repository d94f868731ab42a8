import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import type { Node } from '../document/node.js';
import { declarersOf, labelOfSchema } from '../schema/names.js';
import { schemaAt } from '../schema/schema.js';
import { isObject } from '../text/json.js';
import { listOf, quote } from '../text/wording.js';
import { type Complaint, withAdvice } from './complaint.js';
import type { JudgedValue } from './sites.js';

// Two keys may well be in some other schema by chance.
const TELLING_KEYS = 3;
const MANY_KEYS = 4;

interface Kin {
  members: Complaint[];
  reason: string;
}

/**
 * Makes one complaint of the stray keys of an object that came there together. Any other key keeps its own.
 * If they are most of the object, what it is `lacking` is part of the same mistake.
 */
export function joinStrangers(strays: Complaint[], lacking: Complaint[], object: Node, site: JudgedValue): Complaint[] {
  const all = [...lacking, ...strays];
  if (strays.length < 2) return all;
  const kin = site.isDefault
    ? { members: strays, reason: '' }
    : (asEntries(strays, object) ?? asBorrowed(strays, object, site.schema.description));
  const [first, ...others] = kin?.members ?? [];
  if (!kin || !first) return all;
  const names = unique(others.map(({ key }) => quote(key))).filter(name => name !== quote(first.key));
  if (names.length === 0) return all;
  const rest = strays.filter(stray => !kin.members.includes(stray));
  const [lack] = lacking;
  if (lack && (names.length + 1) * 2 > object.keys().length) {
    const advice = `Its keys ${listOf([quote(first.key), ...names])} do not fit the schema.${kin.reason}`;
    return [withAdvice(lack, advice), ...rest];
  }
  return [...lacking, withAdvice(first, `The same holds for ${listOf(names)}.${kin.reason}`), ...rest];
}

/** Nothing but unknown keys, whose values are objects: many, or of one shape. */
function asEntries(strays: Complaint[], object: Node): Kin | undefined {
  if (strays.length < object.keys().length || !strays.every(({ node }) => isObject(node.value))) return undefined;
  const shapes = unique(strays.map(({ node }) => [...node.keys()].sort().join()));
  if (shapes[0] === '' || (shapes.length > 1 && strays.length < MANY_KEYS)) return undefined;
  return { members: strays, reason: ' If the keys are names in a map, describe it with "additionalProperties".' };
}

const sizeOf = (schema: Node): number => schema.child('properties').keys().length;

/** The schema that declares most of the keys, and of several such the smallest. */
function likeliestOwner(strays: Complaint[], description: Description): Node | undefined {
  const counts = new Map<Node, number>();
  let most = 0;
  for (const { key = '' } of strays) {
    for (const schema of declarersOf(description).get(key) ?? []) {
      const count = (counts.get(schema) ?? 0) + 1;
      counts.set(schema, count);
      most = Math.max(most, count);
    }
  }
  return [...counts.keys()].filter(schema => counts.get(schema) === most).sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}

/** The keys that one other schema declares: the example may be of that, or the wrong schema be named. */
function asBorrowed(strays: Complaint[], object: Node, description: Description): Kin | undefined {
  const owner = likeliestOwner(strays, description);
  if (!owner) return undefined;
  const schema = schemaAt(owner, description);
  const members = strays.filter(({ key = '' }) => owner.child('properties').has(key));
  const isWhole = object.keys().every(key => schema.names(key));
  if (members.length < (isWhole ? 2 : TELLING_KEYS)) return undefined;
  const label = labelOfSchema(schema);
  return {
    members,
    reason: label?.startsWith('"') && members.length >= TELLING_KEYS ? ` A schema in ${label} declares them.` : '',
  };
}
