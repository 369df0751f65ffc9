// Mocha's options for `npm run test:quick`. Its workers inherit the variable.
process.env.FUZZ_RUNS ??= "100";

module.exports = {
  ...require("../../.mocharc.json"),
  ignore: ["**/node_modules/**", "spec/{eslint,examples}/**", "spec/docs.spec.ts"],
  fgrep: "@slow",
  invert: true,
};
