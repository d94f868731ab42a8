// A request on its way to an answer.
import { isJsonMediaType } from '../document/media-type.js';
import type { Operation } from '../http/node-model.js';
import { readingsOf } from '../traffic/checker/coercion.js';
import { type Context, schemaOf } from '../traffic/checker/context.js';
import { formOfParts } from '../traffic/checker/forms.js';
import { contentsFor, parseMediaType } from '../traffic/checker/media-types.js';
import { type Header, type Violation, valuesOf } from '../traffic/checker/message.js';
import { partsOf } from '../traffic/checker/multipart.js';
import { formPairs } from '../traffic/checker/pairs.js';
import { bracketed } from '../traffic/checker/styles.js';
import { decompressed, formDecoded, parseJson, textOf } from '../traffic/checker/text.js';
import { OPAQUE } from '../traffic/checker/values.js';
import type { Preferences } from './preferences.js';

export interface Request {
  /** In upper case. */
  method: string;
  /** The path and the query are still percent-encoded. */
  path: string;
  query: string;
  headers: readonly Header[];
  body?: Uint8Array | undefined;
}

/** An operation, and the description that it is in. */
export interface Route {
  operation: Operation;
  context: Context;
  /** What the operation uses, and could not be loaded. */
  gaps?: (() => string[]) | undefined;
}

export interface Call {
  request: Request;
  route: Route;
  pathValues: ReadonlyMap<string, string>;
  preferences: Preferences;
  violations: Violation[];
}

export interface Reply {
  status: number;
  headers: readonly Header[];
  body: string;
  /** Of the request and of this reply. */
  violations: readonly Violation[];
  /** Why the request got a problem in place of a documented response, fit for a log. */
  problem?: string;
}

/** The data of a JSON body or a form. Undefined for any other, and for one that cannot be read. */
export function sentData({ request: { headers, body }, route: { operation, context } }: Call): unknown {
  const type = parseMediaType(valuesOf(headers, 'content-type')[0] ?? '');
  try {
    const bytes = body && decompressed(body, headers, context.decompress);
    if (!type || !bytes) return undefined;
    const text = (): string => textOf(bytes, type.parameters.get('charset'));
    if (isJsonMediaType(type.essence)) return parseJson(text()).data;
    if (type.essence === 'text/plain') return text();
    const isMultipart = type.essence === 'multipart/form-data';
    if (!isMultipart && type.essence !== 'application/x-www-form-urlencoded') return undefined;
    const form = isMultipart ? formOfParts(partsOf(bytes, type)) : { pairs: formPairs(text()), decode: formDecoded };
    const [content] = contentsFor(type, operation.request.body?.contents ?? []);
    const schemas = [(content && schemaOf(content, context)) ?? []].flat();
    // As the keys of one deep object, the fields are nested and typed.
    const keyed = form.pairs
      .filter(([, value]) => value !== OPAQUE)
      .map(([name, value]) => [name.replace(/^[^[]*/, '[$&]'), value] as const);
    const [shape = {}] = bracketed({ name: '', style: 'deepObject', schemas, decode: form.decode }, keyed).shapes;
    return readingsOf(shape, schemas)[0];
  } catch {
    return undefined;
  }
}
