import { Failure } from '../../text/failure.js';
import { isObject } from '../../text/json.js';
import { describeValue, didYouMean, quote } from '../../text/wording.js';
import { casing, filter, format, sort, sortComponents, titles, type Validator } from './validators.cjs';

const VALIDATORS = { casing, filter, format, sort, sortComponents };

export type OptionsKind = keyof typeof VALIDATORS;

/** The options that are set. An unknown or ill-typed one is an error that names it. */
export function checkOptions<Options>(kind: OptionsKind, data: unknown, label: string): Options {
  // A program may set an option to undefined.
  const options = isObject(data)
    ? Object.fromEntries(Object.entries(data).map(([key, value]) => [key, value ?? null]))
    : data;
  const validate = VALIDATORS[kind];
  if (!validate(options)) throw new Failure(`${label}: ${explain(kind, options, validate.errors?.at(-1))}`);
  if (!isObject(options)) return (options ?? []) as Options;
  return Object.fromEntries(
    Object.entries(options).filter(([key, value]) => value !== null && key !== '$schema'),
  ) as Options;
}

function explain(kind: OptionsKind, options: unknown, error?: NonNullable<Validator['errors']>[number]): string {
  const { whole, options: known, others } = titles[kind];
  const path = (error?.instancePath ?? '')
    .split('/')
    .slice(1)
    .map(key => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  if (!isObject(options)) return `it must be ${whole}, but ${faultOf(options, path[0])}.`;
  const [name = error?.params.additionalProperty ?? '', item] = path;
  const expected = Object.hasOwn(known, name) ? known[name] : undefined;
  if (expected !== undefined) return `${quote(name)} must be ${expected}, but ${faultOf(options[name], item)}.`;
  const advice = didYouMean(name, Object.keys(known));
  if (others && !advice) return `${quote(name)} must be ${others}, but ${faultOf(options[name], item)}.`;
  return `unknown option ${quote(name)}.${advice}`;
}

const faultOf = (value: unknown, index: string | undefined): string =>
  Array.isArray(value) && index !== undefined
    ? `holds ${describeValue(value[Number(index)])}`
    : `is ${describeValue(value)}`;
