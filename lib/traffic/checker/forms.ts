// A form as an object, with each field read as its Encoding Object and its schema say.
import { groupBy, unique } from '../../document/collections.js';
import { isJsonMediaType } from '../../document/media-type.js';
import type { Encoding } from '../../http/node-model.js';
import type { Schema } from '../../schema/schema.js';
import { Failure } from '../../text/failure.js';
import { plain, quote } from '../../text/wording.js';
import { expand, readingsOf, schemasAt, typesOf } from './coercion.js';
import { type Context, refusesEmpty } from './context.js';
import { closeness, parseMediaType, rangesIn } from './media-types.js';
import type { Violation } from './message.js';
import type { FormPart } from './multipart.js';
import type { Pair } from './pairs.js';
import { checkParameters, headerPairs } from './parameters.js';
import { bracketed, type Decoded, decodeStyled, type Serialization } from './styles.js';
import { parseJson, textOf } from './text.js';
import { bestReading, checkValue, OPAQUE, type Subject } from './values.js';

const MAX_FIELDS = 10_000;

/** What was sent. A pair of a multipart form has its part. */
export interface Form {
  pairs: Pair[];
  parts?: ReadonlyMap<Pair, FormPart>;
  decode(text: string): string;
}

export function formOfParts(parts: FormPart[]): Form {
  const byPair = new Map(parts.map((part): [Pair, FormPart] => [[part.name, textIn(part)], part]));
  return { pairs: [...byPair.keys()], parts: byPair, decode: text => text };
}

function textIn({ bytes, isFile, contentType = '' }: FormPart): string {
  if (isFile && (bytes.length === 0 || !isJsonMediaType(contentType))) return OPAQUE;
  try {
    return textOf(bytes, parseMediaType(contentType)?.parameters.get('charset'));
  } catch {
    return OPAQUE;
  }
}

export function checkForm(form: Form, encodings: readonly Encoding[], subject: Subject, context: Context): Violation[] {
  if (form.pairs.length > MAX_FIELDS) throw new Failure(`has more than ${MAX_FIELDS} fields`);
  const parts = expand([subject.schema]);
  const declared = unique(parts.flatMap(part => part.propertyNames));
  const fieldOf = (name: string): string =>
    parts.some(part => part.names(name)) ? name : name.replace(/(?<=.)\[.*\]$/s, '');
  const isTaken = (name: string): boolean => declared.includes(fieldOf(name));
  const byField = groupBy(form.pairs, ([name]) => fieldOf(name));
  const unread = new Set(form.pairs);
  const entries: [string, unknown][] = [];
  const violations: Violation[] = [];
  // The declared fields come first, since one may take others as its keys.
  for (const name of unique([...declared, ...byField.keys()])) {
    const encoding = encodings.find(({ property }) => property === name);
    const schemas = schemasAt([subject.schema], name);
    const how = { name, style: encoding?.style ?? 'form', explode: encoding?.explode, schemas, decode: form.decode };
    const own = byField.get(name)?.filter(pair => unread.has(pair)) ?? [];
    const strays =
      own.length === 0 && typesOf(schemas).has('object') ? [...unread].filter(([key]) => !isTaken(key)) : [];
    const { pairs, readings, problem } = readField(how, encoding, [...own, ...strays], form, context);
    const [first] = pairs;
    if (!first) continue;
    for (const pair of pairs) unread.delete(pair);
    entries.push([name, problem ? OPAQUE : bestReading(readings, schemas, context)]);
    const place: Violation['place'] = [...subject.place, name];
    const noun = `${subject.noun} property ${quote(name)}`;
    if (problem) violations.push({ place, keyword: 'style', message: `${noun} ${problem}.` });
    if (first[1] === '' && schemas.some(({ node }) => refusesEmpty(node, context)))
      violations.push({ place, keyword: 'minLength', message: `${noun} must not be empty.` });
    const part = form.parts?.get(first);
    if (part && encoding) violations.push(...checkPart(part, encoding, { place, noun }, context));
  }
  return [...violations, ...checkValue(Object.fromEntries(entries), subject, context)];
}

interface Field {
  pairs: Pair[];
  readings: unknown[];
  problem?: string | undefined;
}

