import { isDefined, isObject } from '../../text/json.js';
import { listOf, quote } from '../../text/wording.js';
import { constraintsOf } from '../keywords.js';
import type { Schema } from '../schema.js';
import type { Check } from './validation.js';

export const checkIf: Check = (outcome, validation) => {
  const { schema, at } = outcome;
  const condition = schema.sub('if');
  if (!condition) return;
  const result = validation.apply(condition, at);
  const [then, otherwise] = [schema.sub('then'), schema.sub('else')];
  if (!result.valid) {
    // The key that the condition tests is no slip, whatever its value.
    outcome.lend([condition]);
    if (otherwise) outcome.include(validation.apply(otherwise, at));
    return;
  }
  outcome.include(result);
  // When we cannot be sure of the condition, either way out will do.
  const ways = (result.doubtful ? [then, otherwise] : [then]).map(way => way && validation.apply(way, at));
  const taken = ways.every(way => way?.valid === false) ? ways.slice(0, 1) : ways.filter(way => way?.valid);
  for (const way of taken.filter(isDefined)) outcome.include(way);
  if (result.doubtful) outcome.lend([then, otherwise].filter(isDefined));
};

export const checkNot: Check = (outcome, validation) => {
  const { schema, at } = outcome;
  const excluded = schema.sub('not');
  if (!excluded) return;
  const result = validation.apply(excluded, at);
  if (result.valid && result.doubtful) outcome.doubtful = true;
  if (!result.certain) return;
  const [name, ...others] = isObject(at.value) ? excludedNames(excluded) : [];
  if (name === undefined) {
    const shown = typeof at.value === 'object' && at.value !== null ? '' : `, as ${quote(at.value)} does`;
    outcome.fail('other', 'not', () => `must not match the schema under "not"${shown}.`);
    return;
  }
  const company = others.length > 0 ? ` together with ${listOf(others.map(quote))}` : '';
  outcome.fail('forbidden', 'not', () => `is not allowed${company}, by the schema under "not".`, {
    at: at.child(name),
  });
};

/** The keys that `not: { required: [...] }` forbids together. */
const excludedNames = (schema: Schema): readonly string[] =>
  constraintsOf(schema).every(keyword => keyword === 'required' || keyword === 'type') ? schema.required : [];
