const MAX_TEXTS_KEPT = 10_000;
const MAX_TEXT_LENGTH = 200;

/** Computes once for each short text that keeps coming back, in bounded memory. */
export function memoizeText<V>(compute: (text: string) => V, most = MAX_TEXTS_KEPT): (text: string) => V {
  const cache = new Map<string, V>();
  return text => {
    if (text.length > MAX_TEXT_LENGTH) return compute(text);
    if (cache.size > most) cache.clear();
    if (!cache.has(text)) cache.set(text, compute(text));
    return cache.get(text) as V;
  };
}
