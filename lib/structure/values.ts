// Whether the value of a field is of the type that the table of objects gives it.
import { uniqueBy } from '../document/collections.js';
import type { Field, ValueType } from '../document/fields.js';
import type { Node } from '../document/node.js';
import { FORMATS } from '../schema/formats.js';
import { fingerprint, isObject, isString, typeOf } from '../text/json.js';
import { describeValue, didYouMean, listOf, quote, withArticle } from '../text/wording.js';

interface Scalar {
  expected: string;
  fits(value: unknown): boolean;
}

interface Collection {
  expected: string;
  isList: boolean;
  members: ValueType;
}

// Browsers and tools take letters of any script in an address.
const fitsFormat = (format: string) => (value: unknown) =>
  isString(value) && FORMATS.get(format)?.test(value.replace(/[^\0-\x7f]/g, 'x') as never) === true;

function isPattern(value: unknown): boolean {
  const compiles = (flags: string): boolean => {
    try {
      return Boolean(new RegExp(value as string, flags));
    } catch {
      return false;
    }
  };
  return isString(value) && (compiles('') || compiles('u'));
}

export const FILL_IT = ' Fill it in, or remove it.';

const TEXT: Scalar = { expected: 'a string', fits: isString };

const TYPES: Record<ValueType, Scalar | Collection> = {
  text: TEXT,
  url: { expected: 'a URL', fits: fitsFormat('uri-reference') },
  absoluteUrl: { expected: 'an absolute URL', fits: fitsFormat('uri') },
  email: { expected: 'an email address', fits: fitsFormat('email') },
  pattern: { expected: 'a regular expression in the syntax of JavaScript', fits: isPattern },
  boolean: { expected: 'true or false', fits: value => typeof value === 'boolean' },
  number: { expected: 'a number', fits: value => typeof value === 'number' },
  positive: { expected: 'a number above 0', fits: value => typeof value === 'number' && value > 0 },
  count: { expected: 'a whole number, 0 or more', fits: value => Number.isInteger(value) && (value as number) >= 0 },
  texts: { expected: 'a list of strings', isList: true, members: 'text' },
  distinctTexts: { expected: 'a list of strings', isList: true, members: 'text' },
  textMap: { expected: 'a map of strings', isList: false, members: 'text' },
  textsMap: { expected: 'a map from names to lists', isList: false, members: 'texts' },
  distinctTextsMap: { expected: 'a map from names to lists', isList: false, members: 'distinctTexts' },
  requirements: { expected: 'a list of security requirements', isList: true, members: 'textsMap' },
  types: TEXT,
};

/** What the check of a value needs from the inspection that it is part of. */
export interface ValueContext {
  report(node: Node, message: string, advice?: string): void;
  /** The value itself, or what a `$ref` in its place leads to. Undefined if that cannot be judged. */
  follow(node: Node, isText: boolean): Node | undefined;
}

/** As in `"tags"`, or `Item 2 of "tags"`. */
export function nameOf(node: Node): string {
  if (!node.parent) return 'The file';
  return typeof node.key === 'number'
    ? `Item ${node.key + 1} of ${quote(node.parent.key ?? 'the file')}`
    : quote(node.key);
}

export const mismatch = (node: Node, expected: string): string =>
  `${nameOf(node)} must be ${expected}, but ${node.value === null ? 'has no value' : `is ${describeValue(node.value)}`}.`;

/** For a `$ref` that stands for a list or a map, and leads to something else. */
export const wrongTarget = (written: Node, target: Node, expected: string): [Node, string] => [
  written.child('$ref'),
  `${nameOf(written)} must be ${expected}, but its "$ref" leads to ${withArticle(typeOf(target.value))}.`,
];

const isDistinctTexts = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.every(isString) &&
  (value.length === 1 || new Set(value).size === value.length);

/** A test that passes nearly all right values of a field and no wrong one. What passes needs no node and no closer look. */
export function quickTestFor({ value: name, choices, slot }: Field): (value: unknown) => boolean {
  const type = name && TYPES[name];
  if (type && 'fits' in type) return choices ? value => choices.includes(value as string) : type.fits;
  if (type) return type.isList && type.members === 'text' && !choices ? isDistinctTexts : () => false;
  if (slot?.kind === 'Data' && slot.shape === 'one') return () => true;
  if (slot?.kind === 'Data' && slot.shape === 'list') return value => Array.isArray(value) && value.length > 0;
  return slot?.shape === 'one' || slot?.shape === 'either' ? isObject : () => false;
}

