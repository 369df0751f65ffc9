// node build.js [--no-types]
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));

/** Writes the declarations for both module systems, with maps that lead an editor to lib/. */
function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "lib"], { stdio: "inherit" });

  // A set's loop visits what is added meanwhile.
  const reachable = new Set([join("dist/esm/index.d.ts"), join("dist/esm/eslint/index.d.ts")]);
  for (const file of reachable) {
    const imports = readFileSync(file, "utf8").match(/(?<=")\.[^"]*(?=\.js")/g) ?? [];
    for (const path of imports) reachable.add(join(file, "..", path + ".d.ts"));
  }
  for (const file of filesIn("dist/esm", ".d.ts").filter((file) => !reachable.has(file))) {
    for (const ending of ["", ".map"]) rmSync(file + ending);
  }

  cpSync("dist/esm", "dist/cjs", { recursive: true });
  const plugin = "dist/cjs/eslint/index.d.ts";
  writeFileSync(plugin, readFileSync(plugin, "utf8").replace("export default", "export ="));
}

// Without types, which take most of the time, those of the last whole build stay for the editor.
if (!process.argv.includes("--no-types")) {
  rmSync("dist", { recursive: true, force: true });
  buildTypes();
}

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const define = { PACKAGE_VERSION: JSON.stringify(version) };
// The package has lib/ once, and every map points to it.
const maps = { sourcemap: true, sourcesContent: false };
const common = { target: "es2022", outbase: "lib", logLevel: "warning", define, ...maps };

// One file for each source, so that a bundler can leave out whole files.
const sources = filesIn("lib", ".ts").filter((file) => !file.startsWith(join("lib/eslint")));
await build({ ...common, entryPoints: sources, format: "esm", outdir: "dist/esm" });

// Node takes longer to load many files than to run them, so it gets one.
const library = { ...common, entryPoints: ["lib/index.ts"], bundle: true };
await build({ ...library, format: "esm", outfile: "dist/esm/nonfatal.bundle.js" });
// Some test runners resolve as a bundler does, and then leave the loading to Node. Through `imports`,
// this leads a bundler to the many files, and Node to the one that it has already loaded.
writeFileSync("dist/esm/for-bundlers.js", 'export * from "#library";\n');

// Bundled, because calls between CommonJS files go through getters.
const commonJs = { ...common, format: "cjs", outdir: "dist/cjs", bundle: true, platform: "node" };
await build({ ...commonJs, ...library });

// `require` must give the plugin itself, rather than an object with `default`. `import` gets the same.
await build({
  ...commonJs,
  entryPoints: ["lib/eslint/index.ts"],
  packages: "external",
  footer: { js: "module.exports = module.exports.default;" },
});
mkdirSync("dist/esm/eslint", { recursive: true });
writeFileSync("dist/esm/eslint/index.js", 'export { default } from "../../cjs/eslint/index.js";\n');
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
