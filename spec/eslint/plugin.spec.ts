import { createRequire } from "node:module";
import { expect } from "chai";
import { Linter } from "eslint";
import plugin from "nonfatal/eslint";
import ts from "typescript";

describe("nonfatal/eslint", () => {
  it("turns every rule on in one config object, from import and from require", () => {
    for (const { configs, rules } of [plugin, createRequire(import.meta.url)("nonfatal/eslint")]) {
      expect(Object.keys(rules).length).to.equal(4);
      expect(configs.recommended.rules).to.have.all.keys(
        Object.keys(rules).map((name) => `nonfatal/${name}`),
      );
    }
  });

  it("has the package's version, which ESLint's cache relies on", () => {
    const { version } = createRequire(import.meta.url)("nonfatal/package.json");
    expect(plugin.meta).to.eql({ name: "nonfatal", version });
  });

  it("listens to nothing in a project that does not import the library", () => {
    const program = ts.createProgram([], { noLib: true, types: [] });
    for (const rule of Object.values(plugin.rules)) {
      expect(rule.create({ sourceCode: { parserServices: { program } } })).to.eql({});
    }
  });

  for (const name of Object.keys(plugin.rules)) {
    it(`${name} says how to turn on type information`, () => {
      const config = { plugins: { nonfatal: plugin }, rules: { [`nonfatal/${name}`]: "error" } };
      expect(() => new Linter().verify("", config)).to.throw("projectService: true");
    });
  }
});
