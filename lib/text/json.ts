export type Key = string | number;
export type JsonObject = Record<string, unknown>;
export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isDefined = <T>(value: T | undefined): value is T => value !== undefined;

/** The strings of a list; nothing for any other value. */
export const stringsIn = (value: unknown): string[] => (Array.isArray(value) ? value.filter(isString) : []);

/** The narrowest JSON Schema type of a value. */
export function typeOf(value: unknown): JsonType {
  if (value === null || value === undefined) return 'null';
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  return typeof value as JsonType;
}

/** Text that is equal for equal JSON values, whatever their key order. */
export function fingerprint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isObject(value)) return isString(value) ? JSON.stringify(value) : String(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map(key => `${JSON.stringify(key)}:${fingerprint(value[key])}`).join()}}`;
}

/** Plain assignment would take `__proto__` for the prototype. */
export function setKey(object: JsonObject, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else object[key] = value;
}
