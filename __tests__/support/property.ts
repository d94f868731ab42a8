/** Options for fast-check. `SEED` and `RUNS` vary and multiply the cases. */
export const runs = count => ({ seed: Number(process.env.SEED ?? 20), numRuns: count * Number(process.env.RUNS ?? 1) });
