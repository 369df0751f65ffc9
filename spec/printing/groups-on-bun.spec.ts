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
      const onConsole = (error) => error[inspect.custom](2, {});
      console.log(JSON.stringify(${expression}));`;
    return JSON.parse(node(["--input-type=module", "--eval", source]).stdout);
  };

  it("gives the console its stack, each group as a tree, and all other entries as Bun prints them", () => {
    expect(valueOf("onConsole(grouped)"))
      .to.match(/^ErrorListError: Failed: 2 errors\n[^]*\n {4}at /)
      .and.match(/\n1 error\n└─ a\n {3}└─ 1\n\{"row":\[2\]\}$/);
  });

  it("is printed as usual if it has no group, or no errors, or by util.inspect", () => {
    const others = "[new ErrorList([1]).toError(), Object.create(Object.getPrototypeOf(grouped))]";
    expect(valueOf(`${others}.map((error) => onConsole(error) === error)`)).to.eql([true, true]);
    expect(valueOf("inspect(grouped)")).to.include("code: 'ERR_NONFATAL_ERRORS'");
  });
});
