import RandExp from 'randexp';
import { memoizeText } from '../../text/memo.js';
import { between, type Random } from '../random.js';

const TRIES = 60;
const MAX_LENGTH = 1_000_000;
const CLASS_OR_ESCAPE = /\\[pP]\{[^}]*\}|\\.|\[(?:[^\]\\]|\\.)*\]/gs;
const RANGE = /\\.|\[(?:[^\]\\]|\\.)*\]|\{(\d+),(\d+)\}/gs;
// Characters of each Unicode property, by how its name starts.
const MEMBERS: [RegExp, string][] = [
  [/^(Lu|Upper)/, 'A-Z'],
  [/^(N|Digit|XDigit)/, '0-9'],
  [/^(Z|Space|Blank|White)/, ' '],
  [/^(P$|P[a-z]$|Punct)/, '_'],
  [/^S[a-z]?$/, '$'],
  [/^[CM][a-z]?$/, ''],
  [/^/, 'a-z'],
];

/** As the library can read it: without Unicode properties, and with no group that only looks around. */
const simplified = memoizeText((pattern: string): string => {
  const membersOf = (escaped: string): string =>
    escaped[1] === 'P' ? 'a-z' : (MEMBERS.find(([start]) => start.test(escaped.slice(3, -1)))?.[1] ?? '');
  const inClass = (token: string): string =>
    token.replace(/\\[pP]\{[^}]*\}|\\./gs, one => (one.length > 2 ? membersOf(one) : one));
  return pattern
    .replace(CLASS_OR_ESCAPE, token => (/^\\[pP]\{/.test(token) ? `[${membersOf(token) || 'a'}]` : inClass(token)))
    .replace(/\(\?<([=!])/g, '(?$1');
});

/** Texts that are likely to match, and to have such a length. The caller must still test them. */
export function* textsMatching(
  pattern: string,
  least: number,
  most: number,
  random: Random,
): Generator<string, undefined> {
  // How often an open repetition may repeat beyond its least. It follows the lengths that come out.
  let stretch = Math.max(least, Math.min(8, most));
  if (mayBeHuge(pattern)) return;
  for (let tries = 0; tries < TRIES; tries++) {
    const text = attempt(simplified(pattern), stretch, tries, least, random);
    if (text === undefined) return;
    if (text.length > most) stretch >>= 1;
    else if (text.length < least) stretch = Math.min(stretch * 2 + 1, least * 2);
    if (text.length >= least && text.length <= most && (text !== '' || tries > TRIES / 2)) yield text;
    // Without an anchor, a pattern allows more text beside its match.
    else if (text.length < least && !/^\^.*\$$/s.test(pattern))
      yield* [text.padEnd(least, text.at(-1) ?? 'a'), text.padStart(least, 'a')];
  }
}

/** Before 3.1, a pattern is one of ECMAScript 5, in which `[\p{L}]` means those very characters. Some texts fit both readings. */
export function textsForOlderEngines(pattern: string, least: number, most: number, random: Random): Iterable<string> {
  const older = pattern.replace(CLASS_OR_ESCAPE, token =>
    token.startsWith('[') && !token.startsWith('[^') ? token.replace(/\\p\{(\w)[^}]*\}/g, 'p$1') : token,
  );
  return older === pattern ? [] : textsMatching(older, least, most, random);
}

/** Counts on groups multiply, and so does the largest on a character. */
function mayBeHuge(pattern: string): boolean {
  const countsOf = (form: RegExp): number[] => [...pattern.matchAll(form)].map(([, count]) => Number(count) || 1);
  const ofGroups = countsOf(/\)\{(\d+)/g).reduce((product, count) => product * count, 1);
  return ofGroups * Math.max(1, ...countsOf(/[^)]\{(\d+)/g)) > MAX_LENGTH;
}

function attempt(source: string, stretch: number, tries: number, least: number, random: Random): string | undefined {
  // Repetitions inside one another multiply.
  const extra = /[*+}]\)*[*+{]|[*+}][^()]*\)[*+{]/.test(source) ? Math.min(stretch, least > 0 ? 30 : 3) : stretch;
  const bounded = source.replace(RANGE, (token, low, high) =>
    low === undefined ? token : `{${low},${Math.min(Number(high), Number(low) + extra)}}`,
  );
  try {
    const generator = new RandExp(bounded);
    generator.max = extra;
    generator.randInt = (low, high) => between(low, high, random);
    // Where any character will do, letters and digits read best. Some patterns need others.
    if (tries % 4 < 3) generator.defaultRange.subtract(32, 47).subtract(58, 96).subtract(123, 126);
    return generator.gen();
  } catch {
    return undefined;
  }
}
