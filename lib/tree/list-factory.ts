import type { Branch, Mapper } from "./branch.js";
import type { ErrorList, Sublist } from "./error-list.js";

/**
 * Lists make children, and children make lists. error-list.ts fills this in, so no cycle forms. Other
 * folders call `Sublist.of` directly, which is what keeps that file in a bundle.
 */
export const listFactory = {} as {
  /** A list that takes over `entries`. */
  list(entries: readonly unknown[]): ErrorList<unknown>;
  sublist<S>(parent: Branch, map: Mapper): Sublist<S>;
};
