import { cached } from '../../document/memo.js';
import { FORMATS } from '../../schema/formats.js';
import { type JsonObject, type JsonType, typeOf } from '../../text/json.js';
import { isIdentifier } from '../identifiers.js';
import type { Doubts } from '../recording/exchange.js';
import { ANY_VALUE } from '../recording/postman-variables.js';

// An object with more different keys is a map, whatever they look like.
const MAX_PROPERTIES = 500;
// What one value has tells nothing of what the next must have.
export const MIN_SAMPLES = 2;

/** How each format starts. Only then is it worth the whole test. */
const FORMAT_STARTS: [string, RegExp][] = [
  ['date-time', /^\d{4}-\d\d-\d\dT/],
  ['date', /^\d{4}-\d\d-\d\d$/],
  ['uuid', /^[\da-f]{8}-/i],
  ['uri', /^https?:\/\//],
  ['email', /^[\w.+-]+@[\w-]+\.[\w.-]+$/],
  ['ipv4', /^(?!\d\.\d+\.\d+\.)(\d{1,3}\.){3}\d{1,3}$/],
];

export function formatOf(text: string): string | undefined {
  const [name] = FORMAT_STARTS.find(([, start]) => start.test(text)) ?? [];
  return FORMATS.get(name)?.test(text as never) ? name : undefined;
}

/** All the values that were seen in one place, as far as a schema tells of them. */
export class Shape {
  private readonly types = new Set<JsonType>();
  private format: string | undefined = undefined;
  /** Whether a variable in quotes was seen, which is likely a string. */
  private hasUnknownText = false;
  /** As a property: in how many of the objects that count it was. */
  occurrences = 0;
  private objects = 0;
  private properties: Map<string, Shape> | undefined = undefined;
  private entries: Shape | undefined = undefined;
  private items: Shape | undefined = undefined;

  /** A sample that does not count widens the shape, and makes nothing required. */
  add(value: unknown, doubts?: Doubts, counts = true): void {
    if (typeof value === 'string') this.addText(value, doubts);
    else this.types.add(typeOf(value));
    if (Array.isArray(value)) {
      for (const item of value) {
        this.items ??= new Shape();
        this.items.add(item, doubts, counts);
      }
    } else if (typeof value === 'object' && value !== null) this.addObject(value as JsonObject, doubts, counts);
  }

  /** `isText` is for a query or a form, where a string covers every other scalar. */
  toSchema(isText = false): JsonObject {
    const seen = [...this.types].filter(type => type !== 'integer' || !this.types.has('number')).sort();
    const isMixedText = isText && seen.length > 1 && !seen.includes('object') && !seen.includes('array');
    if (isMixedText) return { type: 'string' };
    if (!seen.some(type => type !== 'null')) {
      // Null alone says that there was no value this time.
      if (!this.hasUnknownText) return {};
      seen.push('string');
    }
    const branches = seen.map(type => this.schemaFor(type));
    return branches.length === 1 ? (branches[0] as JsonObject) : { anyOf: branches };
  }

  private addText(text: string, doubts: Doubts | undefined): void {
    if (doubts?.isUnknown(text)) {
      const sample = doubts.sampleFor(text);
      if (sample !== undefined) this.add(sample);
      else this.hasUnknownText ||= text !== ANY_VALUE && !/^<(object|array)>$/.test(text);
      return;
    }
    if (!this.types.has('string')) this.format = formatOf(text);
    else if (this.format !== undefined && !FORMATS.get(this.format)?.test(text as never)) this.format = undefined;
    this.types.add('string');
  }

  private addObject(object: JsonObject, doubts: Doubts | undefined, counts: boolean): void {
    this.properties ??= new Map();
    if (counts) this.objects++;
    for (const key in object) {
      const shape = this.properties.get(key) ?? this.shapeOfNew(key, this.properties, doubts);
      if (counts) shape.occurrences++;
      shape.add(object[key], doubts, counts);
    }
  }

  private shapeOfNew(key: string, properties: Map<string, Shape>, doubts: Doubts | undefined): Shape {
    if (properties.size < MAX_PROPERTIES && !isMapKey(key) && !doubts?.isUnknown(key))
      return cached(properties, key, () => new Shape());
    this.entries ??= new Shape();
    return this.entries;
  }

  private schemaFor(type: JsonType): JsonObject {
    const { format, items, entries, objects } = this;
    if (type === 'string') return format ? { type, format } : { type };
    if (type === 'array') return items ? { type, items: items.toSchema() } : { type };
    if (type !== 'object') return { type };
    const properties = [...(this.properties ?? [])];
    const required = properties.filter(([, { occurrences }]) => objects >= MIN_SAMPLES && occurrences === objects);
    return {
      type,
      properties: Object.fromEntries(properties.map(([key, shape]) => [key, shape.toSchema()])),
      ...(required.length > 0 && { required: required.map(([key]) => key) }),
      ...(entries && { additionalProperties: entries.toSchema() }),
    };
  }
}

/** Names such as `line_2024`, `addr1line2` and `urn:…:User` are properties still. */
export const isMapKey = (key: string): boolean =>
  isIdentifier(key) && !/^(urn|https?):|^[a-z]+([_-][a-z]+)*[_-]?\d{1,4}$/i.test(key);
