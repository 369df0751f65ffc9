import { type Fields, get, isObject } from "./values.js";

/**
 * The method by which lists, sentinels and outcomes show what they hold. It is a registered symbol
 * so that separately loaded copies of the library can read each other's values.
 */
export const CONTENTS = Symbol.for("nonfatal.contents");

/** The method that `console.log` calls in Node, Deno and Bun. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

export interface Contents {
  /** The holder's own array: not to be changed. */
  readonly errors: readonly unknown[];
  /** Of a capped list. */
  readonly limit?: number;
  readonly dropped?: number;
  /** Of an outcome. */
  readonly value?: unknown;
}

/**
 * What a list, sentinel or outcome holds, or `undefined` for any other value. A `lenient` read
 * shows a child whose mapper throws and leaves it open, where any other read throws.
 */
export function contentsOf(value: unknown, lenient?: boolean): Contents | undefined {
  const read = isObject(value) && get(value, CONTENTS);
  return typeof read === "function"
    ? (read as (this: Fields, lenient?: boolean) => Contents).call(value as Fields, lenient)
    : undefined;
}
