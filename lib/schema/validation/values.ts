import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { fingerprint, isObject, isString, type JsonType, typeOf } from '../../text/json.js';
import { count, describeValue, didYouMean, listOf, quote } from '../../text/wording.js';
import { isMultipleOf } from '../decimal.js';
import { FORMATS } from '../formats.js';
import { boundsOf, describeTypes, fitsTypes } from '../keywords.js';
import { patternFor } from '../pattern/pattern.js';
import { foreignBranches } from '../satisfiability/foreign-branches.js';
import type { Schema } from '../schema.js';
import type { Outcome, SchemaFault } from './outcome.js';
import type { Check } from './validation.js';

/** Most values are scalars under a schema that only names their type and format. They need no outcome of their own. */
export function isFittingScalar(value: unknown, schema: Schema): boolean {
  if (typeof value === 'object' || !schema.isTypeOnly) return false;
  if (schema.types && !fitsTypes(typeOf(value), schema.types)) return false;
  if (!schema.has('format')) return true;
  const format = FORMATS.get(schema.get('format'));
  return format?.type === typeof value && format.test(value as never);
}

export function failType(outcome: Outcome, types: readonly JsonType[]): void {
  const { schema, at } = outcome;
  const explain = (): string =>
    `must be ${describeTypes(types)}, but is ${describeValue(at.value)}.${typeAdvice(at.value, types)}`;
  const cure = at.value === null ? () => cureForNull(schema) : undefined;
  outcome.fail('type', 'type', explain, {
    expected: types,
    cause: () => schema.node,
    follows: () => originOf(outcome),
    cure,
  });
}

/** What is wrong with the schema itself, if that is why it rejects the value's type or choice. */
function originOf({ schema, at: { value } }: Outcome): SchemaFault | undefined {
  const { types } = schema;
  if (foreignBranches(schema)) return 'contradiction';
  const isAsDeclared = isObject(value) && Object.keys(value).some(key => schema.names(key));
  if (isAsDeclared && types?.includes('array') && schema.has('items')) return 'idle';
  const choices = schema.get('enum');
  if (!Array.isArray(choices)) return undefined;
  if (choices.length === 0) return schema.description.versionAt(schema.node) < 3.1 ? 'structure' : undefined;
  if (!types || value === null) return undefined;
  const mistyped = choices.filter(choice => !fitsTypes(typeOf(choice), types));
  const isQuoted = isString(value) && mistyped.some(choice => typeof choice !== 'object' && String(choice) === value);
  const isMeant = [value].flat().every(item => isAmong(item, choices));
  return isQuoted || (isMeant && mistyped.length === choices.length) ? 'mistyped' : undefined;
}

function cureForNull(schema: Schema): string {
  const { nullable } = schema.dialect;
  const note = !nullable && schema.get('nullable') === true ? '"nullable" means nothing from OpenAPI 3.1. ' : '';
  if (!schema.has('type')) return `${note}To allow null, let one of the branches take it`;
  return `${note}To allow null, ${nullable ? `set "${nullable}: true"` : 'add "null" to the type'}`;
}

