import { setImmediate } from "node:timers/promises";
import { type } from "arktype";
import { expect } from "chai";
import { format, onLeak, validate, validateAsync } from "nonfatal";
import * as v from "valibot";
import { z } from "zod";
import { raise } from "../support/helpers.js";

const schemas = {
  zod: z.object({
    address: z.object({ city: z.string() }),
    ages: z.array(z.string().transform(Number)),
  }),
  valibot: v.object({
    address: v.object({ city: v.string() }),
    ages: v.array(v.pipe(v.string(), v.transform(Number))),
  }),
  arktype: type({ address: { city: "string" }, ages: "string.numeric.parse[]" }),
};

const asyncSchemas = {
  zod: z.string().refine(async (name) => name !== "root", "taken"),
  valibot: v.pipeAsync(
    v.string(),
    v.checkAsync(async (name) => name !== "root", "taken"),
  ),
};

const schemaOf = (validate) => ({ "~standard": { version: 1, vendor: "spec", validate } });

describe("validate", () => {
  let errors;
  beforeEach(() => (errors = []));

  for (const [name, schema] of Object.entries(schemas)) {
    it(`gives ${name}'s output`, async () => {
      const input = { address: { city: "Oslo" }, ages: ["7"] };
      expect(validate(schema, input, errors)).to.eql({ ...input, ages: [7] });
      expect(await validateAsync(schema, input, errors)).to.eql({ ...input, ages: [7] });
      expect(errors).to.eql([]);
    });

    it(`pushes each of ${name}'s issues with a plain path`, () => {
      expect(validate(schema, { address: { city: 1 }, ages: [7] }, errors)).to.equal(undefined);
      expect(errors.map(({ path }) => path)).to.have.deep.members([
        ["address", "city"],
        ["ages", 0],
      ]);
      expect(format(errors)).to.match(/─ address\.city: .*string/);
    });
  }

  for (const [name, schema] of Object.entries(asyncSchemas)) {
    it(`names validateAsync for an asynchronous ${name} schema`, async () => {
      expect(() => validate(schema, "ada", errors)).to.throw(TypeError, "validateAsync");
      expect(await validateAsync(schema, "ada", errors)).to.equal("ada");
      expect(await validateAsync(schema, "root", errors)).to.equal(undefined);
      expect(errors).to.eql([{ message: "taken", path: [] }]);
    });
  }

  it("leaves no unhandled rejection behind, and reports it as a leak", async () => {
    const bug = new Error("unawaited");
    const leaks = [];
    using _hook = onLeak((leak) => leaks.push(...leak.errors));
    const rejecting = schemaOf(() => Promise.reject(bug));
    expect(() => validate(rejecting, 1, errors)).to.throw(TypeError, "validateAsync");
    const throwing = z.string().refine(() => raise(bug));
    expect(() => validate(throwing, "a", errors)).to.throw(/asynchronous, or a check in it threw/);
    await setImmediate();
    expect(leaks.filter((error) => error === bug)).to.have.length(2);
  });

  it("gives only property keys in the paths into valibot's sets and maps", () => {
    const schema = v.object({ tags: v.set(v.string()), sizes: v.map(v.any(), v.string()) });
    const sizes = new Map([{ id: 1 }, true, undefined, "s"].map((key) => [key, 0]));
    validate(schema, { tags: new Set([1]), sizes }, errors);
    expect(errors.map(({ path }) => path[1])).to.eql(["*", "{id: 1}", "true", "*", "s"]);
  });

  it("reports a failure that has no issues", () => {
    const silent = schemaOf(() => ({ issues: [] }));
    validate(silent, 1, errors);
    expect(format(errors)).to.equal("1 error\n└─ Invalid input");
  });
});
