/** Bounds on the work for one example or schema. docs/limits.md says how far real descriptions stay below them. */
export const LIMITS = {
  /** Schemas applied inside one another. */
  depth: 500,
  /** Pairs of a schema and a value. */
  evaluations: 1_000_000,
  /** Places at which the members of one `allOf` meet. */
  places: 20_000,
  /** Steps to match one pattern against one string. */
  patternSteps: 5_000_000,
};