/** Whether a value has the shape that a field calls for, whatever is inside it. */
export function hasShapeFor({ value: name, slot }: Field, value: unknown): boolean {
  if (value === null || (isObject(value) && '$ref' in value)) return true;
  if (slot)
    return (
      slot.kind === 'Data' ||
      slot.shape === 'either' ||
      (slot.shape === 'list' ? Array.isArray(value) : !Array.isArray(value))
    );
  const type = name && TYPES[name];
  return !type || ('fits' in type || type.isList ? !isObject(value) : isObject(value));
}

export function checkValue(written: Node, field: Field, context: ValueContext): void {
  const name = field.value === 'types' && Array.isArray(written.value) ? 'distinctTexts' : (field.value as ValueType);
  const type = TYPES[name];
  const node = context.follow(written, 'fits' in type);
  if (!node) return;
  if ('fits' in type) {
    if (!quickTestFor(field)(node.value)) context.report(node, ...scalarFault(node, type, field));
    return;
  }
  if (!(type.isList ? Array.isArray(node.value) : isObject(node.value))) {
    if (node === written) context.report(node, mismatch(node, type.expected), collectionAdvice(node, type));
    else context.report(...wrongTarget(written, node, type.expected));
    return;
  }
  node.forEach(member => {
    checkValue(member, { value: type.members, choices: field.choices }, context);
  });
  if ((field.isFilled || field.value === 'types') && node.items().length === 0) context.report(node, emptyList(node));
  const [repeat, ...more] = name === 'distinctTexts' ? uniqueBy(repeatsIn(node), ({ value }) => value) : [];
  const also = more.length > 0 ? ` It repeats ${listOf(more.map(({ value }) => quote(value)))} too.` : '';
  if (repeat) context.report(repeat, `${nameOf(node)} lists ${quote(repeat.value)} twice.`, `${also} Keep one.`);
}

export const emptyList = (node: Node): string => `${nameOf(node)} must not be an empty list. Fill it, or remove it.`;

/** The items of a list that equal an earlier one. */
export function repeatsIn(list: Node): Node[] {
  const values = Array.isArray(list.value) ? list.value : [];
  const keys = values.every(isString) ? values : values.map(fingerprint);
  if (new Set(keys).size === keys.length) return [];
  const seen = new Set<string>();
  return list.items().filter((_, index) => seen.has(keys[index] as string) || !seen.add(keys[index] as string));
}

function scalarFault(node: Node, { expected, fits }: Scalar, { choices }: Field): [message: string, advice: string] {
  const { value } = node;
  if (!choices) return [mismatch(node, expected), scalarAdvice(value, fits)];
  if (value === null && choices.includes('null')) return [`${nameOf(node)} is null.`, ' Write "null", in quotes.'];
  const allowed = listOf(choices.map(quote), 'or');
  if (!isString(value)) return [mismatch(node, allowed), ''];
  return [`${nameOf(node)} must be ${allowed}, but is ${quote(value)}.`, didYouMean(value, choices)];
}

function scalarAdvice(value: unknown, fits: Scalar['fits']): string {
  if (value === null || value === '') return FILL_IT;
  if (isString(value) && /\$\{.+\}|\{\{.+\}\}/.test(value))
    return ' If a build fills in the placeholder, lint what it writes.';
  if (isString(value) && /^(true|false|-?\d+(\.\d+)?)$/.test(value) && fits(unquoted(value)))
    return ' Remove the quotes.';
  return typeof value !== 'object' && fits(String(value)) ? ' Put it in quotes.' : '';
}

const unquoted = (text: string): unknown => (/^[tf]/.test(text) ? text === 'true' : Number(text));

function collectionAdvice({ value }: Node, { isList, members }: Collection): string {
  if (value === null) return ` Write ${isList ? '[]' : '{}'} for an empty one.`;
  if (members === 'texts' && isString(value)) return ` Write ${quote(value)}: [].`;
  return isList && (members === 'text') === isString(value) && typeof value !== 'boolean' ? ' Put it in a list.' : '';
}
