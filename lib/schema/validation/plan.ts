import { cached } from '../../document/memo.js';
import type { JsonType } from '../../text/json.js';
import { KEYWORDS_BY_TYPE } from '../keywords.js';
import type { Schema } from '../schema.js';
import { checkArray, checkUnevaluatedItems } from './arrays.js';
import { checkBranches } from './branches.js';
import { checkIf, checkNot } from './conditions.js';
import { checkObject, checkUnevaluatedProperties } from './objects.js';
import type { Check } from './validation.js';
import { checkChoices, checkFormat, checkNumber, checkString } from './values.js';

const checkParts: Check = (outcome, validation) => {
  const { schema, at } = outcome;
  const apply = (part: Schema | undefined): void => part && outcome.include(validation.apply(part, at));
  apply(schema.target);
  apply(validation.dynamicTargetOf(schema));
  schema.list('allOf').forEach(apply);
};

interface Step {
  check: Check;
  keywords: string[];
  /** The types of value that the keywords constrain; all if not given. */
  types?: JsonType[];
  /** Whether it applies further schemas to the same value. */
  composes?: boolean;
}

/** In order: `unevaluated*` must see what all the others have dealt with. */
const STEPS: Step[] = [
  { check: checkChoices, keywords: ['const', 'enum'] },
  { check: checkParts, keywords: ['$ref', '$dynamicRef', 'allOf'], composes: true },
  { check: checkFormat, keywords: ['format'], types: ['string', 'integer', 'number'] },
  { check: checkString, keywords: KEYWORDS_BY_TYPE.string, types: ['string'] },
  { check: checkNumber, keywords: KEYWORDS_BY_TYPE.number, types: ['integer', 'number'] },
  { check: checkArray, keywords: KEYWORDS_BY_TYPE.array, types: ['array'] },
  { check: checkObject, keywords: KEYWORDS_BY_TYPE.object, types: ['object'] },
  { check: checkBranches, keywords: ['oneOf', 'anyOf'], composes: true },
  { check: checkIf, keywords: ['if'], composes: true },
  { check: checkNot, keywords: ['not'], composes: true },
  { check: checkUnevaluatedItems, keywords: ['unevaluatedItems'], types: ['array'] },
  { check: checkUnevaluatedProperties, keywords: ['unevaluatedProperties'], types: ['object'] },
];

const BITS = new Map<string, number>();
for (const [index, { keywords }] of STEPS.entries()) {
  for (const keyword of keywords) BITS.set(keyword, (BITS.get(keyword) ?? 0) | (1 << index));
}

/** The steps that a schema's keywords call for. */
export interface KeywordPlan {
  steps: readonly Step[];
  composes: boolean;
}

// One plan for each set of steps, of which there are few.
const PLANS = new Map<number, KeywordPlan>();

export function planFor({ keywords }: Schema): KeywordPlan {
  let bits = 0;
  for (const keyword of keywords) bits |= BITS.get(keyword) ?? 0;
  return cached(PLANS, bits, planOf);
}

function planOf(bits: number): KeywordPlan {
  const steps = STEPS.filter((_, index) => bits & (1 << index));
  return { steps, composes: steps.some(step => step.composes) };
}
