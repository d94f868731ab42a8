import { reachable, unique, uniqueBy } from '../../document/collections.js';
import { Node } from '../../document/node.js';
import { isDefined, type JsonType } from '../../text/json.js';
import { listOf, quote } from '../../text/wording.js';
import { admitsNull, declarationsOf, declares, possiblePartsOf } from '../composition.js';
import { commonTypes } from '../intersection.js';
import { describeTypes } from '../keywords.js';
import type { Schema } from '../schema.js';
import type { Outcome } from '../validation/outcome.js';
import { Validation } from '../validation/validation.js';
import { emptyRanges } from './bounds.js';

export const CLOSING_KEYWORDS = ['additionalProperties', 'unevaluatedProperties'];

/** A reason why no value satisfies some schemas together. */
export interface Clash {
  /** Equal for two clashes over the same thing. */
  topic: string;
  text: string;
  /** A keyword that clashes with whatever it does not know, and so is one fault however often it does. */
  catchAll?: { node: Node; name?: string };
  /** The keywords that take part. */
  parties: Party[];
}

type Party = { schema: Schema; node: Node };

const party = (schema: Schema, keyword: string): Party => ({ schema, node: schema.node.child(keyword) });

/** What keeps any value from satisfying the schemas' own keywords at one place. `schemas` holds all that apply there. */
export function clashesAmong(schemas: readonly Schema[], takesNull: boolean): Clash[] {
  const types = commonTypes(schemas);
  if (types?.length === 0) return takesNull ? [] : [typeClash(schemas)];
  const choice = choiceClash(schemas);
  if (choice) return [choice];
  const only = types?.filter(type => type !== 'null');
  // With a choice of types, bounds that rule out one still leave the others.
  const isOneType = !only || only.length === 1 || only.every(type => type === 'integer' || type === 'number');
  return isOneType ? [...rangeClashes(schemas, only), ...closedClashes(schemas, only)] : [];
}

function typeClash(schemas: readonly Schema[]): Clash {
  const typed = schemas.filter(schema => schema.types);
  const demands = unique(typed.map(({ types = [] }) => describeTypes(types)));
  const rest = typed.find(({ node }) => node.key === 'additionalProperties' && node.parent?.key !== 'properties');
  return {
    topic: 'type',
    catchAll: rest && { node: rest.node },
    text: `it must be ${listOf(demands)} at once${rest ? ', since "additionalProperties" applies to it too' : ''}`,
    parties: typed.map(schema => party(schema, 'type')),
  };
}

function choiceClash(schemas: readonly Schema[]): Clash | undefined {
  const chooser = schemas.find(schema => schema.allowedValues?.length);
  if (!chooser?.allowedValues) return undefined;
  const keywordOf = (schema: Schema): string => (schema.has('const') ? 'const' : 'enum');
  const rejections: Outcome[] = [];
  for (const value of chooser.allowedValues) {
    if (value === null && schemas.some(admitsNull)) return undefined;
    const node = new Node(value, chooser.node.file);
    const outcomes = schemas.map(schema => new Validation(schema, node).outcome);
    const rejecter = outcomes.find(outcome => outcome.faults.length > 0) ?? outcomes.find(outcome => !outcome.valid);
    if (!rejecter) return undefined;
    rejections.push(rejecter);
  }
  const involved = unique([chooser, ...rejections.map(({ schema }) => schema)]);
  const placeOf = (schema: Schema): Node => (schema.allowedValues ? schema.node.child(keywordOf(schema)) : schema.node);
  const parties = involved.map(schema => ({ schema, node: placeOf(schema) }));
  const lists = involved.map(schema => schema.allowedValues);
  if (lists.length > 1 && lists.every(isDefined)) {
    const choices = lists.map(list => `[${listOf(list.map(quote), 'or', 4)}]`);
    return { topic: 'choice', text: `the allowed values ${listOf(choices)} have nothing in common`, parties };
  }
  const reason = `${quote(chooser.allowedValues[0])} ${rejections[0]?.allFaults()[0]?.explain()}`;
  const text = `no value of "${keywordOf(chooser)}" meets the other constraints: ${reason.replace(/, but .*|\.$/s, '')}`;
  return { topic: 'choice', text, parties };
}

function rangeClashes(schemas: readonly Schema[], types: JsonType[] | undefined): Clash[] {
  return emptyRanges(schemas, types).map(({ type, lower, upper, text }) => ({
    topic: `range of ${type === 'integer' ? 'number' : type}`,
    text,
    parties: [lower, upper].map(({ schema, keyword }) => party(schema, keyword)),
  }));
}

const mayForbid = (schema: Schema): boolean =>
  CLOSING_KEYWORDS.some(keyword => schema.get(keyword) === false) ||
  schema.has('patternProperties') ||
  schema.propertyNames.some(name => schema.property(name)?.rejectsAll);

/** One clash for each name that one schema requires and another forbids. */
function closedClashes(schemas: readonly Schema[], types: JsonType[] | undefined): Clash[] {
  if ((types && !types.includes('object')) || !schemas.some(mayForbid)) return [];
  const demands = schemas.flatMap(schema => schema.required.map(name => ({ schema, name })));
  return uniqueBy(demands, ({ name }) => name).flatMap(({ schema: requirer, name }) => {
    const schema = schemas.find(candidate => forbidderOf(candidate, name));
    const node = schema && forbidderOf(schema, name);
    if (!node) return [];
    const text = `${quote(name)} is required, but "${node.key === name ? 'properties' : node.key}" forbids it`;
    const demand = { schema: requirer, node: requiredEntry(requirer, name) };
    return [{ topic: `required ${name}`, text, catchAll: { node, name }, parties: [{ schema, node }, demand] }];
  });
}

export function requiredEntry({ node }: Schema, name: string): Node {
  const list = node.child('required');
  return list.items().find(entry => entry.value === name) ?? list;
}

/** The `false` by which the schema itself forbids a key, if it surely does. */
export function forbidderOf(schema: Schema, key: string): Node | undefined {
  const banned = declarationsOf(schema, key).find(member => member.rejectsAll);
  if (banned) return banned.node;
  const isClosed = schema.get('additionalProperties') === false;
  if (isClosed && !declares(schema, key)) return schema.node.child('additionalProperties');
  if (schema.get('unevaluatedProperties') !== false) return undefined;
  const takesAnyKey = (part: Schema): boolean =>
    CLOSING_KEYWORDS.some(keyword => part.has(keyword) && part.get(keyword) !== false);
  const isEvaluated = reachable([schema], possiblePartsOf).some(part => declares(part, key) || takesAnyKey(part));
  return isEvaluated ? undefined : schema.node.child('unevaluatedProperties');
}