function typeAdvice(value: unknown, types: readonly JsonType[]): string {
  if (Array.isArray(value) && value.length > 0 && value.every(item => fitsTypes(typeOf(item), types)))
    return ' Give one value and no list.';
  if (!isString(value)) return typeof value !== 'object' && types.includes('string') ? ' Put it in quotes.' : '';
  try {
    const parsed: unknown = JSON.parse(value);
    // Without its quotes, a long number would be rounded.
    const isLong = typeof parsed === 'number' && Math.abs(parsed) > Number.MAX_SAFE_INTEGER;
    if (parsed === null || isLong || !fitsTypes(typeOf(parsed), types)) return '';
    return typeof parsed === 'object' ? ' Write it as data, not as JSON text.' : ' Remove the quotes.';
  } catch {
    if (/^(true|false|-?\d+(\.\d+)?),$/.test(value)) return ' Remove the comma.';
    const isMeantAsJson = /^\s*\{\s*"/.test(value) && types.includes('object');
    return isMeantAsJson ? ' Write it as data: it is text, and no valid JSON either.' : '';
  }
}

export function failChoice(outcome: Outcome, at: Node, allowed: readonly unknown[]): void {
  const explain = (): string => {
    if (allowed.length === 0) return 'cannot be valid: the enum is empty.';
    const choices = `${allowed.length > 2 ? 'one of ' : ''}${listOf(allowed.map(quote), 'or')}`;
    return `must be ${choices}, but is ${quote(at.value)}.${didYouMean(at.value, allowed)}`;
  };
  const cure = (): string | undefined => {
    const parts = isString(at.value) ? at.value.split(',') : [];
    const isList = parts.length > 1 && parts.every(part => allowed.includes(part.trim()));
    return isList ? 'To allow several, describe an array of them' : undefined;
  };
  outcome.fail('choice', outcome.schema.has('const') ? 'const' : 'enum', explain, {
    at,
    cure,
    expected: allowed,
    follows: () => (at === outcome.at ? originOf(outcome) : undefined),
    cause: at === outcome.at && outcome.schema.has('enum') ? () => outcome.schema.node.child('enum') : undefined,
  });
}

const fingerprintsOf = memoize((values: readonly unknown[]) => new Set(values.map(fingerprint)));

export const isAmong = (value: unknown, values: readonly unknown[]): boolean =>
  typeof value === 'object' && value !== null ? fingerprintsOf(values).has(fingerprint(value)) : values.includes(value);

export function checkChoices(outcome: Outcome): void {
  const { schema, at } = outcome;
  const lists = [schema.has('const') && [schema.get('const')], schema.get('enum')].filter(Array.isArray);
  const unmet = lists.find(values => !isAmong(at.value, values));
  if (unmet) failChoice(outcome, at, unmet);
}

const SIZE_KEYWORDS = {
  Length: ['minLength', 'maxLength'],
  Items: ['minItems', 'maxItems'],
  Properties: ['minProperties', 'maxProperties'],
} as const;

/** Checks a pair such as `minItems` and `maxItems`. */
export function checkSize(
  outcome: Outcome,
  of: keyof typeof SIZE_KEYWORDS,
  size: number,
  unit: string,
  units?: string,
): void {
  const [lower, upper] = SIZE_KEYWORDS[of];
  const min = outcome.schema.number(lower);
  const max = outcome.schema.number(upper);
  const fail = (side: string, limit: number, keyword: string): void => {
    const explain = (): string => `must have at ${side} ${count(limit, unit, units)}, but has ${size}.`;
    outcome.fail('bound', keyword, explain, { cause: () => outcome.schema.node.child(keyword) });
  };
  if (min !== undefined && size < min) fail('least', min, lower);
  if (max !== undefined && size > max) fail('most', max, upper);
}

export function checkFormat(outcome: Outcome): void {
  const { value } = outcome.at;
  const name = outcome.schema.get('format');
  if (name === undefined) return;
  const format = FORMATS.get(name);
  if (!format) outcome.doubtful = true;
  else if (typeof value === format.type && !format.test(value as never)) {
    const advice = (): string => format.advise?.(value as never) ?? '';
    const explain = (): string => `must be ${format.form} (format ${quote(name)}), but is ${quote(value)}.${advice()}`;
    outcome.fail('format', 'format', explain, { cause: () => outcome.schema.node.child('format') });
  }
}

export const checkString: Check = (outcome, validation) => {
  const { schema } = outcome;
  const text = outcome.at.value as string;
  if (schema.has('minLength') || schema.has('maxLength')) checkSize(outcome, 'Length', [...text].length, 'character');
  const pattern = schema.get('pattern');
  if (isString(pattern) && validation.matches(pattern, text, outcome) === false) {
    const explain = (): string => `must match the pattern ${quote(pattern)}, but is ${quote(text)}.`;
    const cure = (): string | undefined => cureForPattern(pattern, text, schema);
    outcome.fail('other', 'pattern', explain, { cause: () => schema.node.child('pattern'), cure });
  }
};

/** A pattern is often written as source code has it. */
function cureForPattern(pattern: string, text: string, schema: Schema): string | undefined {
  const matches = (mended: string): boolean => mended !== pattern && patternFor(mended, schema).test(text) === true;
  if (matches(pattern.replace(/^\/(.*)\/[dgimsuy]*$|^\/(\^.*)$/s, '$1$2')))
    return 'Write the pattern without the slashes around it';
  const isDoubled = matches(pattern.replaceAll('\\\\', '\\'));
  return isDoubled ? 'Two backslashes in a pattern match a backslash: write one for two' : undefined;
}

export function checkNumber(outcome: Outcome): void {
  const { schema } = outcome;
  const value = outcome.at.value as number;
  const fail = (keyword: string, demand: string): void =>
    outcome.fail('bound', keyword, () => `must be ${demand}, but is ${value}.`, {
      cause: () => schema.node.child(keyword),
    });
  // Integers beyond 2^53 arrive rounded, so two that are equal here may differ as written.
  const isRounded = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  const touches = (limit: number): boolean => value === limit && !isRounded;
  for (const { keyword, limit, exclusive } of boundsOf(schema, 'minimum')) {
    if (value < limit || (exclusive && touches(limit)))
      fail(exclusive ? 'exclusiveMinimum' : keyword, `${exclusive ? 'greater than' : 'at least'} ${limit}`);
  }
  for (const { keyword, limit, exclusive } of boundsOf(schema, 'maximum')) {
    if (value > limit || (exclusive && touches(limit)))
      fail(exclusive ? 'exclusiveMaximum' : keyword, `${exclusive ? 'less than' : 'at most'} ${limit}`);
  }
  const divisor = schema.number('multipleOf');
  if (divisor === undefined || divisor <= 0 || divisor === Infinity || isMultipleOf(value, divisor)) return;
  // No integer of 64 bits survives that rounding; larger numbers are written with an exponent, and do.
  if (isRounded && Math.abs(value) <= 2 ** 64) outcome.doubtful = true;
  else fail('multipleOf', `a multiple of ${divisor}`);
}
