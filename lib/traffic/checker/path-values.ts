// A segment with several parameters, as in `{name}.{format}`, can be split in several ways.
import { templateNames } from '../../http/routes.js';

const MAX_SPLITS = 200;
const TEMPLATE = /\{[^{}]*\}/g;

type Values = ReadonlyMap<string, string>;

/** The other values that the same path could stand for, changing one segment at a time. */
export function* otherSplits(template: string, values: Values): Iterable<Values> {
  let left = MAX_SPLITS;
  for (const segment of template.split('/')) {
    const names = templateNames(segment);
    if (names.length < 2) continue;
    const between = segment.split(TEMPLATE).slice(1, -1);
    const text = names.map((name, index) => `${values.get(name)}${between[index] ?? ''}`).join('');
    for (const split of splitsOf(text, between)) {
      if (left-- === 0) return;
      yield new Map([...values, ...names.map((name, index) => [name, split[index] as string] as const)]);
    }
  }
}

function* splitsOf(text: string, [separator, ...later]: string[]): Iterable<string[]> {
  if (separator === undefined) yield [text];
  // From the end, since the last parameter is mostly a short one.
  for (let at = separator === undefined ? 0 : text.length - separator.length - 1; at > 0; at--) {
    if (!text.startsWith(separator as string, at)) continue;
    const rest = text.slice(at + (separator as string).length);
    if (later.every(piece => rest.includes(piece)))
      for (const others of splitsOf(rest, later)) yield [text.slice(0, at), ...others];
  }
}
