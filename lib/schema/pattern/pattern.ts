import type { Description } from '../../document/description.js';
import { cached, memoize } from '../../document/memo.js';
import { LIMITS } from '../limits.js';
import { parse, type Term } from './parse.js';
import { Simulation } from './simulate.js';

// Without the `u` flag these compile, but as plain letters, which is never what their author meant.
const FOREIGN_SYNTAX = /^(?:[^\\]|\\.)*?(?:\\(?:[pPx]\{|[AZzQhHRGX])|\[:[a-z]+:\])/s;

/** A `pattern` whose test always ends, and soon. */
export class Pattern {
  private term: Term | undefined;
  // Kept so that a pattern costs its full budget once, not once for each example.
  private exhaustedAt = Infinity;

  constructor(private readonly native: RegExp | undefined) {}

  /** `invalid` if the pattern is no regular expression; `costly` if the answer takes more steps than we allow. */
  test(text: string): boolean | 'invalid' | 'costly' {
    const { native } = this;
    if (!native) return 'invalid';
    try {
      this.term ??= parse(native);
      if (attempts(this.term, text.length) * (text.length + 1) <= LIMITS.patternSteps) return native.test(text);
      if (text.length >= this.exhaustedAt) return 'costly';
      const matched = new Simulation(text, native.unicode).test(this.term);
      if (matched === undefined) this.exhaustedAt = text.length;
      return matched ?? 'costly';
    } catch {
      // Groups nested deeper than the stack, or an expression too large for the engine.
      return 'costly';
    }
  }
}

function nativeOf(source: string): RegExp | undefined {
  const unicode = compile(source, 'u');
  if (unicode) return unicode;
  return FOREIGN_SYNTAX.test(source) ? compile(withoutNeedlessEscapes(source), 'u') : compile(source, '');
}

function compile(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** The `u` flag refuses escapes such as `\_` and `\:`, which other engines take for the character itself. */
const withoutNeedlessEscapes = (source: string): string =>
  source.replace(/\\(.)/gs, (whole, character: string) =>
    /[ -/:-@[-`{-~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : whole,
  );

const patternsOf = memoize((_: Description) => new Map<string, Pattern>());

export const patternFor = (source: string, { description }: { description: Description }): Pattern =>
  cached(patternsOf(description), source, () => new Pattern(nativeOf(source)));

/** An upper bound on the ways a backtracking engine can try to match the term from one position of a text. */
function attempts(term: Term, length: number): number {
  switch (term.type) {
    case 'atom':
    case 'backreference':
      return 1;
    case 'look':
      return attempts(term.body, length);
    case 'choice':
      return term.options.reduce((sum, sequence) => sum + attemptsInTurn(sequence, length), 0);
    case 'repeat': {
      const most = Math.min(term.max, term.min + length);
      const counts = most - term.min + 1;
      const ways = attempts(term.body, length);
      return ways === 1 ? counts : counts * ways ** most;
    }
  }
}

const attemptsInTurn = (sequence: Term[], length: number): number =>
  sequence.reduce((product, part) => product * attempts(part, length), 1);
