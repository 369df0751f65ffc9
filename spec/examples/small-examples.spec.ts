import { expect } from "chai";
import { node, script } from "../support/child.js";

const printing = (...lines) => ({ status: 0, stdout: lines.join("\n") + "\n", stderr: "" });

describe("the small examples @slow", () => {
  it("workers.js joins the workers' trees", () => {
    expect(node(["examples/workers.js"])).to.eql(
      printing(
        "example.com, example.org",
        "2 errors",
        "├─ worker 1",
        "│  └─ example.com/b",
        "│     └─ ERR_INVALID_URL",
        "└─ worker 2",
        "   └─ https://",
        "      └─ ERR_INVALID_URL",
      ),
    );
  });

  it("common-js.cjs needs no compiler", () => {
    expect(node(["examples/common-js.cjs"])).to.eql(
      printing(
        "ports: 80, 5432",
        "2 errors",
        "├─ web",
        '│  └─ "http" is not a port',
        "└─ database",
        '   └─ "99999" is not a port',
      ),
    );
  });

  it("serde.ts decodes into typed errors", () => {
    expect(script("examples/serde.ts")).to.eql(
      printing(
        "3 errors",
        "├─ Empty",
        "└─ Row (line: 4)",
        '   ├─ Missing (field: "email")',
        "   └─ TooMany (max: 9)",
        "Fill in email on line 4.",
      ),
    );
  });
});
