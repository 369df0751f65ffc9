import { guarded, UNREADABLE } from "../base/values.js";
import { host } from "../hosts/current.js";
import type { BranchOf, ErrorsOf, LeafOf, Reached } from "../reading/tree-types.js";
import type { Destination } from "./reader.js";
import { Report } from "./report.js";

// Keeps a result below the longest string that engines can make.
const MOST_ROOM = 1e8;

/** How `format` prints. */
export interface FormatOptions<E = unknown> {
  /** Your own line for each error that `leaves` would give; return `undefined` for the usual one. */
  leaf?:
    ((error: Reached<LeafOf<E>>, path: readonly BranchOf<E>[]) => string | undefined) | undefined;
  /** The same for any entry, such as a branch or a cause, for which `leaf` gave no line. */
  describe?: ((entry: unknown) => string | undefined) | undefined;
  /** What the heading counts, such as `"warning"`. Give two words if the plural is not with "s". */
  noun?: string | readonly [singular: string, plural: string] | undefined;
  /** Prints one error to a line, after the labels above it, in place of the tree. */
  flat?: boolean | undefined;
  /** Adds terminal colours. */
  color?: boolean | undefined;
  /** Adds each error's other data, to three levels and about 500 characters. It may be private. */
  fields?: boolean | undefined;
  /** Adds the stack frames of each `Error`. */
  stack?: boolean | undefined;
  /** How many errors to print. The default is 100. */
  maxErrors?: number | undefined;
  /** How many levels to print. The default is 50. */
  maxDepth?: number | undefined;
}

/**
 * Prints a list, sentinel, outcome, array or thrown value as a tree. It never throws. The text is
 * for people, and may say more in a later release.
 *
 * @example
 * console.log(format(["unused import"], { noun: "warning" }));
 * // 1 warning
 * // └─ unused import
 */
export function format<E>(value: ErrorsOf<E>, options?: FormatOptions<E>): string;
/** Prints any other value, such as one that was thrown. */
export function format(value: unknown, options?: FormatOptions): string;
export function format(value: unknown, options?: FormatOptions): string {
  // It may be a copy, which has its note only in its stack. Reading every entry's would be slow.
  const searched = host().fixesHeadingOnRead ? undefined : value;
  return print(value, options ?? {}, MOST_ROOM, "caller", searched);
}

/** The tree for `console.log`, with each `Error`'s frames and fields, as an array would show them. */
export const formatForConsole = (value: unknown): string =>
  print(value, { stack: true }, MOST_ROOM, "console");

/** The tree for a note or a leak, which stops after about `room` characters. */
export const render = (value: unknown, room: number, to: Destination = "message"): string =>
  print(value, {}, room, to);

const print = (
  value: unknown,
  options: FormatOptions,
  room: number,
  to: Destination,
  searched?: unknown,
) => guarded(() => new Report(options, room, to, searched).print(value), UNREADABLE);
