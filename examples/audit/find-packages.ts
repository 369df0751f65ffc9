import { readdir, realpath } from "node:fs/promises";
import { join } from "node:path";
import { attempt, type ErrorCollector } from "nonfatal";
import { isDirectory, isFile } from "./paths.js";

/** The folder of every package: scoped, nested, linked or in pnpm's store. Each comes once. */
export async function findPackages(root: string, errors: ErrorCollector<Error>) {
  const packages: string[] = [];
  const seen = new Set<string>();

  async function list(folder: string) {
    const names = await attempt(errors, () => readdir(folder));
    return (names ?? []).sort().map((name) => ({ name, path: join(folder, name) }));
  }

  async function searchInside(path: string) {
    const nested = join(path, "node_modules");
    if (await isDirectory(nested)) await search(nested);
  }

  async function search(folder: string) {
    const entries = await list(folder);
    for (const { name, path } of entries) {
      if (name.startsWith(".") || (await isFile(path))) continue;
      // Links may form a cycle. A broken one is kept, so that reading its manifest reports it.
      const real = await realpath(path).catch(() => path);
      if (seen.has(real)) continue;
      seen.add(real);
      if (name.startsWith("@")) await search(path);
      else {
        packages.push(path);
        await searchInside(path);
      }
    }
    const store = entries.find(({ name }) => name === ".pnpm");
    for (const { path } of store ? await list(store.path) : []) await searchInside(path);
  }

  await search(root);
  return packages;
}
