import { groupBy } from '../../lib/document/collections.js';
import { EARLIER_WORDINGS, type EarlierWording } from './earlier-wordings.js';
import { type Entry, loosePath } from './entry.js';

/** A finding of today, with its whole message, and each place at which an earlier release may have reported it. */
export interface Current {
  rule: string;
  message: string;
  places: Pick<Entry, 'file' | 'path'>[];
}

interface Candidate {
  entry: Entry;
  wording: EarlierWording;
  names: string[];
}

const MAX_DEPTH = Math.max(...EARLIER_WORDINGS.map(({ depth = 0 }) => depth));
// A long name is cut short in today's messages.
const NAME_START = 60;

const isAmong = (rule: string, rules = ''): boolean => ` ${rules} `.includes(` ${rule} `);

function candidatesOf(entry: Entry): Candidate[] {
  return EARLIER_WORDINGS.flatMap(wording => {
    const [whole, ...names] = (isAmong(entry.rule, wording.rules) && wording.message.exec(entry.message)) || [];
    return whole === undefined ? [] : { entry, wording, names: names.map(name => name.slice(0, NAME_START)) };
  });
}

function standsFor({ entry, wording, names }: Candidate, { rule, message }: Current, depth: number): boolean {
  const isOfRule = rule === entry.rule || isAmong(rule, wording.now);
  return (
    isOfRule &&
    depth <= (wording.depth ?? 0) &&
    wording.says?.test(message) !== false &&
    names.every(name => message.includes(name))
  );
}

/** The findings that entries in earlier words stand for, and those entries. Equal and near places are tried first. */
export function matchEarlier<T extends Current>(findings: T[], entries: Entry[]): { hidden: Set<T>; used: Set<Entry> } {
  const candidates = findings.length > 0 ? entries.flatMap(candidatesOf) : [];
  const hidden = new Set<T>();
  const used = new Set<Entry>();
  for (const spell of candidates.length > 0 ? [(path: string): string => path, loosePath] : []) {
    const byPlace = groupBy(
      candidates.filter(({ entry }) => !used.has(entry)),
      ({ entry: { file, path }, wording: { tail } }) => `${file} ${spell(tail ? path.replace(tail, '') : path)}`,
    );
    const around = ({ places }: T, depth: number): Candidate[] =>
      places.flatMap(({ file, path }) => byPlace.get(`${file} ${spell(above(path, depth))}`) ?? []);
    const open = findings.filter(finding => !hidden.has(finding));
    for (let depth = 0; depth <= MAX_DEPTH; depth++) {
      for (const finding of open.filter(one => !hidden.has(one))) {
        const isFree = ({ wording, entry }: Candidate): boolean => wording.isLump || !used.has(entry);
        const found = around(finding, depth).find(
          candidate => isFree(candidate) && standsFor(candidate, finding, depth),
        );
        if (!found) continue;
        hidden.add(finding);
        used.add(found.entry);
      }
    }
    // One finding may stand for several entries. Those left over must not go on to hide the faults of other items.
    for (const finding of open.filter(one => hidden.has(one)))
      for (const depth of [0, 1])
        for (const candidate of around(finding, depth))
          if (standsFor(candidate, finding, depth)) used.add(candidate.entry);
  }
  return { hidden, used };
}

const above = (pointer: string, levels: number): string =>
  levels === 0 ? pointer : pointer.split('/').slice(0, -levels).join('/');
