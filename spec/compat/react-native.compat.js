import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "@babel/core";
import { expect } from "chai";
import { EXPECTED } from "./consumer/expected.js";
import { Project, tarball, tool } from "./project.js";

const compiled = (file, unstable_transformProfile) =>
  transformSync(readFileSync(file, "utf8"), {
    ...{ filename: file, babelrc: false, configFile: false, inputSourceMap: false },
    presets: [[tool("@react-native/babel-preset"), { unstable_transformProfile, dev: false }]],
  }).code;

const MAIN = `
  const { ErrorList, group } = require("nonfatal");
  const labels = ["a", 7].map((label) => typeof group(label)(new ErrorList()).label);
  require("./plain.js").run().then((result) => console.log(JSON.stringify([result, labels])));`;

describe("compiled by React Native's Babel preset", () => {
  for (const build of ["esm", "cjs"]) {
    for (const profile of ["default", "hermes-stable"]) {
      it(`the ${build} build works, and its labels are strings, under the profile ${profile}`, () => {
        const project = new Project(tarball);
        const source = join(project.path, "node_modules/nonfatal/dist", build);
        const files = { "app/package.json": {}, "app/main.js": MAIN };
        for (const name of readdirSync(source, { recursive: true })) {
          if (!name.endsWith(".js") || /eslint|bundle/.test(name)) continue;
          files[`app/node_modules/nonfatal/${name}`] = compiled(join(source, name), profile);
        }
        files["app/plain.js"] = compiled("spec/compat/consumer/plain.js", profile);
        project.write(files);
        // What the preset writes needs its helpers.
        symlinkSync(tool("@babel"), join(project.path, "app/node_modules/@babel"));
        expect(JSON.parse(project.run("node", "app/main.js"))).to.eql([
          EXPECTED,
          ["string", "string"],
        ]);
      });
    }
  }
});
