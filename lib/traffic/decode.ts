// The values that the text of a parameter may stand for, by its `style`, its `explode` and its schema.
import { groupBy, reachable } from '../document/collections.js';
import { isJsonMediaType } from '../document/media-type.js';
import { possiblePartsOf, subschemasAt } from '../schema/composition.js';
import type { Schema } from '../schema/schema.js';
import { type Field, splitPair } from './recording/exchange.js';

export interface Serialization {
  name: string;
  style?: string;
  explode?: boolean;
  mediaType?: string;
}

/** Text, or a list or an object of such. */
type Texts = string | Texts[] | { [key: string]: Texts };

const NUMBER = /^-?\d+(\.\d+)?([eE][-+]?\d+)?$/;
const PREFIXES = new Map(Object.entries({ label: '.', matrix: ';' }));
const DELIMITERS = new Map([
  ['spaceDelimited', ' '],
  ['pipeDelimited', '|'],
  ['tabDelimited', '\t'],
]);

const expand = (schemas: Schema[]): Schema[] => reachable(schemas, possiblePartsOf);

function typesOf(schemas: Schema[]): Set<string> {
  const implied = (schema: Schema): string[] => [
    ...(schema.has('properties') ? ['object'] : []),
    ...(schema.has('items') ? ['array'] : []),
    ...(schema.allowedValues ?? []).map(value => typeof value),
  ];
  return new Set(expand(schemas).flatMap((schema): readonly string[] => schema.types ?? implied(schema)));
}

/** `prefersText` leaves `1` a string wherever a string is allowed. */
function typed(texts: Texts, schemas: Schema[], prefersText: boolean): unknown {
  const inner = (value: Texts, key: string | number): unknown =>
    typed(
      value,
      expand(schemas).flatMap(schema => subschemasAt(schema, key)),
      prefersText,
    );
  if (Array.isArray(texts)) return texts.map(inner);
  if (typeof texts === 'object')
    return Object.fromEntries(Object.entries(texts).map(([key, value]) => [key, inner(value, key)]));
  const types = typesOf(schemas);
  if (prefersText && types.has('string')) return texts;
  if (NUMBER.test(texts) && (types.has('integer') || types.has('number'))) return Number(texts);
  if (/^(true|false)$/.test(texts) && types.has('boolean')) return texts === 'true';
  if (types.size === 1 && types.has('array') && schemas.length > 0) return [inner(texts, 0)];
  return (texts === '' || texts === 'null') && types.has('null') && !types.has('string') ? null : texts;
}

function nested(pairs: [string[], string][]): Texts {
  if (pairs.some(([keys]) => keys.length === 0))
    return pairs.length === 1 ? (pairs[0]?.[1] ?? '') : pairs.map(([, value]) => value);
  const groups = [...groupBy(pairs, ([[key]]) => key ?? '')].map(
    ([key, same]) => [key, nested(same.map(([keys, value]) => [keys.slice(1), value]))] as const,
  );
  return groups.every(([key]) => /^\d*$/.test(key))
    ? groups.flatMap(([key, value]) => (key === '' ? value : [value]))
    : Object.fromEntries(groups);
}

const alternating = (items: string[]): Texts =>
  Object.fromEntries(items.flatMap((key, index) => (index % 2 === 0 ? [[key, items[index + 1] ?? '']] : [])));

export interface Decoded {
  /** The fields that carry the value. None if it was not sent. */
  fields: Field[];
  /** It is valid if any of these is. None if it is malformed. */
  readings: unknown[];
}

/** `unquote` is applied to each piece, once the text is split. */
export function decodeParameter(
  parameter: Serialization,
  all: Field[],
  schema: Schema | undefined,
  unquote = (text: string): string => text,
): Decoded {
  const { name, style = 'form', mediaType } = parameter;
  const isExploded = parameter.explode ?? (style === 'form' || style === 'cookie');
  const schemas = schema ? [schema] : [];
  const types = typesOf(schemas);
  const result = (fields: Field[], shapes: Texts[]): Decoded => ({
    fields,
    readings: shapes.flatMap(shape => [true, false].map(prefersText => typed(shape, schemas, prefersText))),
  });
  const own = all.filter(field => field.name === name);

  if (style === 'deepObject' && own.length === 0) {
    const fields = all.filter(field => field.name.startsWith(`${name}[`));
    return result(fields, [
      nested(fields.map(field => [field.name.slice(name.length + 1, -1).split('][', 20), field.value])),
    ]);
  }
  if (own.length === 0) {
    const isSpread = isExploded && !mediaType && (style === 'form' || style === 'cookie') && types.has('object');
    const fields = isSpread ? all.filter(field => expand(schemas).some(part => part.names(field.name))) : [];
    return result(fields, fields.length > 0 ? [nested(fields.map(field => [[field.name], field.value]))] : []);
  }
  let text = own.map(({ value }) => value).join(',');
  if (mediaType) return { fields: own, readings: isJsonMediaType(mediaType) ? parsed(unquote(text)) : [unquote(text)] };

  const prefix = PREFIXES.get(style) ?? '';
  if (!text.startsWith(prefix)) return result(own, []);
  const bare = (piece: string): string =>
    style === 'matrix' && piece.startsWith(`${name}=`) ? piece.slice(name.length + 1) : piece;
  text = text.slice(prefix.length);
  const isRepeated = isExploded && !prefix && style !== 'simple';
  let pieces = bare(text).split(DELIMITERS.get(style) ?? (style === 'simple' ? /, */ : ','));
  if (isRepeated) pieces = own.map(({ value }) => value);
  else if (isExploded && prefix) pieces = text.split(prefix).map(bare);
  const items = text === '' && !isRepeated ? [] : pieces.map(unquote);
  const shapes: Texts[] = [];
  if (types.has('array')) shapes.push(items);
  if (types.has('object')) shapes.push(isExploded ? Object.fromEntries(items.map(splitPair)) : alternating(items));
  if (shapes.length === 0 || types.size > shapes.length)
    shapes.push(own.length > 1 && isRepeated ? items : unquote(bare(text)));
  return result(own, shapes);
}

function parsed(text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch {
    return [];
  }
}

/** A form as an object, with each field read by its own schema. `isValid` chooses among a field's readings. */
export function decodeForm(
  fields: Field[],
  schema: Schema,
  encodings: Serialization[],
  isValid: (value: unknown, schema: Schema) => boolean,
): unknown {
  const parts = expand([schema]);
  const nameOf = ({ name }: Field): string => (parts.some(part => part.names(name)) ? name : name.replace(/\[.*/s, ''));
  return Object.fromEntries(
    [...groupBy(fields, nameOf)].map(([name, same]) => {
      const [property] = parts.flatMap(part => subschemasAt(part, name));
      const isJson =
        property &&
        same.length === 1 &&
        /^\s*[{[](?!\{)/.test(same[0].value) &&
        ['object', 'array'].some(type => typesOf([property]).has(type));
      const encoding = encodings.find(candidate => candidate.name === name);
      const usual = {
        name,
        style: same[0].name === name ? 'form' : 'deepObject',
        mediaType: isJson ? 'application/json' : undefined,
      };
      const { readings } = decodeParameter(
        { ...usual, style: encoding?.style ?? usual.style, explode: encoding?.explode },
        same,
        property,
      );
      return [name, readings.find(value => !property || isValid(value, property)) ?? readings[0] ?? same[0].value];
    }),
  );
}
