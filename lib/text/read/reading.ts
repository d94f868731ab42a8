import { Failure } from '../failure.js';
import type { Key } from '../json.js';
import type { Source, Syntax } from '../syntax.js';

export const MAX_DEPTH = 500;
export const MAX_ALIASED_VALUES = 5_000_000;
export const TOO_DEEP = `it nests more than ${MAX_DEPTH} levels deep`;

/** Something wrong with a text that still could be read. After one of the kind `syntax`, its data is a guess. */
export interface Flaw {
  kind: 'syntax' | 'repeated-key' | 'complex-key' | 'key-type' | 'unknown-tag' | 'character' | 'comment' | 'not-json';
  message: string;
  start: number;
  end: number;
  path?: Key[];
}

/** What a reader makes of a text. */
export interface Reading {
  /** Plain data, with a copy for each alias. Undefined if the text holds no value. */
  data: unknown;
  root: Syntax;
  flaws: Flaw[];
}

/** For a text that is not read at all. */
export function refusal(reason: string, { lines }: Source, offset: number): Failure {
  return new Failure(`${reason} at ${lines.describe(offset)}`);
}
