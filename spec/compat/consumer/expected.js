/** What `run` gives in each of the programs beside this file. */
export const EXPECTED = {
  tree: "2 errors\n├─ a\n│  └─ email\n│     └─ missing\n└─ b\n   └─ email\n      └─ missing",
  code: "ERR_NONFATAL_UNHANDLED",
  split: ["Error: fatal", [1, 2]],
};
