import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const sources = readdirSync("lib", { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => `lib/${file}`);
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const define = { PACKAGE_VERSION: JSON.stringify(version) };
const common = { target: "es2022", sourcemap: true, outbase: "lib", logLevel: "warning", define };

rmSync("dist", { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "lib"], { stdio: "inherit" });
cpSync("dist/esm", "dist/cjs", { recursive: true });
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');

// One file for each source, so that a bundler can leave out whole files.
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

// `require` must give the plugin itself, as `import` does, rather than an object with `default`.
await build({
  ...commonJs,
  entryPoints: ["lib/eslint/index.ts"],
  packages: "external",
  footer: { js: "module.exports = module.exports.default;" },
});
const pluginTypes = "dist/cjs/eslint/index.d.ts";
writeFileSync(pluginTypes, readFileSync(pluginTypes, "utf8").replace("export default", "export ="));
