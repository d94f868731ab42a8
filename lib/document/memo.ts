interface Cache<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The value stored under a key, made on first use. */
export function cached<K, V>(cache: Cache<K, V>, key: K, make: (key: K) => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = make(key);
  cache.set(key, value);
  return value;
}

const MAX_TEXTS_KEPT = 10_000;
const MAX_TEXT_LENGTH = 200;

/** Computes once for each short text that keeps coming back, in bounded memory. */
export function memoizeText<V>(compute: (text: string) => V, most = MAX_TEXTS_KEPT): (text: string) => V {
  const cache = new Map<string, V>();
  return text => {
    if (cache.size > most) cache.clear();
    return text.length > MAX_TEXT_LENGTH ? compute(text) : cached(cache, text, compute);
  };
}

/** Computes once for each object and keeps the result only as long as the object lives. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return key => cached(cache, key, compute);
}
