import { cached } from '../../document/memo.js';
import { LIMITS } from '../limits.js';
import type { Term } from './parse.js';

type Positions = ReadonlySet<number>;

/**
 * Matches without backtracking, by carrying the set of all positions that a match can have reached.
 * A rule cannot interrupt the native engine, so this takes the patterns that could keep it busy without end.
 */
export class Simulation {
  private steps = 0;
  private readonly atoms = new Map<string, RegExp>();
  private readonly behind = new Map<Term, Positions>();
  private readonly starts: Positions;

  constructor(
    private readonly text: string,
    private readonly unicode: boolean,
  ) {
    this.starts = boundariesOf(text, unicode);
  }

  /** Undefined when the steps run out, or on a backreference, which sets of positions cannot express. */
  test(term: Term): boolean | undefined {
    const matched = this.advance(term, this.starts).size > 0;
    return this.steps > LIMITS.patternSteps ? undefined : matched;
  }

  private advance(term: Term, from: Positions): Positions {
    this.steps += from.size;
    if (from.size === 0 || this.steps > LIMITS.patternSteps) return new Set();
    switch (term.type) {
      case 'atom':
        return this.consume(term.source, from);
      case 'backreference':
        this.steps = Infinity;
        return new Set();
      case 'choice':
        return new Set(term.options.flatMap(parts => [...parts.reduce((at, part) => this.advance(part, at), from)]));
      case 'look':
        return new Set([...from].filter(position => this.sees(term, position) !== term.negated));
      case 'repeat':
        return this.repeat(term, from);
    }
  }

  private consume(source: string, from: Positions): Positions {
    const atom = cached(this.atoms, source, () => new RegExp(source, this.unicode ? 'yu' : 'y'));
    const reached = new Set<number>();
    for (const position of from) {
      atom.lastIndex = position;
      if (atom.test(this.text)) reached.add(atom.lastIndex);
    }
    return reached;
  }

  private sees({ behind, body }: Term & { type: 'look' }, position: number): boolean {
    if (!behind) return this.advance(body, new Set([position])).size > 0;
    return cached(this.behind, body, () => this.advance(body, this.starts)).has(position);
  }

  private repeat({ min, max, body }: Term & { type: 'repeat' }, from: Positions): Positions {
    let frontier = from;
    for (let round = 0; round < min && frontier.size > 0; round++) frontier = this.advance(body, frontier);
    const reached = new Set(frontier);
    for (let round = min; round < max && frontier.size > 0; round++) {
      frontier = new Set([...this.advance(body, frontier)].filter(position => !reached.has(position)));
      for (const position of frontier) reached.add(position);
    }
    return reached;
  }
}

function boundariesOf(text: string, unicode: boolean): Positions {
  const boundaries = new Set([0]);
  let position = 0;
  for (const character of unicode ? text : text.split('')) {
    position += character.length;
    boundaries.add(position);
  }
  return boundaries;
}
