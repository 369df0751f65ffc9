import {
  type Fields,
  get,
  guarded,
  isError,
  isObject,
  isSuppressed,
  UNREADABLE,
} from "../base/values.js";
import { type Contents, contentsOf } from "./contents.js";

/** The entries below a branch, and how many more a capped list dropped. */
export interface Nested {
  errors: readonly unknown[];
  dropped: number;
}

// Ends a chain that is circular or made up by a getter.
const MAX_CAUSES = 32;

/** A value, then the cause of each error in turn. */
export function withCauses(value: unknown): unknown[] {
  const chain = [value];
  while (guarded(() => isError(value) && "cause" in value)) {
    value = get(value as Fields, "cause");
    if (value === undefined || chain.includes(value)) break;
    if (chain.length > MAX_CAUSES) return [...chain, "…"];
    chain.push(value);
  }
  return chain;
}

/** What lies below an entry. This is the one idea of a branch that `format` and `leaves` share. */
export function nestedIn(entry: unknown, lenient?: boolean): Nested {
  const nested: Nested = { errors: [], dropped: 0 };
  if (!isObject(entry)) return nested;
  const holders = new Set<unknown>();
  const add = (found?: { errors: readonly unknown[]; dropped?: unknown }) => {
    if (!found) return;
    nested.errors = nested.errors.length ? nested.errors.concat(found.errors) : found.errors;
    if (typeof found.dropped === "number") nested.dropped += found.dropped;
  };
  for (const link of withCauses(entry)) {
    guarded(() => {
      if (!isObject(link)) return;
      holders.add(link);
      // Binary data may have millions of keys, and holds no list.
      if (ArrayBuffer.isView(link)) return;
      for (const key of Object.keys(link)) holders.add(get(link, key));
      if (isSuppressed(link)) add({ errors: [link.suppressed, link.error] });
      else if (isError(link) && isAggregate(link)) add(link);
    });
  }
  for (const holder of holders) {
    add(
      lenient
        ? guarded(() => contentsOf(holder, true), { errors: [UNREADABLE] })
        : contentsOf(holder),
    );
  }
  return nested;
}

/** An `AggregateError`'s `errors` is not enumerable, in any realm and under any name. */
const isAggregate = (error: Fields): error is Fields & { errors: unknown[] } =>
  Array.isArray(error.errors) &&
  (error instanceof AggregateError || !{}.propertyIsEnumerable.call(error, "errors"));

/** The top level of what `format` or `leaves` was given. `entry` is what holds it, if anything. */
export function topLevel(value: unknown, lenient?: boolean): Contents & { entry: unknown } {
  const contents = contentsOf(value, lenient);
  if (contents) return { ...contents, entry: value };
  const errors = guarded(() => Array.isArray(value)) ? (value as unknown[]) : [value];
  return { errors, entry: errors };
}
