// The message of a thrown class shows its errors as a tree. `format` prints those from `errors`, and
// leaves that tree out. But a queue or a store may have copied the exception through JSON, which makes
// `{}` of an `Error`. Then the message is all that is left.

import { get, guarded, isObject, isString } from "../base/values.js";
import { classesOf } from "../reading/classes.js";

const THROWN_CLASSES = ["ErrorListError", "UnhandledErrorsError", "ConsumedError"];

export const isOurs = (code: unknown): boolean => isString(code) && code.startsWith("ERR_NONFATAL");

/** `text` up to the tree that it ends with, and that tree or `""`. */
export function splitAtTree(text: string): [string, string] {
  const start = text.search(/\n[├└…]/);
  return start < 0 ? [text, ""] : [text.slice(0, start), text.slice(start)];
}

/**
 * Whether `value` is someone's copy of a thrown class, and has lost an error that its message shows. A
 * smaller loss, such as of a class's name, is not worth printing all of them twice. With `"every"`, it
 * must have lost them all.
 */
export function isLossyCopy(value: unknown, which: "some" | "every"): boolean {
  if (!isObject(value) || !isOurs(get(value, "code"))) return false;
  return guarded(() => {
    if (classesOf(value).some((name) => THROWN_CLASSES.includes(name))) return false;
    const { message, cause } = value;
    const errors = (value.errors ?? (cause === undefined ? [] : [cause])) as unknown[];
    const lines = String(message).match(/(?<=^[├└]─ ).*/gm) ?? [];
    return !errors.length || lines[which]((line, index) => isLost(errors[index], line));
  }, true);
}

/** Whether `error` is blank, or is only the fields of an `Error`, though it had `line` in the message. */
function isLost(error: unknown, line: string): boolean {
  if (isBlank(error)) return line !== "{}";
  const name = /^\w*Error(?=: )/.exec(line)?.[0];
  // A record's line may start with its label, or with its only key.
  return !!name && isObject(error) && !["message", "label", name].some((key) => key in error);
}

/** `errors`, or none if copying has left nothing of any. */
export const unlessBlank = (errors: readonly unknown[]): readonly unknown[] =>
  guarded(() => errors.every(isBlank)) ? [] : errors;

const isBlank = (error: unknown) =>
  isObject(error) && !classesOf(error).length && !Object.keys(error).length;
