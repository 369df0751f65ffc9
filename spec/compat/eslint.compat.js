import { readFileSync } from "node:fs";
import { expect } from "chai";
import { Project, tarball } from "./project.js";

const SOURCE = `
  import { ErrorSentinel } from "nonfatal";
  const errors = new ErrorSentinel<string>();
  let line = 1;
  errors.subwriter(() => "line " + line).push("missing");
  line++;
  if (errors.any()) errors.ignore();
  errors.push("late");
`;

const CONFIG = `defineConfig(nonfatal.configs.recommended, {
  files: ["*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
})`;

const CONFIGS = {
  "config.mjs": `import { defineConfig } from "eslint/config";
    import nonfatal from "nonfatal/eslint";
    import tseslint from "typescript-eslint";
    export default ${CONFIG};`,
  "config.cjs": `const { defineConfig } = require("eslint/config");
    const nonfatal = require("nonfatal/eslint");
    const tseslint = require("typescript-eslint");
    module.exports = ${CONFIG};`,
};

for (const version of [9, 10]) {
  describe(`the packed plugin on ESLint ${version}`, () => {
    let project;
    before(() => {
      project = new Project(tarball, `eslint@${version}`, "typescript-eslint@8", "typescript@6.0");
      const compilerOptions = { module: "nodenext", strict: true, checkJs: true, noEmit: true };
      project.write({ ...CONFIGS, "main.ts": SOURCE, "tsconfig.json": { compilerOptions } });
    });

    for (const config of Object.keys(CONFIGS)) {
      it(`reports under each rule with ${config}`, () => {
        const eslint = ["node_modules/.bin/eslint", "--config", config, "--format", "json"];
        const { stdout, stderr } = project.attempt(...eslint, "main.ts");
        expect(stderr).to.equal("");
        expect(JSON.parse(stdout)[0].messages.map(({ ruleId }) => ruleId)).to.have.members([
          "nonfatal/require-using",
          "nonfatal/must-handle",
          "nonfatal/no-use-after-finish",
          "nonfatal/no-late-capture",
        ]);
      });
    }

    it("has types that a config accepts", () => {
      project.run("node_modules/.bin/tsc");
    });
  });
}

describe("the set-up in the docs, in a project on TypeScript 7", () => {
  it("keeps that compiler, and lints every kind of TypeScript file", () => {
    const page = readFileSync("docs/eslint.md", "utf8");
    const project = new Project(tarball, "typescript@7");
    for (const line of page.match(/^npm install.*/gm).reverse()) {
      project.run(...line.split(" "), "--prefer-offline", "--no-audit");
    }
    expect(project.run("node_modules/.bin/tsc", "--version")).to.include("Version 7.");

    const files = ["a.ts", "b.tsx", "c.mts", "d.cts"];
    project.write({
      ...Object.fromEntries(files.map((name) => [name, SOURCE])),
      "eslint.config.js": /```js\n([^]*?)```/.exec(page)[1],
      "tsconfig.json": { compilerOptions: { module: "nodenext", strict: true } },
    });
    const { stdout } = project.attempt("node_modules/.bin/eslint", "--format", "json", ...files);
    expect(JSON.parse(stdout).map(({ errorCount }) => errorCount)).to.eql([4, 4, 4, 4]);
  });
});
