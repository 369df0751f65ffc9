import { readdirSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { buildSync } from "esbuild";
import * as nonfatal from "nonfatal";
import { rollup } from "rollup";

const LAYERS =
  "base hosts reading printing leaks notes tree splitting strategies outcome adapters wire".split(
    " ",
  );

describe("lib/", () => {
  for (const [index, layer] of LAYERS.entries()) {
    it(`${layer} imports only from itself and the layers before it`, () => {
      const allowed = new RegExp(`^(\\.|\\.\\./(${LAYERS.slice(0, index).join("|")}))/[^/]+$`);
      const imports = readdirSync(`lib/${layer}`).flatMap((file) => {
        const source = readFileSync(`lib/${layer}/${file}`, "utf8");
        return source.match(/(?<=(from|import) ").*(?=";)/g) ?? [];
      });
      expect(imports.filter((path) => !allowed.test(path))).to.eql([]);
    });
  }

  it("names a runtime only in hosts/, whose files for runtimes nobody else imports", () => {
    const files = LAYERS.filter((layer) => layer !== "hosts").flatMap((layer) =>
      readdirSync(`lib/${layer}`).map((file) => `lib/${layer}/${file}`),
    );
    const runtime =
      /Bun(?!dl)|Deno|\bNode\b|nodejs|[Bb]rowser|Chrom|Firefox|Safari|Electron|hosts\/(old-bun|bun|deno|node)/;
    expect(files.filter((file) => runtime.test(readFileSync(file, "utf8")))).to.eql([]);
  });

  it("imports the file for an old Bun only where it is registered", () => {
    const importsIt = (file) => readFileSync(`lib/hosts/${file}`, "utf8").includes("./old-bun");
    expect(readdirSync("lib/hosts").filter(importsIt)).to.eql(["current.ts"]);
  });

  it("gives Rollup no cycle to warn of", async () => {
    const warnings = [];
    const onwarn = ({ message }) => warnings.push(message);
    const bundle = await rollup({ input: "dist/esm/index.js", onwarn });
    await bundle.close();
    expect(warnings).to.eql([]);
  });

  // Children reach the list classes through tree/list-factory.ts, which a bundler must not leave empty.
  for (const writer of ["new ErrorSentinel()", "new ErrorSink(String)", "new ErrorCount()"]) {
    it(`keeps children working in a bundle of ${writer} alone`, async () => {
      const program = `import { ${/Error\w+/.exec(writer)} } from "nonfatal";
        const writer = ${writer};
        const outer = writer.sublist(String);
        outer.subwriter((errors) => errors.at(0)).sublist((errors) => errors.length).push("x");
        export const entries = outer.toArray();
        writer.ignore?.();
        writer.finish?.();`;
      const { outputFiles } = buildSync({
        stdin: { contents: program, resolveDir: "." },
        ...{ bundle: true, format: "esm", write: false },
      });
      const url = "data:text/javascript," + encodeURIComponent(outputFiles[0].text);
      expect((await import(url)).entries).to.eql([1]);
    });
  }

  it("gives a group a string for its label in a bundle that is not strict", () => {
    const { outputFiles } = buildSync({
      stdin: { contents: `export { group } from "nonfatal"`, resolveDir: "." },
      ...{ bundle: true, globalName: "library", tsconfigRaw: {}, write: false },
    });
    const sloppy = outputFiles[0].text.replaceAll('"use strict";', "");
    expect(runInNewContext(`${sloppy}; library.group("a")().label`)).to.equal("a");
  });

  it("gives each class and function its own name in the one file that Node loads", () => {
    expect(import.meta.resolve("nonfatal")).to.match(/nonfatal\.bundle\.js$/);
    const named = Object.entries(nonfatal).filter(([, value]) => typeof value === "function");
    expect(named.map(([, { name }]) => name)).to.eql(named.map(([name]) => name));
  });

  it("is one copy to a test runner that resolves it as a bundler does", async () => {
    expect((await import("../dist/esm/for-bundlers.js")).ErrorList).to.equal(nonfatal.ErrorList);
  });

  it("exports the public names and no others", () => {
    const names = `attempt CappedErrorList ConsumedError deserialize DontCare ErrorCount ErrorList
      ErrorListError ErrorOccurred ErrorSentinel ErrorSentinelIter ErrorSink format group labels leaves
      onLeak Outcome partition scoped serialize splitThrown Sublist tap UnhandledErrorsError validate
      validateAsync watchLeaks WireError`;
    expect(Object.keys(nonfatal)).to.have.members(names.split(/\s+/));
  });
});
