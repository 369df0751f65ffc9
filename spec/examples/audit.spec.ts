import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { script } from "../support/child.js";
import { folderWith } from "../support/files.js";

const audit = (folder) => script("examples/audit/main.ts", folder);
const manifest = (fields) => ({ license: "MIT", repository: "a/b", ...fields });

describe("the audit example @slow", () => {
  it("reports by package and field, beside the partial result", () => {
    using folder = folderWith({
      "@scope/bare/package.json": {},
      "array/package.json": [],
      "broken/package.json": "{",
      "broken/node_modules/nested/package.json": manifest({ bin: { a: "a.js", b: "b" } }),
      "broken/node_modules/nested/b.js": "",
      "empty/README": "",
      "paths/package.json": manifest({ main: "lib", typings: "index.js" }),
      "paths/lib/other.js": "",
    });
    const { status, stdout } = audit(folder.path);
    expect(status).to.equal(0);
    expect(stdout.replace(/(SyntaxError|ENOENT).*/g, "$1").split("\n")).to.eql([
      "6 packages, 3 read, 0 without findings",
      "Licences: { MIT: 2, unknown: 1 }",
      "9 errors",
      "├─ @scope/bare",
      "│  ├─ license",
      "│  │  └─ missing",
      "│  └─ repository",
      "│     └─ missing",
      "├─ array",
      "│  └─ package.json",
      "│     └─ TypeError: expected a JSON object",
      "├─ broken",
      "│  └─ package.json",
      "│     └─ SyntaxError",
      "├─ broken/node_modules/nested",
      "│  └─ bin",
      '│     ├─ "a.js" points nowhere',
      '│     └─ "b" points nowhere',
      "├─ empty",
      "│  └─ package.json",
      "│     └─ Error: ENOENT",
      "└─ paths",
      "   ├─ main",
      '   │  └─ "lib" points nowhere',
      "   └─ types",
      '      └─ "index.js" points nowhere',
      "",
    ]);
  });

  it("finds nothing wrong with what Node and TypeScript can resolve", () => {
    using project = folderWith({
      "node_modules/.bin/tool": "",
      "node_modules/a/package.json": manifest({ main: "lib", types: "lib/index.js", bin: "run" }),
      "node_modules/a/lib/index.js": "",
      "node_modules/a/lib/index.d.ts": "",
      "node_modules/a/run": "",
      "node_modules/b/package.json": "\uFEFF" + JSON.stringify(manifest({ main: "./data" })),
      "node_modules/b/data.json": "",
      "node_modules/c/package.json": { licenses: [{ type: "MIT" }], repository: {}, main: "" },
      "node_modules/.pnpm/d@1/node_modules/d/package.json": manifest({ main: false }),
    });
    const installed = join(project.path, "node_modules");
    symlinkSync(installed, join(installed, "a/node_modules"), "junction");
    expect(audit(project.path).stdout).to.equal(
      "4 packages, 4 read, 4 without findings\nLicences: { MIT: 4 }\n0 errors\n",
    );
  });

  it("fails with one line for a missing folder", () => {
    const stderr = 'Cannot audit "nowhere": there is no such folder\n';
    expect(audit("nowhere")).to.eql({ status: 1, stdout: "", stderr });
  });
});
