// Changing what was written. Open children give up what they hold so far, and stay open.

import { needCollector } from "../base/misuse.js";
import { pushAll } from "../notes/push-all.js";
import { ConsumedError } from "../printing/thrown.js";
import { Branch } from "./branch.js";
import { NONE } from "./entries.js";
import { entriesOf, updateEntries } from "./mapping.js";
import type { ErrorCollector } from "./writers.js";

const CHANGED_LATE =
  "Used after it or a parent was finished or handled; change a sublist before that, or copy it with toArray";

function needWritable(branch: Branch): void {
  if (!branch.writable()) throw new ConsumedError(undefined, CHANGED_LATE);
}

export function takeAll(branch: Branch): unknown[] {
  needWritable(branch);
  const entries = entriesOf(branch).slice();
  branch.clear();
  return entries;
}

export function rewrite(branch: Branch, change: (entry: unknown) => unknown): void {
  needWritable(branch);
  updateEntries(branch);
  const { children } = branch;
  // Each open child leaves its entry behind and starts empty, or its mapper would undo the change.
  for (const child of children?.inOrder() ?? NONE) {
    children!.replace(child);
    if (child instanceof Branch) child.restart();
  }
  // Copied, since a short array may be shared.
  branch.plain = [...branch.plain];
  const count = branch.plain.length;
  let next = 0;
  const rewriteUntil = (end: number) => {
    for (; next < Math.min(end, branch.plain.length); next++) {
      const entry = change(branch.plain[next]);
      // `change` may itself have drained the list.
      if (next < branch.plain.length) (branch.plain as unknown[])[next] = entry;
    }
  };
  try {
    // In the order of the entries: the plain ones before each child, and then that child's.
    for (const child of [...(children?.inOrder() ?? NONE)]) {
      rewriteUntil(children!.plainBefore(child));
      child.entry = change(child.entry);
    }
    rewriteUntil(count);
  } finally {
    if (branch.size) branch.markStale();
  }
}

/** Pushes the errors that `take` removes from `source`, and takes back those that `to` refuses. */
export function send(
  branch: Branch,
  to: ErrorCollector<never>,
  source: object,
  take: () => readonly unknown[],
): void {
  needCollector(to, "to", source);
  pushAll(to, take() as readonly never[], (unsent) => {
    if (branch.closed) branch.restart();
    for (const error of unsent) branch.putBack(error);
  });
}
