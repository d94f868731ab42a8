import { groupBy, unique } from '../../document/collections.js';
import { Node } from '../../document/node.js';
import { isDefined, type JsonType } from '../../text/json.js';
import { listOf, quote, withArticle } from '../../text/wording.js';
import { admitsNull } from '../composition.js';
import { commonTypes } from '../intersection.js';
import type { Schema } from '../schema.js';
import { Validation } from '../validation/validation.js';
import { emptyRanges } from './bounds.js';
import { forbidderOf } from './closed.js';

/** A reason why no value satisfies some schemas together. */
export interface Clash {
  /** Equal for two clashes over the same thing. */
  topic: string;
  text: string;
  /** A keyword that clashes with whatever it does not know, and so is one fault however often it does. */
  catchAll?: { node: Node; name?: string };
  /** The keywords that take part. */
  parties: { schema: Schema; node: Node }[];
}

const party = (schema: Schema, keyword: string): Clash['parties'][number] => ({
  schema,
  node: schema.node.child(keyword),
});

/** What keeps any value from satisfying the schemas' own keywords at one place. `schemas` holds all that apply there. */
export function clashesAmong(schemas: readonly Schema[], takesNull: boolean): Clash[] {
  const types = commonTypes(schemas);
  if (types?.length === 0) return takesNull ? [] : [typeClash(schemas)];
  const choice = choiceClash(schemas);
  if (choice) return [choice];
  const only = types?.filter(type => type !== 'null');
  // With a choice of types, bounds that rule out one still leave the others.
  const isOneType =
    only === undefined || only.length === 1 || only.every(type => type === 'integer' || type === 'number');
  return isOneType ? [...rangeClashes(schemas, only), ...closedClashes(schemas, only)] : [];
}

function typeClash(schemas: readonly Schema[]): Clash {
  const typed = schemas.filter(schema => schema.types);
  const demands = unique(typed.map(({ types = [] }) => listOf(types.map(withArticle), 'or')));
  const rest = typed.find(({ node }) => node.key === 'additionalProperties' && node.parent?.key !== 'properties');
  return {
    topic: 'type',
    catchAll: rest && { node: rest.node },
    text: `it must be ${listOf(demands)} at once${rest ? ', since "additionalProperties" applies to it too' : ''}`,
    parties: typed.map(schema => party(schema, 'type')),
  };
}

function choiceClash(schemas: readonly Schema[]): Clash | undefined {
  const [chooser] = schemas.filter(schema => schema.allowedValues?.length);
  if (!chooser?.allowedValues) return undefined;
  const keywordOf = (schema: Schema): string => (schema.has('const') ? 'const' : 'enum');
  const rejections: { schema: Schema; reason(): string }[] = [];
  for (const value of chooser.allowedValues) {
    if (value === null && schemas.some(admitsNull)) return undefined;
    const node = new Node(value, chooser.node.file);
    const outcomes = schemas.map(schema => new Validation(schema, node).outcome);
    const rejecter = outcomes.find(outcome => outcome.faults.length > 0) ?? outcomes.find(outcome => !outcome.valid);
    if (!rejecter) return undefined;
    rejections.push({ schema: rejecter.schema, reason: () => `${quote(value)} ${rejecter.allFaults()[0]?.explain()}` });
  }
  const rejecters = unique(rejections.map(({ schema }) => schema));
  const lists = unique([chooser, ...rejecters]).map(schema => schema.allowedValues);
  const text =
    lists.every(isDefined) && lists.length > 1
      ? `the allowed values ${listOf(lists.map(list => `[${listOf(list.map(quote), 'or', 4)}]`))} have nothing in common`
      : `no value of "${keywordOf(chooser)}" meets the other constraints: ${rejections[0]?.reason().replace(/, but .*|\.$/s, '')}`;
  const parties = unique([chooser, ...rejecters]).map(schema =>
    schema.allowedValues ? party(schema, keywordOf(schema)) : { schema, node: schema.node },
  );
  return { topic: 'choice', text, parties };
}

function rangeClashes(schemas: readonly Schema[], types: JsonType[] | undefined): Clash[] {
  return emptyRanges(schemas, types).map(({ type, lower, upper, text }) => ({
    topic: `range of ${type === 'integer' ? 'number' : type}`,
    text,
    parties: [lower, upper].map(({ schema, keyword }) => party(schema, keyword)),
  }));
}

/** One clash for each name that one schema requires and another forbids. */
function closedClashes(schemas: readonly Schema[], types: JsonType[] | undefined): Clash[] {
  if (types && !types.includes('object')) return [];
  const demands = schemas.flatMap(schema => schema.required.map(name => ({ schema, name })));
  return [...groupBy(demands, ({ name }) => name)].flatMap(([name, [{ schema: requirer }]]) =>
    schemas
      .flatMap(schema => {
        const node = forbidderOf(schema, name);
        if (!node) return [];
        const text = `${quote(name)} is required, but "${node.key === name ? 'properties' : node.key}" forbids it`;
        return [
          {
            topic: `required ${name}`,
            text,
            catchAll: { node, name },
            parties: [
              { schema, node },
              { schema: requirer, node: requiredEntry(requirer, name) },
            ],
          },
        ];
      })
      .slice(0, 1),
  );
}

export function requiredEntry({ node }: Schema, name: string): Node {
  const list = node.child('required');
  return list.items().find(entry => entry.value === name) ?? list;
}
