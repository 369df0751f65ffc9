/**
 * Settings for fast-check. `FUZZ_RUNS` replaces the number of runs, as in the quick tests or in:
 * FUZZ_RUNS=1000000 FUZZ_SEED=2 npx mocha --grep wire --timeout 0
 */
export const randomRuns = (usual) => ({
  numRuns: Number(process.env.FUZZ_RUNS ?? usual),
  seed: Number(process.env.FUZZ_SEED ?? 1),
});
