// A short cut for a server, where most values are valid and most schemas are simple. It builds no nodes or outcomes.
import { memoize } from '../../document/memo.js';
import { isObject, type JsonObject, typeOf } from '../../text/json.js';
import { FORMATS } from '../formats.js';
import { fitsTypes } from '../keywords.js';
import type { Schema } from '../schema.js';

const KNOWN =
  /^(\$ref|type|enum|const|format|(min|max)(Length|Items|imum)|items|properties|required|additionalProperties)$/;
const NOTE = /^(title|description|default|examples?|deprecated|(read|write)Only|nullable|xml|externalDocs|x-.*)$/;
const SURROGATE = /[\ud800-\udfff]/;
const MAX_DEPTH = 30;

type Test = (value: unknown, depth: number) => boolean;

/** True only where the validator would find no fault. False says nothing. */
export const isPlainlyValid = (value: unknown, schema: Schema, depth = 0): boolean =>
  depth < MAX_DEPTH && testFor(schema)(value, depth + 1);

const testFor = memoize((schema: Schema): Test => {
  const isSimple = schema.keywords.every(keyword => KNOWN.test(keyword) || NOTE.test(keyword));
  if (!isSimple || schema.rejectsAll || schema.isIncomplete || Array.isArray(schema.get('items'))) return () => false;
  if (schema.has('const') && schema.has('enum')) return () => false;
  const { types, allowedValues, target, required } = schema;
  const format = FORMATS.get(schema.get('format'));
  const [items, others] = [schema.sub('items'), schema.sub('additionalProperties')];
  const properties = schema.map('properties');
  const within = (suffix: string): ((size: number) => boolean) => {
    const [least, most] = [schema.number(`min${suffix}`) ?? -Infinity, schema.number(`max${suffix}`) ?? Infinity];
    return size => size >= least && size <= most;
  };
  const [fitsLength, fitsCount, fitsRange] = [within('Length'), within('Items'), within('imum')];

  function fitsObject(object: JsonObject, depth: number): boolean {
    for (const name of required) if (!Object.hasOwn(object, name)) return false;
    for (const name in object) {
      const own = properties.get(name) ?? others;
      if (own && !isPlainlyValid(object[name], own, depth)) return false;
    }
    return true;
  }
  return (value, depth) => {
    if (types && !fitsTypes(typeOf(value), types)) return false;
    if (allowedValues && !allowedValues.includes(value)) return false;
    if (target && !isPlainlyValid(value, target, depth)) return false;
    if (format?.type === typeof value && !format.test(value as never)) return false;
    // Lengths count characters, of which some take two units.
    if (typeof value === 'string') return fitsLength(value.length) && !SURROGATE.test(value);
    if (typeof value === 'number') return fitsRange(value);
    if (Array.isArray(value))
      return fitsCount(value.length) && (!items || value.every(item => isPlainlyValid(item, items, depth)));
    return !isObject(value) || fitsObject(value, depth);
  };
});
