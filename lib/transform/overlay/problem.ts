import type { Key } from '../../text/json.js';

/** `structure` and `syntax` are errors to a linter, and the others warnings. */
export type ProblemKind = 'structure' | 'syntax' | 'no-effect' | 'no-match' | 'wrong-kind';

export interface Problem {
  kind: ProblemKind;
  /** Into the overlay. */
  path: Key[];
  message: string;
  /** Whether the overlay cannot be applied because of it. */
  isFatal: boolean;
}

export const isError = ({ kind }: Problem): boolean => kind === 'structure' || kind === 'syntax';
