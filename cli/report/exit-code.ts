/** What came of a command. */
export interface Outcome {
  /** It found what fails a check: findings, or files that would change. */
  hasFailed?: boolean;
  /** What it could not do, a message each. It may have done the rest. */
  failures?: string[];
}

export function exitCodeOf({ hasFailed, failures = [] }: Outcome): number {
  if (failures.length > 0) return 2;
  return hasFailed ? 1 : 0;
}
