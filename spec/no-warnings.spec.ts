import { join, resolve } from "node:path";
import { expect } from "chai";
import { node } from "./support/child.js";
import { folderWith } from "./support/files.js";

describe("a run of these tests @slow", () => {
  it("fails if the library warns, at once or only at exit", () => {
    const testOf = (body) =>
      `import { ErrorSentinel, scoped } from "nonfatal"; it("a", () => { ${body} });`;
    using folder = folderWith(
      {
        "now.js": testOf(
          `try { scoped(new ErrorSentinel(["now"]), () => { throw 0; }); } catch {}`,
        ),
        "later.js": testOf(`new ErrorSentinel(["later"]);`),
      },
      resolve("tmp"),
    );
    const mocha = [
      "node_modules/mocha/bin/mocha.js",
      "--ignore",
      "spec/**",
      join(folder.path, "*.js"),
    ];
    const { status, stdout } = node(mocha);
    expect([status, stdout.match(/└─ \w+/g).sort()]).to.eql([2, ["└─ later", "└─ now"]]);
  });
});
