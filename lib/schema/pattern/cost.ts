import type { Term } from './parse.js';

/** An upper bound on the ways a backtracking engine can try to match the term from one position of a text. */
export function attempts(term: Term, length: number): number {
  switch (term.type) {
    case 'atom':
    case 'backreference':
      return 1;
    case 'look':
      return attempts(term.body, length);
    case 'choice':
      return term.options.reduce(
        (sum, sequence) => sum + sequence.reduce((product, part) => product * attempts(part, length), 1),
        0,
      );
    case 'repeat': {
      const most = Math.min(term.max, term.min + length);
      const counts = most - term.min + 1;
      const ways = attempts(term.body, length);
      return ways === 1 ? counts : counts * ways ** most;
    }
  }
}
