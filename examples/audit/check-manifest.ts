import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { attempt, type ErrorCollector, type ErrorTree, group, type WriteErrorList } from "nonfatal";
import { isFile } from "./paths.js";

export type Finding = ErrorTree<Error | string>;
type Manifest = Record<string, unknown>;

const isRecord = (value: unknown): value is Manifest =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function readManifest(folder: string, errors: WriteErrorList<Finding>) {
  const read = async () => {
    // The decoder drops a byte-order mark, as Node does.
    const text = new TextDecoder().decode(await readFile(join(folder, "package.json")));
    const manifest: unknown = JSON.parse(text);
    if (!isRecord(manifest)) throw new TypeError("expected a JSON object");
    return manifest;
  };
  return attempt(errors.subwriter(group("package.json")), read);
}

export function licenceOf({ license, licenses }: Manifest): string | undefined {
  // Older packages give an object, or a list of them.
  const names = [license ?? licenses].flat().map((one) => (isRecord(one) ? one.type : one));
  return names.filter((name) => typeof name === "string").join(" OR ") || undefined;
}

export async function checkManifest(
  manifest: Manifest,
  folder: string,
  errors: WriteErrorList<Finding>,
) {
  // Each subwriter is used inline: it needs no finishing, and leaves no trace if it stays empty.
  if (!licenceOf(manifest)) errors.subwriter(group("license")).push("missing");
  if (!manifest.repository) errors.subwriter(group("repository")).push("missing");
  await checkPaths(folder, [manifest.main], mainFiles, errors.subwriter(group("main")));
  // With `typesVersions`, the path is rewritten before it is looked up.
  const types = manifest.typesVersions ? [] : [manifest.types ?? manifest.typings];
  await checkPaths(folder, types, typesFiles, errors.subwriter(group("types")));
  const commands = isRecord(manifest.bin) ? Object.values(manifest.bin) : [manifest.bin];
  await checkPaths(folder, commands, (path) => [path], errors.subwriter(group("bin")));
}

async function checkPaths(
  folder: string,
  paths: unknown[],
  filesFor: (path: string) => string[],
  errors: ErrorCollector<string>,
) {
  for (const path of paths) {
    // Node takes `""` and `false` to mean that there is none.
    if (!path || typeof path !== "string") continue;
    const found = await Promise.all(filesFor(path).map((file) => isFile(join(folder, file))));
    if (!found.includes(true)) errors.push(`${JSON.stringify(path)} points nowhere`);
  }
}

const withEndings = (stem: string, endings: string[]) =>
  endings.flatMap((ending) => [stem + ending, `${stem}/index${ending}`]);

/** The files that Node tries for `main`. */
const mainFiles = (path: string) => [path, ...withEndings(path, [".js", ".json", ".node"])];

/** The files that TypeScript tries for `types`. */
const typesFiles = (path: string) => [
  path,
  path.replace(/\.([cm]?)js$/, ".d.$1ts"),
  ...withEndings(path, [".d.ts", ".ts"]),
];
