import { resolve } from "node:path";
import { RuleTester } from "@typescript-eslint/rule-tester";
import plugin from "nonfatal/eslint";

RuleTester.afterAll = after;

const NAMES = `Guard, ErrorSink, format, group, Outcome, scoped, type Errors, list, outcome, flag, mode,
  text, rows, make, makeLater, maybe, load, work, collect, show, keep, take, fail,
  parse, later, ErrorList, CappedErrorList, partition, tap, assert, expect, stream, maybeParse, type Writer,
  attempt, validate, validateAsync, schema`;

/** A module that imports the helpers on its first line. A body without `export` becomes a function. */
export const moduleOf = (code) =>
  `import { ${NAMES.replace(/\s+/g, " ")} } from "./helpers.js"; ` +
  (code.includes("export ") ? code : `async function run() { ${code} }`);

/** Each invalid case is the code, then each error as a message id or as RuleTester takes it. */
export function testRule(name, { valid, invalid }) {
  const parserOptions = {
    project: "tsconfig.json",
    tsconfigRootDir: resolve("spec/eslint/project"),
  };
  new RuleTester({ languageOptions: { parserOptions } }).run(name, plugin.rules[name], {
    valid: valid.map((code) => ({ name: code, code: moduleOf(code) })),
    invalid: invalid.map(([code, ...errors]) => ({
      name: code,
      code: moduleOf(code),
      errors: errors.map((error) => (typeof error === "string" ? { messageId: error } : error)),
    })),
  });
}
