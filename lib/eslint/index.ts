import type { Linter, Rule } from "eslint";
import { mustHandle } from "./rules/must-handle/index.js";
import { noLateCapture } from "./rules/no-late-capture.js";
import { noUseAfterFinish } from "./rules/no-use-after-finish.js";
import { requireUsing } from "./rules/require-using.js";

/** Filled in by the build. ESLint's cache uses it to notice an upgrade. */
declare const PACKAGE_VERSION: string;

type RuleName = "require-using" | "must-handle" | "no-use-after-finish" | "no-late-capture";

// typescript-eslint describes rules with types of its own, which ESLint's config does not accept.
const rules = {
  "require-using": requireUsing,
  "must-handle": mustHandle,
  "no-use-after-finish": noUseAfterFinish,
  "no-late-capture": noLateCapture,
} as unknown as Record<RuleName, Rule.RuleModule>;

const recommended: Linter.Config = {
  name: "nonfatal/recommended",
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`nonfatal/${name}`, "error"])),
};

/** The ESLint plugin. `configs.recommended` turns on all its rules, which need type information. */
const plugin = {
  meta: { name: "nonfatal", version: PACKAGE_VERSION },
  rules,
  configs: { recommended },
};
recommended.plugins = { nonfatal: plugin };

export default plugin;
