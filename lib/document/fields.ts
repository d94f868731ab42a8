import type { JsonObject } from './json.js';

const ORDER_SYMBOL = /^__object_order_/;

/** The keys of an object in written order, and an object that is quick to read them from. */
export interface Fields {
  keys: string[];
  values: JsonObject;
}

export type FieldReader = (object: JsonObject) => Fields;

const readPlain: FieldReader = object => ({ keys: Object.keys(object), values: object });

/**
 * Spectral parses objects into proxies, which are slow at every access and slowest at `Object.keys`. They list their
 * keys under one symbol, so we read that list and copy each value once.
 */
export function fieldReaderFor(root: unknown): FieldReader {
  const symbols = typeof root === 'object' && root !== null ? Object.getOwnPropertySymbols(root) : [];
  const symbol = symbols.find(({ description = '' }) => ORDER_SYMBOL.test(description));
  if (!symbol) return readPlain;
  return object => {
    const order = (object as Record<symbol, unknown[] | undefined>)[symbol];
    if (!order || order.includes('__proto__')) return readPlain(object);
    const keys = order.filter(key => typeof key === 'string');
    const values: JsonObject = {};
    for (const key of keys) values[key] = object[key];
    return { keys, values };
  };
}
