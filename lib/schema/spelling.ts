import type { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import { walkOf } from '../document/walk.js';
import { clearSlip, wordsOf } from '../text/wording.js';
import { declarersOf } from './names.js';

const PROSE = ['title', 'summary', 'description'];

/** The words that a description uses outside its examples: in its prose, and in the names of properties. */
const vocabularyOf = memoize((description: Description) => {
  const prose = walkOf(description).objects.flatMap(({ node }) => PROSE.flatMap(field => node.text(field) ?? []));
  const names = [...declarersOf(description)].map(([name, schemas]) =>
    `${wordsOf(name).join(' ')} `.repeat(schemas.length),
  );
  return { text: [...prose, ...names].join(' ').toLowerCase(), counts: new Map<string, number>() };
});

function timesUsed(word: string, description: Description): number {
  const { text, counts } = vocabularyOf(description);
  const count = (): number => text.match(new RegExp(`(?<![a-z])${word}(?![a-z])`, 'g'))?.length ?? 0;
  return /^[a-z]+$/.test(word) ? cached(counts, word, count) : 0;
}

/**
 * The declared name that a key is surely a slip for. Where the rest of the description spells it as the key does, the
 * slip is likelier the schema's, as in `imgages`.
 */
export function meantName(key: string, declared: readonly string[], description: Description): string | undefined {
  const meant = clearSlip(key, declared);
  if (meant === undefined) return undefined;
  const timesDeclared = (name: string): number => declarersOf(description).get(name)?.length ?? 0;
  if (timesDeclared(key) > timesDeclared(meant)) return undefined;
  const [written, wanted] = [wordsOf(key), wordsOf(meant)];
  const index = written.findIndex((word, position) => word !== wanted[position]);
  if (index === -1 || written.length !== wanted.length) return meant;
  return timesUsed(written[index] as string, description) > timesUsed(wanted[index] as string, description)
    ? undefined
    : meant;
}
