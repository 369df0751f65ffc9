// The message of a thrown class shows its errors as a tree. `format` prints those from `errors`, and
// leaves that tree out. But a queue or a store may have copied the exception through JSON, which makes
// `{}` of an `Error`. Then the message is all that is left.

import { get, guarded, isObject, isString } from "../base/values.js";
import { classesOf } from "../reading/classes.js";

const THROWN_CLASSES = ["ErrorListError", "UnhandledErrorsError", "ConsumedError"];

/** As many errors as a message shows. */
const IN_MESSAGE = 100;

export const isOurs = (code: unknown): boolean => isString(code) && code.startsWith("ERR_NONFATAL");

/** `text` up to the tree that it ends with, and that tree or `""`. */
export function splitAtTree(text: string): [string, string] {
  const start = text.search(/\n[├└…]/);
  return start < 0 ? [text, ""] : [text.slice(0, start), text.slice(start)];
}

/**
 * Whether `value` is someone's copy of a thrown class, whose message has words that its errors have lost.
 * `print` gives the tree of some errors, as a message would have it.
 */
export function isLossyCopy(value: unknown, print: (errors: unknown[]) => string): boolean {
  if (!isObject(value) || !isOurs(get(value, "code"))) return false;
  return guarded(() => {
    if (classesOf(value).some((name) => THROWN_CLASSES.includes(name))) return false;
    const { message, errors = [value.cause] } = value as { message: string; errors?: unknown[] };
    const kept = new Set(wordsIn(splitAtTree(print(errors.slice(0, IN_MESSAGE)))[1]));
    // Copying may change a field, such as one that is `undefined`, so only the start of a line counts.
    const starts = splitAtTree(message)[1].replace(/\n…[^]*|( \(|,|\w*…).*/g, "");
    return !wordsIn(starts).every((word) => kept.has(word));
  }, true);
}

const wordsIn = (text: string): string[] => text.match(/[\p{L}\d]+/gu) ?? [];

/** `errors` without those of which copying has left nothing. */
export const withoutBlanks = (errors: readonly unknown[]): readonly unknown[] =>
  guarded(() => errors.filter((error) => !isBlank(error)), errors);

const isBlank = (error: unknown) =>
  isObject(error) && !classesOf(error).length && !Object.keys(error).length;
