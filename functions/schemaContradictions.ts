import { groupBy, unique } from '../lib/document/collections.js';
import type { Finding } from '../lib/document/node.js';
import { schemasWith, valueSchemasWith } from '../lib/schema/all.js';
import { conjunction, declares, unwrap } from '../lib/schema/composition.js';
import { describeTypes, fitsTypes } from '../lib/schema/keywords.js';
import { branchName, countingNote, propertyNamesOf } from '../lib/schema/names.js';
import { emptyRanges, emptySizeRange, LOWER_BOUND_KEYWORDS } from '../lib/schema/satisfiability/bounds.js';
import { CLOSING_KEYWORDS, forbidderOf, requiredEntry } from '../lib/schema/satisfiability/clashes.js';
import { foreignBranches } from '../lib/schema/satisfiability/foreign-branches.js';
import { identicalBranches } from '../lib/schema/satisfiability/identical-branches.js';
import { endlessRequirements } from '../lib/schema/satisfiability/recursion.js';
import type { Schema } from '../lib/schema/schema.js';
import { isAmong } from '../lib/schema/validation/values.js';
import { defineCheck } from '../lib/spectral/check.js';
import { isObject, typeOf } from '../lib/text/json.js';
import { count, didYouMean, listOf, quote } from '../lib/text/wording.js';

/** Reports schemas that contradict themselves. */
export default defineCheck({
  name: 'schemaContradictions',
  *check({ description }) {
    for (const schema of valueSchemasWith(description, ...LOWER_BOUND_KEYWORDS, 'minContains')) yield* bounds(schema);
    for (const schema of schemasWith(description, 'const')) yield* constant(schema);
    for (const schema of schemasWith(description, 'required')) yield* forbiddenNames(schema);
    for (const schema of schemasWith(description, 'oneOf', 'anyOf')) yield* typeBesideBranches(schema);
    yield* twinsOnce(schemasWith(description, 'oneOf').flatMap(twinBranches));
    for (const { schema, name } of endlessRequirements(description)) {
      const problem = `${quote(name)} is required and leads back to this schema, so no value ever ends.`;
      yield requiredEntry(schema, name).finding(`${problem} Make it optional or nullable.`);
    }
  },
});

function bounds(schema: Schema): Finding[] {
  const contained = schema.has('contains') ? emptySizeRange([schema], 'Contains', 'array') : [];
  return [...emptyRanges([schema], schema.types), ...contained].map(({ lower, text }) =>
    schema.node.child(lower.keyword).finding(`The bounds allow no value: ${text}.`),
  );
}

function constant(schema: Schema): Finding[] {
  const node = schema.node.child('const');
  const { value } = node;
  if (schema.types && !fitsTypes(typeOf(value), schema.types) && !(value === null && schema.nullable)) {
    return [node.finding(`"const" is ${quote(value)}, but "type" asks for ${describeTypes(schema.types)}.`)];
  }
  const choices = schema.get('enum');
  if (!Array.isArray(choices) || isAmong(value, choices)) return [];
  return [node.finding(`"const" is ${quote(value)}, which "enum" does not list.`)];
}

function typeBesideBranches(schema: Schema): Finding[] {
  const union = foreignBranches(schema);
  if (!union) return [];
  const problem = `"type" asks for ${describeTypes(schema.types ?? [])}, but each branch of "${union.keyword}" for ${describeTypes(union.types)}.`;
  const advice = schema.types?.includes('array')
    ? `For a list of them, move "${union.keyword}" into "items". Otherwise remove "type".`
    : 'Remove "type", or make it a branch of its own.';
  return [schema.node.child('type').finding(`${problem} ${advice}`)];
}

function forbiddenNames(schema: Schema): Finding[] {
  if (schema.types && !schema.types.includes('object')) return [];
  const isClosed = CLOSING_KEYWORDS.some(keyword => schema.get(keyword) === false) || schema.has('patternProperties');
  const properties = schema.node.get('properties');
  const suspects = schema.required.filter(name => isClosed || (isObject(properties) && properties[name] === false));
  if (suspects.length === 0) return [];
  const names = suspects.filter(name => forbidderOf(schema, name));
  // A keyword that overlooks what the schema inherits is one fault, however many names it hits.
  const isInherited = (name: string): boolean =>
    !declares(schema, name) && conjunction(schema).some(part => declares(part, name));
  const inherited = names.filter(isInherited);
  if (inherited.length < 2) return forbiddenBy(schema, names);
  const findings = forbiddenBy(
    schema,
    names.filter(name => !inherited.includes(name)),
  );
  const message = `${listOf(inherited.map(quote))} are required, but "additionalProperties: false" forbids them: it does not see inherited properties.`;
  return [...findings, schema.node.child('additionalProperties').finding(message)];
}

/** One finding for each keyword, on the first name that it forbids. */
function forbiddenBy(schema: Schema, names: string[]): Finding[] {
  return [...groupBy(names, name => forbidderOf(schema, name)).values()].map(([first, ...others]) => {
    const { node, message } = forbiddenName(schema, first);
    return node.finding(others.length === 0 ? message : `${message} The same holds for ${listOf(others.map(quote))}.`);
  });
}

function forbiddenName(schema: Schema, name: string): Finding {
  const forbidder = forbidderOf(schema, name);
  const cause =
    forbidder?.parent === schema.node
      ? `"${forbidder.key}: false" forbids it. Add it to "properties" here`
      : 'its schema is "false". Allow it';
  const problem = `${quote(name)} is required, but ${cause}, or drop it from "required".`;
  return requiredEntry(schema, name).finding(problem + didYouMean(name, propertyNamesOf([schema])));
}

interface Twin extends Finding {
  /** The schemas that the two branches are or name. */
  pair: [Schema, Schema];
}

/** Two schemas that are alike are one mistake, however many unions list them. */
function twinsOnce(twins: Twin[]): Finding[] {
  const byFirst = [...groupBy(twins, twin => (twin.pair[0] === twin.pair[1] ? twin : twin.pair[0])).values()];
  return byFirst
    .flatMap(group => [...groupBy(group, ({ pair }) => pair[1]).values()])
    .map(([{ node, message }, ...others]) =>
      node.finding(
        others.length > 0 ? `${message} The two also meet in ${count(others.length, 'other union')}.` : message,
      ),
    );
}

function twinBranches(schema: Schema): Twin[] {
  const [set, ...further] = identicalBranches(schema);
  if (!set) return [];
  const [first, second, ...others] = set;
  const twins = listOf(unique([first, ...others].map(branch => branchName(branch, schema.list('oneOf')))));
  const problem = `This branch of "oneOf" is identical to ${twins}, so a value that matches it is rejected.`;
  const more = further.length > 0 ? ` It has ${count(further.length, 'more set')} of identical branches.` : '';
  const advice = 'Titles, descriptions and examples do not count: tell them apart, keep one, or use "anyOf".';
  const finding = second.node.finding(`${problem} ${advice}${countingNote(twins)}${more}`);
  return [{ ...finding, pair: [unwrap(first), unwrap(second)] }];
}
