// What `partition` and a cap take for a branch: an entry that is or holds an `ErrorList`. Unlike
// `leaves`, they judge an aggregate whole, since it is one failure and cannot be taken apart.

import { type Fields, isObject } from "../base/values.js";
import { type Contents, printableContents } from "../reading/contents.js";
import { leavesBelow } from "../reading/leaves.js";
import { holdersIn, withCauses } from "../reading/nested.js";
import { Walk } from "../reading/walk.js";
import { NONE } from "../tree/entries.js";
import { ErrorList } from "../tree/error-list.js";

/** The lists that `entry` is or holds, in a property of its own or of one of its causes. */
export function listsOf(entry: unknown): readonly Fields[] {
  if (!isObject(entry)) return NONE;
  if (entry instanceof ErrorList) return [entry];
  return holdersIn(withCauses(entry)).filter((holder) => holder instanceof ErrorList);
}

interface Inside {
  /** The errors at the ends of an entry, which may be one itself. */
  errors: readonly unknown[];
  /** The lists in it that have dropped errors. */
  listsWithDrops: readonly Contents[];
}

/** All that a cap has to count in `entry`. It never throws. */
export function inside(entry: unknown): Inside {
  if (!listsOf(entry).length) return { errors: [entry], listsWithDrops: NONE };
  const walk = new Walk();
  const listsWithDrops: Contents[] = [];
  const below = (entry: unknown) => {
    const lists = walk.affords(entry) ? listsOf(entry).map(printableContents) : NONE;
    for (const list of lists) if (list.dropped) listsWithDrops.push(list);
    const errors = lists.flatMap((list) => list.errors);
    // This walk takes no steps, so it cannot learn that a small branch leads to much.
    if (lists.length) walk.visit(entry, errors, 0);
    // A list that dropped all its errors is no error itself.
    return errors.length || lists.some((list) => list.dropped) ? errors : undefined;
  };
  const errors = Array.from(leavesBelow([entry], below), ({ error }) => error);
  return { errors, listsWithDrops };
}
