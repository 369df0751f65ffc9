import { guarded, UNREADABLE } from "../base/values.js";
import { Report } from "./report.js";

/** How `format` prints. */
export interface FormatOptions {
  /** Your own line for an entry; return `undefined` for the usual one. */
  describe?: ((entry: unknown) => string | undefined) | undefined;
  /** What the heading counts, such as `"warning"`. Give two words if the plural is not with "s". */
  noun?: string | readonly [singular: string, plural: string] | undefined;
  /** Adds terminal colours. */
  color?: boolean | undefined;
  /** Adds the stack frames of each `Error`. */
  stack?: boolean | undefined;
  /** How many errors to print. The default is 100. */
  maxErrors?: number | undefined;
  /** How many levels to print. The default is 50. */
  maxDepth?: number | undefined;
}

/**
 * Prints a list, sentinel, outcome, array or thrown value as a tree. It never throws.
 *
 * @example
 * console.log(format(["unused import"], { noun: "warning" }));
 * // 1 warning
 * // └─ unused import
 */
export function format(value: unknown, options?: FormatOptions): string {
  // The room keeps the result below the longest string that engines can make.
  return guarded(() => new Report(options ?? {}, 1e8, true).print(value), UNREADABLE);
}

/** The tree for a message, which stops after about `room` characters. */
export function render(value: unknown, room: number): string {
  return guarded(() => new Report({}, room, false).print(value), UNREADABLE);
}
