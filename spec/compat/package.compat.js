import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { Project, tarball, tool } from "./project.js";

describe("the package", () => {
  let project;
  before(() => (project = new Project(tarball)));

  it("installs nothing but itself", () => {
    const installed = readdirSync(join(project.path, "node_modules"));
    expect(installed.filter((name) => !name.startsWith("."))).to.eql(["nonfatal"]);
  });

  it("is clean under publint and Are the Types Wrong", () => {
    expect(project.run("node", tool("publint/src/cli.js"), "--strict", tarball)).to.include(
      "All good",
    );
    const attw = [tool("@arethetypeswrong/cli/dist/index.js"), "--no-definitely-typed", tarball];
    expect(project.run("node", ...attw)).to.include("No problems found");
  });

  it("has source maps for both module systems", () => {
    for (const [file, load] of [
      ["main.js", `await import("nonfatal")`],
      ["main.cjs", `require("nonfatal")`],
    ]) {
      project.write({ [file]: `(${load}).serialize(1)` });
      const { stderr } = project.attempt("node", "--enable-source-maps", file);
      expect(stderr).to.include("lib/wire/serialize.ts:");
    }
  });

  /** The installed files whose names match, each with its text. */
  function installed(pattern) {
    const root = join(project.path, "node_modules/nonfatal");
    const names = readdirSync(root, { recursive: true }).filter((name) => pattern.test(name));
    expect(names.length).to.be.above(0);
    return names.map((name) => [join(root, name), readFileSync(join(root, name), "utf8")]);
  }
  const missing = (file, paths) =>
    paths.map((path) => join(file, "..", path)).filter((path) => !existsSync(path));

  it("has its sources once, and maps that lead to them from code and from declarations", () => {
    for (const [file, text] of installed(/\.map$/)) {
      const { sources, sourcesContent } = JSON.parse(text);
      expect([missing(file, sources), sourcesContent]).to.eql([[], undefined]);
    }
    for (const [file] of installed(/\.d\.ts$/)) {
      expect(existsSync(file + ".map"), file).to.equal(true);
    }
  });

  it("has every file that its docs link to", () => {
    for (const [file, text] of installed(/\.md$/)) {
      expect(missing(file, text.match(/(?<=\]\()[^)#]+/g) ?? [])).to.eql([]);
    }
  });

  // The limits are just above the present sizes, to stop growth that nobody decided on.
  for (const [names, limit] of [
    ["{ group }", 400],
    ["{ format }", 13_400],
    ["{ ErrorList }", 22_300],
    ["{ ErrorList, Outcome, ErrorSentinel }", 24_700],
    ["*", 34_700],
  ]) {
    it(`bundles ${names} into at most ${limit} bytes, minified and gzipped`, () => {
      const { outputFiles } = buildSync({
        stdin: { contents: `export ${names} from "nonfatal"`, resolveDir: project.path },
        ...{ bundle: true, minify: true, format: "esm", write: false },
      });
      const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
      console.log(`    ${size} bytes`);
      expect(size).to.be.at.most(limit);
    });
  }

  it("lets a bundler that builds for Node drop what is not used, but not the dispose symbol", () => {
    const { outputFiles } = buildSync({
      stdin: { contents: `export { group } from "nonfatal"`, resolveDir: project.path },
      ...{ bundle: true, minify: true, format: "esm", platform: "node", write: false },
    });
    expect(outputFiles[0].text).to.have.length.below(1000).and.include("asyncDispose");
  });

  for (const [name, source] of [
    ["the tarball", tarball],
    ["a git URL, at the last commit", `git+${pathToFileURL(".")}`],
  ]) {
    it(`runs the audit example when installed from ${name}`, () => {
      const user = new Project(source, "p-limit@7");
      cpSync("examples/audit", join(user.path, "audit"), { recursive: true });
      const output = user.run(resolve("node_modules/.bin/tsx"), "audit/main.ts");
      expect(output).to.match(/^3 packages, 3 read/);
    });
  }
});
