import { expect } from "chai";
import { node } from "../support/child.js";

/** Loads the library after `prepare` has changed a stand-in for `Symbol` that lacks `dispose`. */
const loadAfter = (prepare, report) =>
  node([
    "--input-type=module",
    "--eval",
    `const { for: register, iterator, hasInstance } = Symbol;
     console.log;
     globalThis.Symbol = { for: register, iterator, hasInstance };
     ${prepare};
     const { ErrorSentinel, scoped } = await import("nonfatal");
     const handled = scoped(new ErrorSentinel(["a"]), (errors) => errors.handle(String));
     process.stdout.write(JSON.stringify([handled, ${report}]));`,
  ]).stdout;

describe("Symbol.dispose", () => {
  it("is defined, configurable, where it is missing", () => {
    const report = `Symbol.dispose === register("nodejs.dispose"), delete Symbol.dispose`;
    expect(loadAfter("", report)).to.equal('["a",true,true]');
  });

  it("comes with Symbol.asyncDispose", () => {
    const report = `Symbol.asyncDispose === register("nodejs.asyncDispose")`;
    expect(loadAfter("", report)).to.equal('["a",true]');
  });

  it("has esbuild's key, as that one has, outside Node", () => {
    const report = `["dispose", "asyncDispose"].map((name) => Symbol[name].description).join()`;
    expect(loadAfter("delete process.versions.node", report)).to.equal(
      '["a","Symbol.dispose,Symbol.asyncDispose"]',
    );
  });

  it("is never replaced", () => {
    const report = `register("theirs") in ErrorSentinel.prototype, Symbol.dispose.description`;
    expect(loadAfter(`Symbol.dispose = register("theirs")`, report)).to.equal(
      '["a",true,"theirs"]',
    );
  });

  it("is done without where globals are frozen", () => {
    const freeze = "Object.freeze(Symbol); Object.preventExtensions(globalThis)";
    expect(loadAfter(freeze, `"dispose" in Symbol`)).to.equal('["a",false]');
  });
});
