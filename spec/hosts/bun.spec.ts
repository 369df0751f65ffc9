import { expect } from "chai";
import { node } from "../support/child.js";

// spec/compat has the real Bun print it.
describe("a thrown list on Bun", () => {
  const valueOf = (expression, version = "1.5.0") => {
    const source = `
      import "data:text/javascript,globalThis.Bun={inspect:JSON.stringify,version:'${version}'}";
      import { inspect } from "node:util";
      import { ErrorList, group } from "nonfatal";
      const grouped = new ErrorList([group("a")(new ErrorList([1])), { row: [2] }]).toError("Failed");
      const onConsole = (error, left = 2, depth = 2) => error[inspect.custom](left, { depth });
      console.log(JSON.stringify(${expression}));`;
    return JSON.parse(node(["--input-type=module", "--eval", source]).stdout);
  };

  it("gives the console its usual text, and then the groups as a tree", () => {
    expect(valueOf("onConsole(grouped)")).to.equal(
      '{"code":"ERR_NONFATAL_ERRORS"}\n1 error\n└─ a\n   └─ 1',
    );
  });

  it("is left to Bun at another depth, inside a logged object, and before 1.5", () => {
    const depths = "[[0, 0], [9, 9], [1, 2], [2, 3]]";
    expect(valueOf(`${depths}.map((pair) => onConsole(grouped, ...pair) === grouped)`)).to.eql(
      Array(4).fill(true),
    );
    expect(valueOf("typeof grouped[inspect.custom]", "1.4.5")).to.equal("undefined");
  });

  it("is left to a method that the program assigns", () => {
    expect(
      valueOf(`onConsole(Object.assign(grouped, { [inspect.custom]: () => "own" }))`),
    ).to.equal("own");
  });

  it("is printed as usual if it has no group, or no errors, or by util.inspect", () => {
    const others = "[new ErrorList([1]).toError(), Object.create(Object.getPrototypeOf(grouped))]";
    expect(valueOf(`${others}.map((error) => typeof error[inspect.custom])`)).to.eql([
      "undefined",
      "undefined",
    ]);
    expect(valueOf("inspect(grouped)")).to.include("code: 'ERR_NONFATAL_ERRORS'");
  });
});
