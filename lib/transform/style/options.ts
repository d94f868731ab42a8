import { OBJECTS } from '../../document/objects.js';
import { Failure } from '../../text/failure.js';
import { isObject, isString, type JsonObject } from '../../text/json.js';
import { describeValue, didYouMean, quote } from '../../text/wording.js';

/** What an option's value must be. */
export interface Expected {
  text: string;
  fits(value: unknown): boolean;
}

export const listOfValues = (text: string, fits: (item: unknown) => boolean): Expected => ({
  text: `a list of ${text}`,
  fits: value => Array.isArray(value) && value.every(fits),
});

export const STRINGS = listOfValues('strings', isString);

const SECTIONS = Object.keys(OBJECTS.Components);
export const SECTION_LIST = listOfValues(SECTIONS.join(', '), item => SECTIONS.includes(item as string));

export const oneOf = (...values: unknown[]): Expected => ({
  text: `one of ${values.join(', ')}`,
  fits: value => values.includes(value),
});

export function checkValue(value: unknown, subject: string, { fits, text }: Expected): void {
  if (fits(value)) return;
  const misfit = Array.isArray(value) && fits([]) ? value.find(item => !fits([item])) : undefined;
  const fault = misfit === undefined ? `is ${describeValue(value)}` : `holds ${describeValue(misfit)}`;
  throw new Failure(`${subject} must be ${text}, but ${fault}.`);
}

/** The options that are set. An unknown or ill-typed one is an error that names it. */
export function checkOptions<Options>(
  options: unknown,
  label: string,
  known: Record<string, Expected>,
  others?: Expected,
): Options {
  if (!isObject(options)) throw new Failure(`${label}: it must be an object, but is ${describeValue(options)}.`);
  const given: JsonObject = Object.fromEntries(Object.entries(options).filter(([, value]) => (value ?? null) !== null));
  for (const [name, value] of Object.entries(options)) {
    const expected = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!expected && !others?.fits(value))
      throw new Failure(`${label}: unknown option ${quote(name)}.${didYouMean(name, Object.keys(known))}`);
    if (expected && Object.hasOwn(given, name)) checkValue(value, `${label}: ${quote(name)}`, expected);
  }
  return given as Options;
}
