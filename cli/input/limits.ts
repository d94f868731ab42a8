/** Bounds on what the command reads. docs/limits.md lists them. */
export const INPUT_LIMITS = {
  bytes: 200 * 2 ** 20,
  depth: 500,
  /** Values that YAML aliases may add to a file. */
  aliasedValues: 5_000_000,
  fetchSeconds: 30,
  redirects: 5,
  /** Files that one description may refer to. */
  files: 50_000,
};

export const TOO_LARGE = `it is larger than ${INPUT_LIMITS.bytes / 2 ** 20} MB`;
export const TOO_DEEP = `it nests more than ${INPUT_LIMITS.depth} levels deep`;
