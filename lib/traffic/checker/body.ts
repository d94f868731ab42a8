import { isJsonMediaType } from '../../document/media-type.js';
import { memoize } from '../../document/memo.js';
import type { Content } from '../../http/node-model.js';
import { Failure } from '../../text/failure.js';
import { memoizeText } from '../../text/memo.js';
import { listOf, plain } from '../../text/wording.js';
import { readingsOf, typesOf } from './coercion.js';
import { type Context, schemaOf } from './context.js';
import { checkForm, formOfParts } from './forms.js';
import { contentsFor, type MediaType, parseMediaType } from './media-types.js';
import { type Message, UNREAD, type Violation, valuesOf } from './message.js';
import { partsOf } from './multipart.js';
import { formPairs } from './pairs.js';
import { decompressed, formDecoded, parseJson, textOf } from './text.js';
import { bestReading, checkValue, type Subject } from './values.js';

const UNTYPED = parseMediaType('application/octet-stream') as MediaType;

const TYPES_KEPT = 10;

const selectionIn = memoize((contents: readonly Content[]) =>
  memoizeText(contentType => {
    const sent = parseMediaType(contentType);
    return { sent, fitting: contentsFor(sent ?? UNTYPED, contents) };
  }, TYPES_KEPT),
);

export const hasBody = ({ body }: Message): boolean => body === UNREAD || (body !== undefined && body.length > 0);

export function checkBody(
  message: Message,
  contents: readonly Content[],
  side: 'request' | 'response',
  context: Context,
): Violation[] {
  const { headers, body = '' } = message;
  const place: Violation['place'] = [side, 'body'];
  const noun = side === 'request' ? 'Request body' : 'Response body';
  const { sent, fitting } = selectionIn(contents)(valuesOf(headers, 'content-type')[0] ?? '');
  if (fitting.length === 0) return [{ place, keyword: 'contentType', message: `${noun} ${mismatch(sent, contents)}.` }];
  try {
    if (body === UNREAD) return [];
    const content = typeof body === 'string' ? body : decompressed(body, headers, context.decompress);
    const verdicts = fitting.map(one => {
      const schema = schemaOf(one, context);
      return content === undefined || !schema
        ? []
        : checkContent(content, sent ?? UNTYPED, one.encodings, { place, noun, schema }, context);
    });
    return verdicts.reduce((fewest, verdict) => (verdict.length < fewest.length ? verdict : fewest));
  } catch (error) {
    if (error instanceof Failure) return [{ place, keyword: 'syntax', message: `${noun} ${error.message}.` }];
    throw error;
  }
}

function mismatch(sent: MediaType | undefined, contents: readonly Content[]): string {
  const known = contents.map(({ mediaType }) => plain(mediaType));
  const documented = known.length > 0 ? `only ${listOf(known)} ${known.length > 1 ? 'are' : 'is'}` : 'no body is';
  if (!sent) return `has no Content-Type, and ${documented} documented`;
  const isByParameter = known.some(type => type.toLowerCase().startsWith(`${sent.essence};`));
  const parameters = isByParameter ? [...sent.parameters].map(pair => `; ${pair.join('=')}`) : [];
  return `is ${plain(sent.essence + parameters.join(''))}, but ${documented} documented`;
}

/** JSON, forms and plain text are read. Throws the rest of a sentence about content that is not what it claims. */
export function checkContent(
  content: Uint8Array | string,
  type: MediaType,
  encodings: Content['encodings'],
  subject: Subject,
  context: Context,
): Violation[] {
  const { essence, parameters } = type;
  const charset = parameters.get('charset');
  const text = (): string => (typeof content === 'string' ? content : textOf(content, charset));
  if (essence === 'multipart/form-data')
    return checkForm(formOfParts(partsOf(content, type)), encodings, subject, context);
  if (essence === 'application/x-www-form-urlencoded') {
    const form = { pairs: formPairs(text(), charset), decode: (value: string) => formDecoded(value, charset) };
    return checkForm(form, encodings, subject, context);
  }
  if (isJsonMediaType(essence)) {
    const { data, error } = parseJson(text());
    if (error) throw new Failure(`is not JSON. ${plain(error)}`);
    return checkValue(data, subject, context);
  }
  const { schema } = subject;
  const types = typesOf([schema]);
  if (essence !== 'text/plain' || types.has('object') || types.has('array')) return [];
  const readings = [text(), text().trim()].flatMap(one => readingsOf(one, [schema]));
  return checkValue(bestReading(readings, [schema], context), subject, context);
}
