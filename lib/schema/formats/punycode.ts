// The parameters of RFC 3492.
const BASE = 36;
const MIN_THRESHOLD = 1;
const MAX_THRESHOLD = 26;
const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';
const LAST_CODE_POINT = 0x10ffff;

function biasAfter(delta: number, length: number, isFirst: boolean): number {
  let scaled = Math.floor(delta / (isFirst ? 700 : 2));
  scaled += Math.floor(scaled / length);
  let bias = 0;
  for (; scaled > ((BASE - MIN_THRESHOLD) * MAX_THRESHOLD) / 2; bias += BASE) {
    scaled = Math.floor(scaled / (BASE - MIN_THRESHOLD));
  }
  return bias + Math.floor((BASE * scaled) / (scaled + 38));
}

/** The text that a label in lower case encodes after its `xn--`. The ASCII comes first, then where to insert what. */
export function decodePunycode(encoded: string): string | undefined {
  const hyphen = encoded.lastIndexOf('-');
  const characters = hyphen > 0 ? [...encoded.slice(0, hyphen)] : [];
  const digits = [...(hyphen > 0 ? encoded.slice(hyphen + 1) : encoded)].map(digit => DIGITS.indexOf(digit));
  let codePoint = 128;
  let position = 0;
  let bias = 72;
  while (digits.length > 0) {
    let delta = 0;
    for (let step = BASE, weight = 1; ; step += BASE) {
      const digit = digits.shift() ?? -1;
      if (digit < 0) return undefined;
      delta += digit * weight;
      const threshold = Math.min(Math.max(step - bias, MIN_THRESHOLD), MAX_THRESHOLD);
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    const length = characters.length + 1;
    bias = biasAfter(delta, length, position === 0);
    codePoint += Math.floor((position + delta) / length);
    if (codePoint > LAST_CODE_POINT) return undefined;
    position = (position + delta) % length;
    characters.splice(position++, 0, String.fromCodePoint(codePoint));
  }
  return characters.join('');
}
