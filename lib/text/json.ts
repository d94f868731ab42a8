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
export function setKey(object: JsonObject, key: Key, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else object[key] = value;
}

/** Equal as JSON, whatever the order of keys. */
export const isSameData = (a: unknown, b: unknown): boolean => firstDifference(a, b) === undefined;

/** The path to a value in which two pieces of data differ. */
export function firstDifference(a: unknown, b: unknown): Key[] | undefined {
  if (typeof a !== 'object' || a === null) return a === b || Object.is(a, b) ? undefined : [];
  if (typeOf(a) !== typeOf(b)) return [];
  const keys = Object.keys(a);
  for (const key of keys) {
    const inner = Object.hasOwn(b as object, key)
      ? firstDifference((a as JsonObject)[key], (b as JsonObject)[key])
      : [];
    if (inner) return [key, ...inner];
  }
  return keys.length === Object.keys(b as object).length ? undefined : [];
}

/** Whether JavaScript may list this key ahead of those that were set before it. */
export const isIndex = (key: string): boolean => key.charCodeAt(0) <= 57 && /^\d+$/.test(key);

/** The object, listing its keys in this order. Only where JavaScript would not does that take a proxy. */
export function inOrder(object: JsonObject, keys: readonly string[]): JsonObject {
  if (!keys.some(isIndex) || Object.keys(object).every((key, index) => key === keys[index])) return object;
  const ownKeys = (): (string | symbol)[] => [
    ...new Set([...keys.filter(key => Object.hasOwn(object, key)), ...Reflect.ownKeys(object)]),
  ];
  return new Proxy(object, { ownKeys });
}

export function copyOf(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(copyOf);
  if (!isObject(data)) return data;
  const copy: JsonObject = {};
  const keys = Object.keys(data);
  for (const key of keys) setKey(copy, key, copyOf(data[key]));
  return inOrder(copy, keys);
}
