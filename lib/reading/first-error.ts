import { get, guarded, isError, isObject } from "../base/values.js";
import { printableContents } from "./contents.js";
import { nestedIn } from "./nested.js";
import { type Task, Walk } from "./walk.js";

/** The first `Error` in the tree of `errors`, unless that is one of `errors` itself. */
export function firstErrorBelow(errors: readonly unknown[]): Error | undefined {
  const walk = new Walk();
  let found: { error: Error; topLevel: boolean } | undefined;

  function* search(entries: readonly unknown[]): Task {
    for (let index = 0; index < entries.length && !found; index++) {
      const entry = get(entries, index);
      if (!isObject(entry) || walk.placeholderFor(entry)) continue;
      if (guarded(() => isError(entry))) {
        found = { error: entry as unknown as Error, topLevel: entries === errors };
        return;
      }
      const lists = nestedIn(entry, printableContents).map((list) => list.errors);
      if (lists.length) yield walk.into(entry, lists, searchEach(lists));
    }
  }

  function* searchEach(lists: (readonly unknown[])[]): Task {
    for (const list of lists) if (walk.affords(list)) yield walk.into(list, list, search(list));
  }

  guarded(() => walk.run(walk.into(errors, errors, search(errors))));
  return found?.topLevel ? undefined : found?.error;
}
