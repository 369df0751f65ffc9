import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import nonfatal from "nonfatal/eslint";
import tseslint from "typescript-eslint";

const unused = { argsIgnorePattern: "^_", varsIgnorePattern: "^_" };

export default defineConfig(
  globalIgnores(["dist", "coverage", "**/tmp", "**/.*/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { ignores: ["lib/**"], languageOptions: { globals: globals.node } },
  { files: ["spec/**"], languageOptions: { globals: globals.mocha } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["lib/**", "examples/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    rules: {
      // Walking up a tree starts at `this`, and a debt enters itself in the ledger.
      "@typescript-eslint/no-this-alias": [
        "error",
        { allowedNames: ["branch", "relay", "newest"] },
      ],
      // The compiler already checks a syntax node's `type` against a string.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  {
    files: ["lib/**", "examples/**/*.{ts,js,cjs}"],
    languageOptions: { parserOptions: { projectService: true } },
  },
  { files: ["examples/**/*.{ts,js,cjs}"], extends: [nonfatal.configs.recommended] },
  // Last, since each preset above sets `no-unused-vars` anew.
  {
    rules: {
      curly: ["error", "multi-line"],
      "@typescript-eslint/no-unused-vars": ["error", unused],
    },
  },
);
