import { cached } from '../../document/memo.js';
import { fingerprint } from '../../text/json.js';
import { count } from '../../text/wording.js';
import { itemSchemasOf } from '../composition.js';
import type { Schema } from '../schema.js';
import type { Outcome } from './outcome.js';
import type { Check, Validation } from './validation.js';
import { checkSize } from './values.js';

const itemsOf = (outcome: Outcome): unknown[] => outcome.at.value as unknown[];

export const checkArray: Check = (outcome, validation) => {
  checkSize(outcome, 'Items', itemsOf(outcome).length, 'item');
  const { leading, rest } = itemSchemasOf(outcome.schema);
  for (let index = 0; index < itemsOf(outcome).length; index++) {
    const schema = leading[index] ?? rest;
    if (schema) checkItem(outcome, validation, index, schema);
  }
  checkContains(outcome, validation);
  if (outcome.schema.get('uniqueItems') === true) checkUnique(outcome);
};

function checkItem(outcome: Outcome, validation: Validation, index: number, schema: Schema): void {
  outcome.markEvaluated(index);
  outcome.include(validation.enter(schema, outcome.at.child(index)));
}

const checkContains: Check = (outcome, validation) => {
  const { schema, at } = outcome;
  const wanted = schema.sub('contains');
  if (!wanted) return;
  const results = at.items().map(item => validation.enter(wanted, item));
  const matching = results.filter(result => result.valid);
  for (const [index, result] of results.entries()) if (result.valid) outcome.markEvaluated(index);
  outcome.doubtful ||= matching.some(result => result.doubtful);
  const [min, max] = [schema.number('minContains') ?? 1, schema.number('maxContains') ?? Infinity];
  const explain = (side: string, limit: number): string =>
    `must have at ${side} ${count(limit, 'item')} matching "contains", but has ${matching.length}.`;
  if (matching.length < min)
    outcome.fail('other', schema.has('minContains') ? 'minContains' : 'contains', () => explain('least', min));
  if (matching.filter(result => result.certain).length > max)
    outcome.fail('other', 'maxContains', () => explain('most', max));
};

function checkUnique(outcome: Outcome): void {
  const firstSeen = new Map<string, number>();
  for (const [index, at] of outcome.at.items().entries()) {
    // Integers beyond 2^53 arrive rounded, so two that are equal here may differ as written.
    if (Number.isInteger(at.value) && !Number.isSafeInteger(at.value)) continue;
    const first = cached(firstSeen, fingerprint(at.value), () => index);
    if (first !== index)
      outcome.fail('other', 'uniqueItems', () => `repeats item ${first}, but the items must be unique.`, { at });
  }
}

/** Runs last, since it sees what every other keyword and subschema has dealt with. */
export const checkUnevaluatedItems: Check = (outcome, validation) => {
  const rest = outcome.schema.sub('unevaluatedItems');
  if (!rest) return;
  for (const index of outcome.unevaluated(itemsOf(outcome).keys())) checkItem(outcome, validation, index, rest);
};
