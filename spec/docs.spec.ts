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

const PROGRAM = /```([tj]s)\n([^`]*(?:`[^`]+)*)```\n(?:\n```text( crash)?\n([^]*?)```)?/g;

/** Each program, with the output that is shown right after it. A crash is shown without its frames. */
const blocks = pages
  .flatMap(({ path, text }) =>
    [...text.matchAll(PROGRAM)].map(([, language, code, crash, output], index) => ({
      file: `${basename(path, ".md")}-${index + 1}.${language}`,
      ...{ code, crash, output },
    })),
  )
  .filter(({ code }) => !code.startsWith("// eslint.config.js"));

const reference = readFileSync("docs/api.md", "utf8");
const publicNames = readFileSync("lib/index.ts", "utf8").match(/(?<=[{,] (type )?)\w+(?=,| })/g);
const importAll = `import { ${publicNames.map((name) => (name in nonfatal ? name : `type ${name}`))} } from "nonfatal";`;

const signatures = reference.match(/(?<=```typescript\n)[^]*?(?=```)/g).join("");
const DECLARATION = /^(class|function|const|interface|type) (\w+)(<[^>]*>)?/gm;

const PRELUDE = `
  declare function some<T>(): T;
  declare class Writer<E> {}
  interface Writer<E> extends WriteErrorList<E> {}
  type StandardSchema<T> = import("zod").ZodType<T>;
  ${/type Attempted[^]*?(?=\/\*\*)/.exec(readFileSync("lib/adapters/attempt.ts", "utf8"))[0].replace("Attempted<R> =", "$& [R] extends [never] ? undefined :")}`;

/** The signatures under other names, each with code that compiles only if it matches the real one. */
function signatureChecks() {
  const checks = [];
  // The page does not repeat a writer's methods in each class.
  const whole = signatures.replaceAll("implements WriteErrorList", "extends Writer");
  const declarations = whole.replace(DECLARATION, (text, keyword, name, parameters) => {
    const given = parameters?.replace(/[^<>,]+/g, "string") ?? "";
    const [real, shown] = [name + given, `Shown${name}${given}`];
    const constructed = new RegExp(`^class ${name}\\b.*{\n  constructor`, "m").test(signatures);
    if (/function|const/.test(keyword) || constructed) {
      checks.push(`${name} satisfies typeof Shown${name};`);
    }
    if (/class|interface|type/.test(keyword)) {
      checks.push(`some<${real}>() satisfies ${shown};`);
      checks.push(`some<keyof ${real} & string>() satisfies keyof ${shown};`);
    }
    if (/interface|type/.test(keyword)) checks.push(`some<${shown}>() satisfies ${real};`);
    return `declare ${text.replace(` ${name}`, ` Shown${name}`)}`;
  });
  return [importAll, PRELUDE, declarations, ...checks].join("\n");
}

/** The `@example` in each doc comment, as a module. */
const examples = readdirSync("lib", { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .flatMap(
    (file) => readFileSync(`lib/${file}`, "utf8").match(/(?<=@example\n)[^]*?(?=\*\/)/g) ?? [],
  )
  .map((text) => `${importAll} import { z } from "zod";\n${text.replace(/^ *\*/gm, "")}`);

describe("the docs @slow", () => {
  let folder;
  before(() => {
    const files = Object.fromEntries(blocks.map(({ file, code }) => [file, code]));
    files["checks/signatures.ts"] = signatureChecks();
    for (const [index, code] of examples.entries()) files[`checks/example-${index}.ts`] = code;
    files["tsconfig.json"] = { extends: resolve("tsconfig.json"), include: ["."] };
    files["eslint.config.js"] = /```js\n([^]*?)```/.exec(readFileSync("docs/eslint.md", "utf8"))[1];
    // Inside the package, where `nonfatal` resolves.
    folder = folderWith(files, resolve("tmp"));
  });
  after(() => folder[Symbol.dispose]());

  it("have code, signatures and examples that compile", () => {
    expect(blocks.length).to.equal(
      pages.flatMap(({ text }) => text.match(/```[tj]s\n(?!\/\/ eslint)/g) ?? []).length,
    );
    expect(examples.length).to.be.above(10);
    expect(tsc(folder.path)).to.include({ status: 0, stdout: "" });
  });

  const runnable = blocks.filter(({ file }) => !file.startsWith("eslint"));
  for (const { file, crash, output = "" } of runnable) {
    it(`show the real output of ${file}`, () => {
      const run = script(join(folder.path, file));
      if (!crash) return expect(run).to.eql({ status: 0, stdout: output, stderr: "" });
      expect(run).to.include({ status: 1, stdout: "" });
      expect(run.stderr).to.include(`\n${output}    at `).and.not.include("nonfatal: ");
    });
  }

  it("get no lint report, with the set-up that they give, but where they mark one or show a crash", async () => {
    const results = await new ESLint({ cwd: folder.path }).lintFiles("*.ts");
    const reported = results.flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId }) => [basename(filePath), line, ruleId]),
    );
    const marked = blocks.flatMap(({ file, code, crash }) =>
      code.split("\n").flatMap((text, index) => {
        const forgets = crash && text.includes("new ErrorSentinel");
        const rule = forgets ? "nonfatal/must-handle" : /\/\/ (nonfatal\/.*)/.exec(text)?.[1];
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

  it("link only to headings that exist", () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
    const anchors = pages.flatMap(({ path, text }) =>
      text.match(/(?<=^#+ ).*/gm).map((heading) => `${path}#${anchorOf(heading)}`),
    );
    const targets = pages.flatMap(({ path, text }) =>
      Array.from(
        text.matchAll(/\]\(([^)#]*)(#[^)]+)/g),
        ([, page, anchor]) => (page ? join(dirname(path), page) : path) + anchor,
      ),
    );
    expect(anchors).to.include.members(targets);
  });

  it("name every export in the reference", () => {
    const declared = Array.from(signatures.matchAll(DECLARATION), ([, , name]) => name);
    expect(declared).to.include.members(Object.keys(nonfatal));
    expect(publicNames.filter((name) => !reference.includes(name))).to.eql([]);
  });
});
