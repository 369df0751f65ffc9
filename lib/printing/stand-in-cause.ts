// Loggers and error trackers look for `Error`s in `errors` and `cause`, and never inside a group. So
// a thrown list whose first `Error` is in a group shows that one's frames through a *stand-in* cause.
//
// But a cause has a meaning. Handlers search the chain for a class or a code, pino adds its message
// to the thrown one, and the console prints more of its data than of an aggregate's member. So the
// stand-in is the `Error` itself only where none of that misleads.

import { define, get, guarded, hide, isError, isObject, STAND_IN_CAUSE } from "../base/values.js";
import { host } from "../hosts/current.js";
import { aggregatedBy, withCauses } from "../reading/nested.js";
import { clip, oneLine } from "./escape.js";
import { lineOf } from "./line.js";
import type { Report } from "./report.js";
import { copiedNoteOf, framesOf, stacksHaveHeadings } from "./stack.js";

const LINE_ROOM = 300;

/** What a test runner makes the diff of a failed assertion from. */
const DIFF_KEYS = ["actual", "expected", "showDiff"];

const originals = new WeakMap<object, object>();

/** The error that `cause` stands in for, or else `cause` itself. */
export const originalOf = (cause: unknown): unknown => originals.get(cause as object) ?? cause;

/** Gives `thrown` a stand-in cause, if the tree that `report` has printed needs one. */
export function addStandInCause(thrown: Error, { firstError, hasOneError }: Report): void {
  if (!firstError || firstError.depth === 1 || "cause" in thrown) return;
  const { error } = firstError;
  guarded(() => {
    const cause = hasOneError && !holdsObject(error) ? error : withFramesAlone(error);
    define(hide(thrown, STAND_IN_CAUSE, cause), "cause", cause, false);
  });
}

// Reading `stack` would count as reading a note.
const holdsObject = (error: object) =>
  Reflect.ownKeys(error).some((key) => key !== "stack" && isObject(get(error, key)));

/** A plain `Error` with the line, frames and diff of `first`, and such a cause for each error behind it. */
function withFramesAlone(first: object): Error | undefined {
  let copy: Error | undefined;
  for (const error of withCauses(first, errorBehind).filter(isError).reverse()) {
    const role = error === first ? "(first error) " : "(behind it) ";
    copy = new Error(role + clip(oneLine(lineOf(error)), LINE_ROOM), copy && { cause: copy });
    originals.set(copy, error);
    copyFrames(error, copy);
    // Hidden, so that no console or logger prints them.
    if ("actual" in error && "expected" in error) {
      for (const key of DIFF_KEYS) hide(copy, key, get(error, key));
    }
  }
  return copy;
}

function copyFrames(error: object, copy: Error): void {
  const heading = stacksHaveHeadings() ? [String(copy)] : [];
  // The thrown message has any other note, but not one that came from a worker.
  const stack = () => [...heading, ...framesOf(error)].join("\n") + copiedNoteOf(error);
  const set = (value: unknown) => define(copy, "stack", value, false);
  if (host().spoilsFramesOnRead) Object.defineProperty(copy, "stack", { get: stack, set });
  else set(stack());
}

/** The next `Error` whose frames a logger would print: a cause, or else an aggregate's first member. */
const errorBehind = (error: unknown) =>
  guarded(() => {
    const { cause } = error as Error;
    return isError(cause) ? cause : aggregatedBy(error)?.errors.find(isError);
  });
