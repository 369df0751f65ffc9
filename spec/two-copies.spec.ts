import { createRequire } from "node:module";
import { expect } from "chai";
import * as esm from "nonfatal";
import { json, raise, range, thrownBy } from "./support/helpers.js";

const cjs = createRequire(import.meta.url)("nonfatal");

for (const [name, mine, theirs] of [
  ["ES module", esm, cjs],
  ["CommonJS", cjs, esm],
]) {
  describe(`the ${name} copy, beside the other`, () => {
    it("is a separate copy with the same names", () => {
      expect(mine.ErrorList).not.to.equal(theirs.ErrorList);
      expect(Object.keys(mine)).to.have.members(Object.keys(theirs));
    });

    it("reads its lists", () => {
      const list = new theirs.ErrorList();
      list.subwriter(theirs.group("a")).push(1);
      expect(list).to.be.instanceOf(mine.ErrorList);
      expect(mine.format(list)).to.equal("1 error\n└─ a\n   └─ 1");
      expect(mine.deserialize(mine.serialize(list)).equals(list)).to.equal(true);
    });

    it("combines its outcomes", () => {
      const other = new theirs.Outcome(1, range(20));
      new mine.Outcome(2, [20]).integrate(other, (a, b) => a + b);
      expect(json(mine.Outcome.all([other]).zip(other))).to.eql({
        value: [[3], 3],
        errors: [...range(21), ...range(21)],
      });
    });

    it("knows its errors, and what it remembered", () => {
      const unhandled = () => new theirs.ErrorSentinel().finish();
      expect(() => mine.attempt([], unhandled, String)).to.throw(mine.UnhandledErrorsError);
      const fatal = thrownBy(() => theirs.Outcome.build((errors) => (errors.push(1), raise({}))));
      expect(mine.splitThrown(fatal).errors).to.eql([1]);
    });

    it("watches its sentinels", () => {
      const watcher = mine.watchLeaks();
      new theirs.ErrorSentinel([1]);
      expect(thrownBy(() => watcher.finish()).errors).to.eql([1]);
    });
  });
}

describe("a list that a tap of a loaded 0.3.0 has updated", () => {
  it("keeps its order, whatever record of children that left in it", () => {
    const list = new esm.ErrorList([1]);
    list[Symbol.for("nonfatal.branch")]().children = { created: 0, drained: 0, count: 0 };
    list.subwriter(() => 2).push("error");
    expect(list.toArray()).to.eql([1, 2]);
  });
});
