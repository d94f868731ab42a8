// The values that the text of a parameter may stand for, by its `style`, its `explode` and its schema.
import { groupBy, mapValues, reachable } from '../document/collections.js';
import { isJsonMediaType } from '../document/media-type.js';
import { Node, SourceFile } from '../document/node.js';
import type { Encoding, Parameter } from '../http/node-model.js';
import { possiblePartsOf, subschemasAt } from '../schema/composition.js';
import type { Schema } from '../schema/schema.js';
import { Validation } from '../schema/validation/validation.js';
import { type Field, splitPair } from './recording/exchange.js';

type Serialization = Pick<Parameter, 'name' | 'explode' | 'mediaType'> & { style: string };

/** Text, or a list or an object of such. */
type Texts = string | Texts[] | { [key: string]: Texts };

const NUMBER = /^-?\d+(\.\d+)?([eE][-+]?\d+)?$/;
const PREFIXES = new Map(Object.entries({ label: '.', matrix: ';' }));
const DELIMITERS = new Map(Object.entries({ spaceDelimited: ' ', pipeDelimited: '|', tabDelimited: '\t' }));

const expand = (schemas: Schema[]): Schema[] => reachable(schemas, possiblePartsOf);

const schemasAt = (schemas: Schema[], key: string | number): Schema[] =>
  expand(schemas).flatMap(schema => subschemasAt(schema, key));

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
  const inner = (value: Texts, key: string | number): unknown => typed(value, schemasAt(schemas, key), prefersText);
  if (Array.isArray(texts)) return texts.map(inner);
  if (typeof texts === 'object') return mapValues(texts, inner);
  const types = typesOf(schemas);
  if (prefersText && types.has('string')) return texts;
  if (NUMBER.test(texts) && (types.has('integer') || types.has('number'))) return Number(texts);
  if (/^(true|false)$/.test(texts) && types.has('boolean')) return texts === 'true';
  if (types.size === 1 && types.has('array')) return [inner(texts, 0)];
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

interface Decoded {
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
  const { name, style, mediaType } = parameter;
  const isForm = style === 'form' || style === 'cookie';
  const isExploded = parameter.explode ?? isForm;
  const schemas = schema ? [schema] : [];
  const types = typesOf(schemas);
  const result = (fields: Field[], shapes: Texts[]): Decoded => ({
    fields,
    readings: shapes.flatMap(shape => [true, false].map(prefersText => typed(shape, schemas, prefersText))),
  });
  const own = all.filter(field => field.name === name);

  if (style === 'deepObject' && own.length === 0) {
    const fields = all.filter(field => field.name.startsWith(`${name}[`));
    const keysOf = (field: Field): string[] => field.name.slice(name.length + 1, -1).split('][', 20);
    return result(fields, [nested(fields.map(field => [keysOf(field), field.value]))]);
  }
  if (own.length === 0) {
    const isSpread = isExploded && !mediaType && isForm && types.has('object');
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

const NO_FILE = new SourceFile(null, {}, { isTree: true });

/** A node for a value that stands in no file. */
export const valueNode = (value: unknown): Node => new Node(value, NO_FILE);

/** The first reading that is valid, or else the first. */
export const bestReading = (readings: unknown[], schema: Schema | undefined): unknown =>
  readings.find(value => !schema || new Validation(schema, valueNode(value)).outcome.valid) ?? readings[0];

/** A form as an object, with each field read by its own schema. */
export function decodeForm(fields: Field[], schema: Schema, encodings: Encoding[]): unknown {
  const parts = expand([schema]);
  const nameOf = ({ name }: Field): string => (parts.some(part => part.names(name)) ? name : name.replace(/\[.*/s, ''));
  function read(name: string, same: [Field, ...Field[]]): unknown {
    const [first] = same;
    const [property] = parts.flatMap(part => subschemasAt(part, name));
    const looksLikeJson = same.length === 1 && /^\s*[{[](?!\{)/.test(first.value);
    const isJson = looksLikeJson && property && ['object', 'array'].some(type => typesOf([property]).has(type));
    const encoding = encodings.find(candidate => candidate.property === name);
    const style = encoding?.style ?? (first.name === name ? 'form' : 'deepObject');
    const mediaType = isJson ? 'application/json' : undefined;
    const { readings } = decodeParameter({ name, style, explode: encoding?.explode, mediaType }, same, property);
    return bestReading(readings, property) ?? first.value;
  }
  return Object.fromEntries([...groupBy(fields, nameOf)].map(([name, same]) => [name, read(name, same)]));
}
