// What `partition` and a cap take for a branch: an entry that is or holds an `ErrorList`. Unlike
// `leaves`, they judge an aggregate whole, since it is one failure and cannot be taken apart.

import { type Fields, isObject } from "../base/values.js";
import { printableContents } from "../reading/contents.js";
import { holdersIn, withCauses } from "../reading/nested.js";
import { type Step, type Task, Walk } from "../reading/walk.js";
import { NONE } from "./entries.js";
import { ErrorList } from "./error-list.js";

/** The lists that `entry` is or holds, in a property of its own or of one of its causes. */
export function listsOf(entry: unknown): readonly Fields[] {
  if (!isObject(entry)) return NONE;
  if (entry instanceof ErrorList) return [entry];
  return holdersIn(withCauses(entry)).filter((holder) => holder instanceof ErrorList);
}

/** The errors at the ends of `entry`, which may be one itself. It never throws. */
export function leavesOf(entry: unknown): unknown[] {
  if (!listsOf(entry).length) return [entry];
  const walk = new Walk();
  const found: unknown[] = [];

  function stepInto(entry: unknown): Step | undefined {
    const enters = isObject(entry) && !walk.placeholderFor(entry);
    const below = enters ? listsOf(entry).flatMap((list) => printableContents(list).errors) : NONE;
    return below.length ? walk.into(entry, below, each(below)) : void found.push(entry);
  }

  function* each(entries: readonly unknown[]): Task {
    for (const entry of entries) {
      const step = stepInto(entry);
      if (step) yield step;
    }
  }

  walk.run(each([entry]));
  return found;
}