/** With any of these fields, an Encoding Object asks for a style. Otherwise each value has a media type. */
const isStyled = (encoding: Encoding | undefined): boolean =>
  encoding !== undefined &&
  (encoding.explode !== undefined || encoding.source.has('style') || encoding.source.has('allowReserved'));

function readField(
  how: Serialization,
  encoding: Encoding | undefined,
  pairs: Pair[],
  form: Form,
  context: Context,
): Field {
  const { name, schemas, decode } = how;
  const styled = ({ pairs: used, shapes, problem }: Decoded): Field => ({
    pairs: used,
    readings: shapes.flatMap(shape => readingsOf(shape, schemas)),
    problem: shapes.length === 0 ? problem : undefined,
  });
  const own = pairs.filter(([key]) => key === name);
  if (own.length === 0 && pairs.some(([key]) => key.startsWith(`${name}[`))) return styled(bracketed(how, pairs));
  // Without a style, only the keys that the object declares are taken for its own.
  if (own.length === 0) return styled(decodeStyled(how, pairs, () => !isStyled(encoding)));
  const texts = own.map(([, value]) => decode(value));
  if (texts.length === 1 && context.isUnknown?.(texts.join())) return { pairs: own, readings: texts };
  if (isStyled(encoding)) return styled(decodeStyled(how, own, () => true));

  const wanted = rangesIn(encoding?.mediaType ?? '').map(({ essence }) => essence);
  const sent = form.parts?.get(own[0] as Pair)?.contentType;
  const isJson =
    sent !== undefined && !sent.startsWith('text/plain')
      ? isJsonMediaType(sent)
      : wanted.length > 0 && wanted.every(isJsonMediaType);
  const isOther = !isJson && wanted.some(type => !isJsonMediaType(type) && type !== 'text/plain');
  const read = (text: string, inner: Schema[]): unknown[] => valuesOf(text, inner, isJson, isOther);
  const itemSchemas = schemasAt(schemas, 0);
  const items = texts.map(text => read(text, itemSchemas));
  const isList = typesOf(schemas).has('array') || texts.length > 1;
  const asList =
    isList && items.every(item => item.length > 0) ? [items.map(item => bestReading(item, itemSchemas, context))] : [];
  const whole = texts.length === 1 ? read(texts.join(), schemas) : [];
  const readings = whole.some(Array.isArray) ? [...whole, ...asList] : [...asList, ...whole];
  return { pairs: own, readings, problem: readings.length === 0 ? 'is not written as JSON' : undefined };
}

/** What one text may stand for. By default an object or a list is JSON, and any other value plain text. */
function valuesOf(text: string, schemas: Schema[], isJson: boolean, isOther: boolean): unknown[] {
  const types = typesOf(schemas);
  const isStructured = types.has('object') || types.has('array');
  const isBinary = expand(schemas).some(part => part.get('format') === 'binary' || part.get('type') === 'file');
  if (text === OPAQUE || isBinary || (isOther && isStructured)) return [OPAQUE];
  const { data, error } = isJson || (isStructured && /^\s*[[{]/.test(text)) ? parseJson(text) : { error: 'text' };
  if (isJson) return error ? [] : [data];
  return error ? readingsOf(text, schemas) : [data, ...readingsOf(text, schemas)];
}

function checkPart(
  part: FormPart,
  encoding: Encoding,
  { place, noun }: Omit<Subject, 'schema'>,
  context: Context,
): Violation[] {
  const declared = encoding.headers.filter(({ name }) => name.toLowerCase() !== 'content-type');
  const sent = { side: 'request', location: 'header', pairs: headerPairs(part.headers) } as const;
  const violations = checkParameters(declared, sent, context).map(one => ({
    ...one,
    place,
    message: `${noun}: ${one.message}`,
  }));
  const type = parseMediaType(part.contentType ?? '');
  const ranges = isStyled(encoding) ? [] : rangesIn(encoding.mediaType ?? '');
  if (!type || ranges.length === 0 || ranges.some(range => closeness(range, type) > 0)) return violations;
  const message = `${noun} is ${plain(type.essence)}, but only ${plain(encoding.mediaType ?? '')} is documented.`;
  return [{ place, keyword: 'contentType', message }, ...violations];
}
