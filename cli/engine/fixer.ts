import { groupBy } from '../../lib/document/collections.js';
import { conflicting, identityOf, type PlacedFix } from '../../lib/transform/fix/placed-fix.js';
import { realPath } from '../io/read.js';
import { repeating, type State, surplus, withFixes } from './fix-trial.js';
import type { Linter, Target } from './linter.js';
import type { Result } from './results.js';

// Each round makes all the fixes that it sees, so real descriptions take two or three.
const MAX_ROUNDS = 20;
// A mended key may show that its value needs quotes.
const MAX_FOLLOW_UPS = 3;

/** A fix, and the results that ask for it. */
interface Candidate {
  fix: PlacedFix;
  results: Result[];
}

/** What came of some fixes. They hold if there is no `harm`. */
interface Trial {
  state?: State | undefined;
  harm: Result[];
}

/** Which results the user wants fixed. */
export type Choice = (results: Result[], files: string[]) => Result[];

const isOfOrder = ({ fix }: Candidate): boolean => fix.edits.some(({ change }) => change.kind === 'order');

/** Makes fixes, and lints again, until none is left that removes its finding and adds no error. It writes nothing. */
export class Fixer {
  /** The results whose fixes were made. */
  readonly fixed: Result[] = [];
  /** For a result whose fix was not made: a finding that it would have caused, if the text could take it at all. */
  readonly harmOf = new Map<Result, Result | undefined>();

  constructor(
    private readonly linter: Linter,
    private readonly targets: Target[],
    private readonly choose: Choice,
    private readonly onTrial: (size: number) => void,
  ) {}

  async run(first: State): Promise<State> {
    let state = first;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const candidates = this.candidatesIn(state);
      // Sorting moves the text that other edits point into, so it waits for them.
      const next =
        (await this.makeHarmless(
          state,
          candidates.filter(one => !isOfOrder(one)),
        )) ?? (await this.makeHarmless(state, candidates.filter(isOfOrder)));
      if (!next) break;
      state = next;
    }
    return state;
  }

  private candidatesIn({ reports }: State): Candidate[] {
    const all = reports.flatMap(report => report.results);
    const chosen = this.choose(
      all,
      reports.flatMap(report => report.files),
    );
    // One file may be reached by several names.
    const fixOf = ({ isSafe, edits }: PlacedFix): PlacedFix => ({
      isSafe,
      edits: edits.map(edit => ({ ...edit, file: realPath(edit.file) })),
    });
    const pairs = chosen.flatMap(result => (result.fix ? { result, fix: fixOf(result.fix) } : []));
    const clashing = conflicting(pairs.map(({ fix }) => fix));
    const alike = groupBy(
      pairs.filter(({ fix }) => !clashing.has(fix)),
      ({ fix }) => fix.edits.map(identityOf).join(),
    );
    return [...alike.values()].map(group => ({ fix: group[0].fix, results: group.map(({ result }) => result) }));
  }

  /** Tries them all at once. If that does harm, it splits them until each part is known to hold or not. */
  private async makeHarmless(state: State, candidates: Candidate[]): Promise<State | undefined> {
    let made: Candidate[] = [];
    let best: State | undefined;
    const groups = candidates.length > 0 ? [candidates] : [];
    for (let group = groups.shift(); group; group = groups.shift()) {
      this.onTrial(group.length);
      const trial = await this.attempt(state, [...made, ...group]);
      if (trial.state && trial.harm.length === 0) {
        made = [...made, ...group];
        best = trial.state;
        continue;
      }
      const parts = split(group, trial.harm);
      groups.unshift(...parts);
      for (const candidate of parts.length === 0 ? group : []) {
        const harm = trial.harm.find(result => nearestTo(result, [candidate])) ?? trial.harm[0];
        for (const result of candidate.results) this.harmOf.set(result, harm);
      }
    }
    for (const { results } of made) for (const result of results) this.fixed.push(result);
    return best;
  }

  private async attempt(before: State, candidates: Candidate[]): Promise<Trial> {
    const fixed = new Set(candidates.flatMap(({ results }) => results));
    let state = before;
    let pending = candidates;
    let added: Result[] = [];
    for (let step = 0; step <= MAX_FOLLOW_UPS && pending.length > 0; step++) {
      const next = await withFixes(
        state,
        pending.map(({ fix }) => fix),
        this.linter,
        this.targets,
      );
      if (!next || next.reports.some(({ failure }, index) => failure !== before.reports[index]?.failure))
        return { harm: [] };
      state = next;
      added = surplus(before, state, fixed);
      const fresh = new Set(added);
      // A fixed finding that is back shows that two uses of a value disagree.
      if (repeating(added, fixed).length > 0) break;
      pending = this.candidatesIn(state).filter(
        one => !isOfOrder(one) && one.results.some(result => fresh.has(result)),
      );
    }
    return { state, harm: [...added.filter(({ severity }) => severity === 0), ...repeating(added, fixed)] };
  }
}

/** The parts of a group that did harm. None if each of its fixes is to blame. */
function split(group: Candidate[], harm: Result[]): Candidate[][] {
  const suspects = new Set(harm.flatMap(result => nearestTo(result, group) ?? []));
  if (group.length === 1 || suspects.size === group.length) return [];
  if (suspects.size > 0) return [group.filter(one => !suspects.has(one)), [...suspects]];
  const half = Math.ceil(group.length / 2);
  return [group.slice(0, half), group.slice(half)];
}

/** The fix that edits the innermost value around a result. */
function nearestTo({ source = '', path }: Result, group: Candidate[]): Candidate | undefined {
  const file = realPath(source);
  const around = group.flatMap(candidate =>
    candidate.fix.edits
      .filter(({ scope }) => scope.length > 0 && scope.every((key, index) => key === String(path[index])))
      .filter(edit => edit.file === file)
      .map(({ scope }) => ({ candidate, depth: scope.length })),
  );
  return around.sort((a, b) => b.depth - a.depth)[0]?.candidate;
}
