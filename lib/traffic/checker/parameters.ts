import { isJsonMediaType } from '../../document/media-type.js';
import { cached } from '../../document/memo.js';
import type { Parameter } from '../../http/node-model.js';
import type { Schema } from '../../schema/schema.js';
import { plain, quote } from '../../text/wording.js';
import { readingsOf, typesOf } from './coercion.js';
import { type Context, refusesEmpty, schemaOf } from './context.js';
import type { Header, Violation } from './message.js';
import { formPairs, type Pair } from './pairs.js';
import { decodeStyled, type Serialization } from './styles.js';
import { formDecoded, parseJson, percentDecoded } from './text.js';
import { bestReading, checkValue } from './values.js';

export type Location = 'path' | 'query' | 'header' | 'cookie';

/** What was sent in one part of a message. */
export interface Sent {
  side: 'request' | 'response';
  location: Location;
  pairs: readonly Pair[];
  /** Names that belong to something else, such as an API key. */
  reserved?: readonly string[];
}

export const NOUNS = { path: 'Path parameter', query: 'Query parameter', header: 'Header', cookie: 'Cookie' };
const asItIs = (text: string): string => text;

/** Names of headers ignore case. */
export const headerPairs = (headers: readonly Header[]): Pair[] =>
  headers.map(([name, value]) => [name.toLowerCase(), value.trim()]);

export function checkParameters(parameters: readonly Parameter[], sent: Sent, context: Context): Violation[] {
  const isTaken = (name: string): boolean =>
    [...parameters.map(one => one.name), ...(sent.reserved ?? [])].some(
      own => name === own || name.startsWith(`${own}[`),
    );
  const violations: Violation[] = [];
  for (const parameter of parameters)
    if (!parameter.ignored) violations.push(...checkParameter(parameter, sent, isTaken, context));
  return violations;
}

/** What is the same for every message. */
interface Plan {
  noun: string;
  schema: Schema | undefined;
  how: Serialization;
}

const plans = new WeakMap<Parameter, Plan>();

function planFor(parameter: Parameter, { side, location }: Sent, context: Context): Plan {
  const schema = schemaOf(parameter, context);
  return {
    noun: `${side === 'response' ? 'Response header' : NOUNS[location]} ${quote(parameter.name)}`,
    schema,
    how: serializationOf(parameter, location, schema && !parameter.mediaType ? [schema] : []),
  };
}

function checkParameter(
  parameter: Parameter,
  sent: Sent,
  isTaken: (name: string) => boolean,
  context: Context,
): Violation[] {
  const { side, location } = sent;
  const { name, required, mediaType } = parameter;
  const place: Violation['place'] = [side, location, name];
  const { noun, schema, how } = cached(plans, parameter, () => planFor(parameter, sent, context));
  const violation = (keyword: string, problem: string): Violation[] => [
    { place, keyword, message: `${noun} ${problem}.` },
  ];
  const { pairs, shapes, problem } = decodeStyled(
    how,
    location === 'cookie' ? cookiesFor(how, sent.pairs) : sent.pairs,
    isTaken,
  );

  const [first] = pairs;
  if (!first) return required ? violation('required', 'is required, but missing') : [];
  const text = how.decode(first[1]);
  if (text === '' && refusesEmpty(parameter.source, context)) return violation('minLength', 'must not be empty');
  const isOnlyNamed = text === '' && 'allowEmptyValue' in parameter && parameter.allowEmptyValue;
  const isUnknown = pairs.some(([own, value]) => own === how.name && context.isUnknown?.(how.decode(value)));
  if (!schema || isOnlyNamed || isUnknown) return [];
  if (mediaType && !isJsonMediaType(mediaType))
    return typesOf([schema]).has('object')
      ? []
      : checkValue(bestReading(readingsOf(text, [schema]), [schema], context), { place, noun, schema }, context);
  if (mediaType) {
    const { data, error } = parseJson(text);
    return error
      ? violation('syntax', `is not written as ${plain(mediaType)}`)
      : checkValue(data, { place, noun, schema }, context);
  }
  if (shapes.length === 0) return violation('style', problem ?? `is not written in the style ${plain(how.style)}`);
  const readings: unknown[] = [];
  for (const shape of shapes) readings.push(...readingsOf(shape, how.schemas));
  const violations = checkValue(bestReading(readings, [schema], context), { place, noun, schema }, context);
  return violations.map(one => ({ ...one, message: one.message + adviceOn(one, how, first[1]) }));
}

function serializationOf(parameter: Parameter, location: Location, schemas: Serialization['schemas']): Serialization {
  const { name, explode } = parameter;
  const written = String(parameter.style);
  // Swagger 2.0 has the format of a list in the schema, wherever the parameter is.
  const format = String(parameter.source.get('collectionFormat'));
  const delimited = { ssv: 'spaceDelimited', tsv: 'tabDelimited', pipes: 'pipeDelimited' }[format];
  if (location === 'header')
    return { name: name.toLowerCase(), style: delimited ?? 'simple', explode, schemas, decode: asItIs };
  if (location === 'path') {
    const style = written === 'label' || written === 'matrix' ? written : (delimited ?? 'simple');
    return { name, style, explode, schemas, decode: percentDecoded };
  }
  const inCookie = written === 'cookie' ? asItIs : percentDecoded;
  return {
    name,
    style: written,
    explode,
    schemas,
    decode: text => (location === 'query' ? formDecoded(text) : inCookie(text)),
  };
}

function cookiesFor({ name, style, schemas }: Serialization, cookies: readonly Pair[]): readonly Pair[] {
  const types = typesOf(schemas);
  // A browser repeats a name that is set for several paths, and servers take the first.
  if (!types.has('array') && !types.has('object')) return cookies.filter(([own]) => own === name).slice(0, 1);
  // The style of a form puts "&" between pairs, also in a cookie.
  return style === 'form'
    ? cookies.flatMap(([own, value]) => formPairs(`${encodeURIComponent(own)}=${value}`))
    : cookies;
}

/** The usual causes of a wrong value are a missing escape, and a list that is written in another style. */
function adviceOn({ place, keyword }: Violation, { style, explode }: Serialization, sent: string): string {
  if (place[1] === 'query' && ['format', 'pattern', 'enum'].includes(keyword) && /\+\d/.test(sent))
    return ' In a query, "+" stands for a space: write %2B for a plus.';
  if (typeof place[3] !== 'number') return '';
  if ((explode ?? style === 'form') && style === 'form' && /,|%2C/i.test(sent))
    return ' Repeat the name for each item.';
  return /%2C/i.test(sent) ? ' An escaped comma, %2C, does not separate items.' : '';
}
