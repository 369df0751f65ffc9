/** The usual number of cases for each subject, whose observer is `observe-<subject>.js`. */
const USUAL_RUNS = {
  json: 250,
  wire: 120,
  "bad-text": 220,
  leaves: 250,
  partition: 150,
  format: 60,
  notes: 150,
};

export const SUBJECTS = Object.keys(USUAL_RUNS);

export const runsOf = (subject) => Number(process.env.FUZZ_RUNS ?? USUAL_RUNS[subject]);

export const SEED = Number(process.env.FUZZ_SEED ?? 1);
