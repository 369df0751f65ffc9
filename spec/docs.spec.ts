import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { expect } from "chai";
import { ESLint } from "eslint";
import * as nonfatal from "nonfatal";
import { script, tsc } from "./support/child.js";
import { folderWith } from "./support/files.js";

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].map((path) => ({
  path,
  text: readFileSync(path, "utf8"),
}));

/** Each TypeScript block, with the output that is shown right after it. */
const blocks = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/```ts\n([^`]*(?:`[^`]+)*)```\n(?:\n```text\n([^]*?)```)?/g)].map(
    ([, code, output], index) => ({
      file: `${basename(path, ".md")}-${index + 1}.ts`,
      code,
      output,
    }),
  ),
);

describe("the docs", () => {
  let folder;
  before(() => {
    const files = Object.fromEntries(blocks.map(({ file, code }) => [file, code]));
    files["tsconfig.json"] = { extends: resolve("tsconfig.json"), include: ["."] };
    files["eslint.config.js"] = /```js\n([^]*?)```/.exec(readFileSync("docs/eslint.md", "utf8"))[1];
    // Inside the package, where `nonfatal` resolves.
    folder = folderWith(files, resolve("tmp"));
  });
  after(() => folder[Symbol.dispose]());

  it("have code that compiles", () => {
    expect(blocks.length).to.equal(pages.flatMap(({ text }) => text.match(/```ts/g) ?? []).length);
    expect(tsc(folder.path)).to.include({ status: 0, stdout: "" });
  });

  for (const { file, output } of blocks.filter(({ file }) => !file.startsWith("eslint"))) {
    it(`show the real output of ${file}`, () => {
      expect(script(join(folder.path, file))).to.eql({ status: 0, stdout: output, stderr: "" });
    });
  }

  it("get no lint report, with the set-up that they give, but on the lines that they mark", async () => {
    const results = await new ESLint({ cwd: folder.path }).lintFiles("*.ts");
    const reported = results.flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId }) => [basename(filePath), line, ruleId]),
    );
    const marked = blocks.flatMap(({ file, code }) =>
      code.split("\n").flatMap((text, index) => {
        const rule = /\/\/ (nonfatal\/.*)/.exec(text)?.[1];
        return rule ? [[file, index + 1, rule]] : [];
      }),
    );
    expect(reported).to.have.deep.members(marked);
  });

  it("link only to files that exist", () => {
    const targets = pages.flatMap(({ path, text }) =>
      (text.match(/(?<=\]\()[^)#]+/g) ?? []).map((link) => join(dirname(path), link)),
    );
    expect(targets.filter((target) => !existsSync(target))).to.eql([]);
  });

  it("name every export in the reference", () => {
    const reference = readFileSync("docs/api.md", "utf8");
    expect(Object.keys(nonfatal).filter((name) => !reference.includes(name))).to.eql([]);
  });
});
