import { expect } from "chai";
import { program } from "../support/child.js";

const FAIL = `
  const fail = (error, fatal = new Error("y")) => {
    try { Outcome.build((errors) => { errors.push(error); throw fatal; }); } catch {}
    return fatal;
  };
  const crowd = () => { for (let n = 0; n < 150; n++) fail(n); };`;

describe("carried notes, while there is no onLeak handler", () => {
  for (const [loop, wait] of [
    ["a synchronous loop", ""],
    ["a loop that awaits settled promises", "await null;"],
  ]) {
    it(`keep memory flat in ${loop} @slow`, () => {
      const { stdout, stderr } = program(`
        const cap = new nonfatal.CappedErrorList(10);
        async function heapAfter(rounds) {
          for (let round = 0; round < rounds; round++) {
            nonfatal.attempt(cap, () => Outcome.build((errors) => { errors.push("x"); throw new Error("y"); }));
            ${wait}
            // A WeakMap's table grows with all that dies between collections, which vary in timing.
            if (round % 1000 === 0) gc();
          }
          return gc(), process.memoryUsage().heapUsed;
        }
        const before = await heapAfter(10_000);
        console.log(((await heapAfter(30_000)) - before) / 30_000);`);
      expect(stderr).to.equal("");
      expect(JSON.parse(stdout), "bytes a round").to.be.below(30);
    });
  }

  it("are held for a later handler, the newest hundred of them", () => {
    const { stdout } = program(`${FAIL}
      crowd();
      const told = [];
      onLeak(({ errors }) => told.push(...errors));
      for (let n = 150; n < 300; n++) fail(n);
      await collect();
      process.on("exit", () => console.log(Math.min(...told), told.length));`);
    expect(stdout).to.equal("50 250\n");
  });

  for (const [what, lose, why] of [
    ["discarded", "nonfatal.attempt([], () => { throw fatal; }, String)", "attempt caught"],
    ["replaced", `fail("later", fatal)`, "was thrown again"],
  ]) {
    for (const steps of [`crowd(); await null; ${lose}`, `${lose}; crowd()`]) {
      it(`still warn once, on collection, if an older one is ${what}: ${steps}`, () => {
        const { stderr } = program(`${FAIL}
          await (async () => { const fatal = fail("first"); ${steps}; crowd(); })();
          await collect();
          console.warn("end");`);
        expect(stderr).to.match(new RegExp(`^nonfatal: .*${why}.*\\n└─ first\\nend\\n$`));
      });
    }

    it(`do not warn if an older one was read before it is ${what}`, () => {
      const { stderr } = program(
        `${FAIL} const fatal = fail("first"); crowd(); fatal.stack; ${lose};`,
      );
      expect(stderr).to.equal("");
    });
  }
});
