// The structure of a tree: what the program built, as opposed to the detail that one error holds.

import {
  type Fields,
  get,
  guarded,
  hasRealCause,
  isError,
  isObject,
  isSuppressed,
} from "../base/values.js";
import { type Contents, contentsOf, isCounts, isHolder } from "./contents.js";

/** Reads a list, sentinel or outcome. */
export type ReadHolder = (holder: Fields) => Contents;

// Ends a chain that is made up by a getter.
const MAX_CAUSES = 32;

function isException(value: unknown): boolean {
  try {
    return isError(value) || isSuppressed(value);
  } catch {
    return true;
  }
}

const causeOfError = (value: unknown) =>
  guarded(() => isError(value) && hasRealCause(value)) ? get(value as Fields, "cause") : undefined;

/** A value, then each cause in turn. A method that is named `cause` is none. */
export function withCauses(value: unknown, causeOf = causeOfError): unknown[] {
  const chain = [value];
  for (;;) {
    value = causeOf(value);
    if (value === undefined || typeof value === "function" || chain.includes(value)) return chain;
    if (chain.length > MAX_CAUSES) return [...chain, "…"];
    chain.push(value);
  }
}

/** The lists below an entry. This is the one idea of a branch that `format` and `leaves` share. */
export function nestedIn(entry: unknown, readHolder: ReadHolder = contentsOf): Contents[] {
  if (!isObject(entry)) return [];
  // Only these have causes or aggregate others, so any other entry is its whole chain.
  if (isException(entry)) return listsIn(withCauses(entry), readHolder);
  return holdersIn([entry]).map((holder) => readHolder(holder));
}

/** The errors that `links` aggregate, then the lists that they are or hold. */
export function listsIn(links: readonly unknown[], readHolder: ReadHolder): Contents[] {
  const lists: Contents[] = [];
  for (const link of links) {
    const aggregated = guarded(() => aggregatedBy(link));
    if (aggregated) lists.push(aggregated);
  }
  for (const holder of holdersIn(links)) lists.push(readHolder(holder));
  return lists;
}

/** The lists, sentinels and outcomes that `links` are, or hold in properties of their own. */
export function holdersIn(links: readonly unknown[]): Fields[] {
  const holders: Fields[] = [];
  for (const link of links) {
    if (isHolder(link)) holders.push(link);
    // Binary data may have millions of keys, and holds no list.
    if (!isObject(link) || ArrayBuffer.isView(link)) continue;
    for (const key of keysOf(link)) {
      const value = get(link, key);
      if (isHolder(value)) holders.push(value);
    }
  }
  return holders.length > 1 ? [...new Set(holders)] : holders;
}

function keysOf(object: object): string[] {
  try {
    return Object.keys(object);
  } catch {
    return [];
  }
}

/** The inner errors of an `AggregateError` or a `SuppressedError`. */
export function aggregatedBy(link: unknown): Contents | undefined {
  if (isSuppressed(link)) return { errors: [link.suppressed, link.error] };
  if (!isError(link) || !Array.isArray(link.errors)) return;
  // An `AggregateError`'s `errors` is not enumerable, in any realm and under any name.
  if (link instanceof AggregateError || !{}.propertyIsEnumerable.call(link, "errors")) {
    const { errors, dropped, counts } = link;
    return {
      errors,
      dropped: typeof dropped === "number" ? dropped : 0,
      counts: isCounts(counts) ? counts : undefined,
    };
  }
}

/** The top level of what `format` or `leaves` was given. `entry` is what holds it, if anything. */
export function topLevel(
  value: unknown,
  readHolder: ReadHolder = contentsOf,
): Contents & { entry: unknown } {
  if (isHolder(value)) return { entry: value, ...readHolder(value) };
  const errors = guarded(() => Array.isArray(value)) ? (value as unknown[]) : [value];
  return { errors, entry: errors };
}
