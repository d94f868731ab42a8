import { isFormMediaType } from '../../document/media-type.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import type { HttpContent, HttpExample } from '../../http/model.js';
import { located } from '../../http/plain-model.js';
import { Failure } from '../../text/failure.js';
import { fingerprint, type JsonObject } from '../../text/json.js';
import { formOfParts } from '../checker/forms.js';
import { type MediaType, parseMediaType } from '../checker/media-types.js';
import { partsOf } from '../checker/multipart.js';
import { OPAQUE } from '../checker/values.js';
import { type Doubts, type Field, formFields, type Payload } from '../recording/exchange.js';
import { jsonOf, MULTIPART } from '../recording/payload.js';
import { Fields } from './fields.js';
import { Shape } from './shape.js';

/** A body as it was read: JSON, a form, or neither. */
export interface Body {
  payload: Payload;
  data?: unknown;
  fields?: Field[] | undefined;
  /** The rest of a sentence on why it is not what it claims. */
  problem?: string | undefined;
}

export function readBody(payload: Payload): Body {
  const { mediaType, content, source } = payload;
  if (!isFormMediaType(mediaType)) {
    const { data, error } = jsonOf(payload);
    return { payload, data, problem: error && `is not JSON. ${error}` };
  }
  if (payload.fields || content === undefined) return { payload, fields: payload.fields };
  if (mediaType !== MULTIPART) return { payload, fields: formFields(String(content), source) };
  try {
    const { parts = [] } = formOfParts(partsOf(content, parseMediaType(payload.contentType) as MediaType));
    const fields = [...parts].map(([[name, value], { isFile, contentType }]) => ({
      name,
      value,
      isFile: isFile || value === OPAQUE,
      contentType,
      source,
    }));
    return { payload, fields };
  } catch (error) {
    if (error instanceof Failure) return { payload, problem: error.message };
    throw error;
  }
}

/** Gives each example a key of its own. */
export function examplesAt(values: { value: unknown; name?: string | undefined; source: Node }[]): HttpExample[] {
  const keys = new Set<string>();
  return values.map(({ value, name, source }) => {
    let key = name || 'example';
    for (let number = keys.size + 1; keys.has(key); number++) key = `${name || 'example'}-${number}`;
    keys.add(key);
    return { ...located(source), key, value };
  });
}

class Content {
  private readonly shape = new Shape();
  private readonly form = new Fields(false, 1);
  private readonly examples = new Map<string, Parameters<typeof examplesAt>[0][number]>();
  private kind: 'json' | 'form' | undefined;

  constructor(
    private readonly first: Payload,
    private readonly maxExamples: number,
  ) {}

  add({ payload: { source }, data, fields }: Body, { doubts, counts, name }: Sample): void {
    if (fields) {
      this.kind = 'form';
      this.form.add(fields, doubts, counts);
    } else if (data !== undefined) {
      this.kind = 'json';
      this.shape.add(data, doubts, counts);
      if (this.examples.size < this.maxExamples && !(doubts && isSketch(data, doubts)))
        cached(this.examples, fingerprint(data), () => ({ value: data, name, source }));
    }
  }

  get model(): HttpContent {
    const { mediaType, source } = this.first;
    const content = { ...located(source), mediaType, encodings: [], examples: [] };
    if (this.kind === 'json')
      return { ...content, schema: this.shape.toSchema(), examples: examplesAt([...this.examples.values()]) };
    if (this.kind !== 'form')
      return mediaType.startsWith('text/') ? { ...content, schema: { type: 'string' } } : content;
    const fields = this.form.all;
    const required = fields.filter(({ isRequired }) => isRequired).map(({ first }) => first.name);
    const properties = fields.map(({ first, schema, description }) => [
      first.name,
      { ...schema, ...(description && { description }) },
    ]);
    const known = fields
      .filter(({ examples }) => examples.length > 0)
      .map(({ first, examples }) => [first.name, examples[0]]);
    const schema: JsonObject = {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
    };
    return {
      ...content,
      schema,
      examples: known.length > 0 ? examplesAt([{ value: Object.fromEntries(known), source }]) : [],
    };
  }
}

/** A body with placeholders for its values is no example. */
function isSketch(data: unknown, doubts: Doubts): boolean {
  if (typeof data === 'string') return data.startsWith('<') && doubts.isUnknown(data);
  return typeof data === 'object' && Object.values(data ?? {}).some(value => isSketch(value, doubts));
}

export interface Sample {
  doubts: Doubts | undefined;
  /** Whether it may make something required. */
  counts: boolean;
  name?: string | undefined;
}

/** The bodies that were seen in one place, by media type. */
export class Contents {
  private readonly byType = new Map<string, Content>();

  constructor(private readonly maxExamples: number) {}

  add(body: Body, sample: Sample): void {
    cached(this.byType, body.payload.mediaType, () => new Content(body.payload, this.maxExamples)).add(body, sample);
  }

  get model(): HttpContent[] {
    return [...this.byType.values()].map(({ model }) => model);
  }
}
