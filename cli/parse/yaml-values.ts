import type { IDiagnostic, IRange } from '@stoplight/types';
import type { Key } from '../../lib/text/json.js';

const WORDS = new Map<string, unknown>([
  ...['', '~', 'null', 'Null', 'NULL'].map(word => [word, null] as const),
  ...['true', 'True', 'TRUE'].map(word => [word, true] as const),
  ...['false', 'False', 'FALSE'].map(word => [word, false] as const),
  ...['.nan', '.NaN', '.NAN'].map(word => [word, Number.NaN] as const),
]);
const NUMBER = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/;
const NINE = 57;

/** What an unquoted scalar stands for in YAML 1.2's core schema. */
export function plainValue(text: string): unknown {
  const word = text.length <= 5 ? WORDS.get(text) : undefined;
  if (word !== undefined) return word;
  if (text.charCodeAt(0) > NINE) return text;
  if (INFINITY.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return NUMBER.test(text) ? Number(text) : text;
}

/** Spectral's warning for a key such as an unquoted `200`. */
export const keyTypeDiagnostic = (key: unknown, path: Key[], range: IRange): IDiagnostic => ({
  code: 'YAMLIncompatibleValue',
  message: `mapping key must be a string scalar rather than ${key === null ? 'null' : typeof key}`,
  severity: 1,
  path,
  range,
});
