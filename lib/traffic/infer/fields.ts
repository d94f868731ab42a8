import { groupBy } from '../../document/collections.js';
import { isJsonMediaType } from '../../document/media-type.js';
import { cached } from '../../document/memo.js';
import type { JsonObject } from '../../text/json.js';
import { parseJson } from '../checker/text.js';
import type { Doubts, Field } from '../recording/exchange.js';
import { MIN_SAMPLES, Shape } from './shape.js';

const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
// How Postman's converter marks a required parameter.
const REQUIRED = /^\(Required\)\s*/;

/** The narrowest plain type of a value in a URL or form. */
function scalarOf(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  return NUMBER.test(text) ? Number(text) : text;
}

export interface SeenField {
  first: Field;
  description: string | undefined;
  isRequired: boolean;
  schema: JsonObject;
  /** Each of the values that are known, and were kept. */
  examples: unknown[];
}

interface Tally {
  first: Field;
  description?: string | undefined;
  shape: Shape;
  sent: number;
  isList: boolean;
  isFile: boolean;
  examples: Map<string, Field[]>;
}

/** The parameters, headers or form fields that were seen in one place. */
export class Fields {
  private readonly tallies = new Map<string, Tally>();
  private messages = 0;

  /** `areText` is for headers and cookies, whose values are not typed, and which never repeat as lists. */
  constructor(
    private readonly areText: boolean,
    private readonly maxExamples: number,
  ) {}

  /** The fields of one message. One that does not count makes nothing required, nor optional. */
  add(fields: Field[], doubts: Doubts | undefined, counts: boolean, keyOf = (name: string): string => name): void {
    if (counts) this.messages++;
    for (const [key, same] of groupBy(fields, ({ name }) => keyOf(name))) {
      const [first] = same;
      const tally = cached(
        this.tallies,
        key,
        (): Tally => ({
          first,
          shape: new Shape(),
          sent: 0,
          isList: false,
          isFile: false,
          examples: new Map(),
        }),
      );
      const sent = same.filter(({ isDisabled }) => !isDisabled);
      if (counts && sent.length > 0) tally.sent++;
      tally.description ??= same.find(({ description }) => description)?.description;
      tally.isList ||= !this.areText && (sent.length > 1 || key.endsWith('[]'));
      tally.isFile ||= same.some(({ isFile }) => isFile);
      // In a collection, an empty value is one to fill in.
      const filled = same.filter(({ value, isFile }) => !isFile && !(doubts && value === ''));
      for (const field of filled) tally.shape.add(this.valueOf(field), doubts);
      const known = filled.filter(({ value }) => !doubts?.isUnknown(value));
      if (known.length > 0 && tally.examples.size < this.maxExamples)
        tally.examples.set(known.map(({ value }) => value).join('\0'), known);
    }
  }

  get all(): SeenField[] {
    return [...this.tallies.values()].map(({ first, description, shape, sent, isList, isFile, examples }) => {
      const seen = isFile ? { type: 'string', format: 'binary' } : shape.toSchema(true);
      const schema = Object.keys(seen).length > 0 ? seen : { type: 'string' };
      const typed = (field: Field): unknown => (schema.type === 'string' ? field.value : this.valueOf(field));
      return {
        first,
        description: description?.replace(REQUIRED, '') || undefined,
        isRequired: sent === this.messages && (sent >= MIN_SAMPLES || (sent > 0 && REQUIRED.test(description ?? ''))),
        schema: isList ? { type: 'array', items: schema } : schema,
        examples: [...examples.values()].map(fields => (isList ? fields.map(typed) : typed(fields[0] as Field))),
      };
    });
  }

  private valueOf({ value, contentType = '' }: Field): unknown {
    if (isJsonMediaType(contentType)) return parseJson(value).data ?? value;
    return this.areText ? value : scalarOf(value);
  }
}
