import { needFunction } from "../base/misuse.js";
import { dispose } from "../hosts/dispose.js";
import { newRoot } from "../tree/branch.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import type { Subwriter } from "../tree/writers.js";

/** A writer that keeps nothing, and so can serve as all of its own subwriters. */
export class FlatWriter implements Subwriter<unknown> {
  push(): void {}

  subwriter<S>(map: (errors: ErrorList<S>) => unknown): Subwriter<S> {
    needFunction(map, "map");
    return this;
  }

  sublist<S>(map: (errors: ErrorList<S>) => unknown): Sublist<S> {
    // A parent of its own, so that this writer holds on to nothing.
    return Sublist.of(newRoot(), map);
  }

  finish(): void {}

  [dispose](): void {}
}
