// Each lints the source of a package once, and gives the milliseconds that it took.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import nonfatal from "../dist/esm/eslint/index.js";

const SOURCES = { zod: "../node_modules/zod/src", rxjs: "node_modules/rxjs/src" };

const RULES = {
  none: {},
  nonfatal: nonfatal.configs.recommended.rules,
  promises: {
    "@typescript-eslint/no-floating-promises": "error",
    "@typescript-eslint/no-misused-promises": "error",
  },
};

/** With `imported`, one more file imports the library, so that the rules cannot skip the project. */
export async function lint({ source, rules, imported }) {
  const cwd = resolve("tmp", source);
  rmSync(cwd, { recursive: true, force: true });
  cpSync(SOURCES[source], cwd, { recursive: true });
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: [] };
  writeFileSync(`${cwd}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  if (imported) writeFileSync(`${cwd}/library.ts`, 'export * from "../../../dist/esm/index.js";');

  const overrideConfig = {
    files: ["**/*.ts"],
    plugins: { nonfatal, "@typescript-eslint": tseslint.plugin },
    languageOptions: {
      parser: tseslint.parser,
      parserOptions: { projectService: true, tsconfigRootDir: cwd },
    },
    rules: RULES[rules],
  };
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig,
    allowInlineConfig: false,
  });
  const start = performance.now();
  const results = await eslint.lintFiles("**/*.ts");
  const time = performance.now() - start;
  const alarm = results
    .flatMap(({ messages }) => messages)
    .find(({ fatal, ruleId }) => fatal || ruleId?.startsWith("nonfatal"));
  if (alarm) throw new Error(`${source}: ${alarm.message}`);
  return time;
}
