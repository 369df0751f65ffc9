import { expect } from "chai";
import { node } from "../support/child.js";

// spec/compat has the real Bun print it.
describe("a thrown list on Bun", () => {
  const valueOf = (expression) => {
    const source = `
      import "data:text/javascript,globalThis.Bun={inspect:JSON.stringify}";
      import { inspect } from "node:util";
      import { ErrorList, group } from "nonfatal";
      const grouped = new ErrorList([group("a")(new ErrorList([1])), { row: [2] }]).toError("Failed");
      const onConsole = (error, depth = 2) => error[inspect.custom](depth, { depth: 2 });
      console.log(JSON.stringify(${expression}));`;
    return JSON.parse(node(["--input-type=module", "--eval", source]).stdout);
  };

  it("gives the console its stack, and each entry as Bun prints it alone", () => {
    expect(valueOf("onConsole(grouped)"))
      .to.match(/^ErrorListError: Failed: 2 errors\n[^]*\n {4}at /)
      .and.match(/\n\{"label":"a","errors":\[1\]\}\n\{"row":\[2\]\}$/);
  });

  it("gives only the tree inside a logged object", () => {
    expect(valueOf("onConsole(grouped, 1)")).to.match(
      /\n2 errors\n├─ a\n│ {2}└─ 1\n└─ row: \[2\]$/,
    );
  });

  it("is left to Bun at a greater depth, and to a method that the program assigns", () => {
    expect(valueOf("onConsole(grouped, 9)")).to.match(/\n\{"code":"ERR_NONFATAL_ERRORS"\}$/);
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
