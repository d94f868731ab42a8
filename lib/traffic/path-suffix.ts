// Some descriptions tell operations of one path apart by a suffix, as in `/layers#find=version` or `/?Action=List`.
import { type Header, valuesOf } from './checker/message.js';
import { formPairs } from './checker/pairs.js';
import { formDecoded } from './checker/text.js';

/** Of those with the first one's path: one whose suffix the request has, or else the one without a suffix. */
export function bySuffix<T>(
  candidates: T[],
  pathOf: (candidate: T) => string,
  query: string,
  headers: readonly Header[],
): T | undefined {
  const [first] = candidates;
  if (first === undefined || candidates.length === 1) return first;
  const partsOf = (candidate: T): string[] => pathOf(candidate).split(/[?#](.*)/s);
  const rivals = candidates.filter(candidate => partsOf(candidate)[0] === partsOf(first)[0]);
  const sent = formPairs(query);
  const isSent = ([name, wanted]: readonly [string, string]): boolean =>
    [...sent.flatMap(([own, value]) => (own === name ? formDecoded(value) : [])), ...valuesOf(headers, name)].some(
      value => wanted === '' || wanted.startsWith('{') || value === wanted,
    );
  const conditionsOf = (candidate: T): ReturnType<typeof formPairs> => formPairs(partsOf(candidate)[1] ?? '');
  const met = rivals.filter(candidate => conditionsOf(candidate).every(isSent));
  return met.toSorted((a, b) => conditionsOf(b).length - conditionsOf(a).length)[0] ?? first;
}
