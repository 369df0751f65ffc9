// The message of a thrown class shows its errors as a tree. `format` prints those from `errors`, and
// leaves that tree out. But a queue or a store may have copied the exception through JSON, which makes
// `{}` of an `Error`. Then the message is all that is left.

import { type Fields, get, guarded, isError, isObject, isString } from "../base/values.js";
import { classesOf } from "../reading/classes.js";

const THROWN_CLASSES = ["ErrorListError", "UnhandledErrorsError", "ConsumedError"];

export const isOurs = (code: unknown): boolean => isString(code) && code.startsWith("ERR_NONFATAL");

/** `text` up to the tree that it ends with, and that tree or `""`. */
export function splitAtTree(text: string): [string, string] {
  const start = text.search(/\n[├└…]/);
  return start < 0 ? [text, ""] : [text.slice(0, start), text.slice(start)];
}

/** Whether `value` is someone's copy of a thrown class. */
const isCopy = (value: unknown): value is Fields =>
  isObject(value) &&
  isOurs(get(value, "code")) &&
  !classesOf(value).some((name) => THROWN_CLASSES.includes(name));

/** Whether `value` is a copy that has its errors only in its message. */
export const hasOnlyMessage = (value: unknown): boolean =>
  guarded(() => {
    if (!isCopy(value)) return false;
    // A logger may have moved them to another key, and redacted them.
    const lists = [value.errors, ...Object.values(value)].filter(Array.isArray);
    return lists.length ? lists.every(({ length }) => !length) : value.cause === undefined;
  }, false);

/** The `errors` of `holder`. If that is a copy, each lost one is the text that it had in the message. */
export const withLostErrors = (holder: unknown, errors: readonly unknown[]): readonly unknown[] =>
  guarded(() => {
    if (!isCopy(holder)) return errors;
    // A record's message is printed whole.
    if (!isError(holder)) return errors.filter((error) => !isBlank(error));
    const [tree, footer] = splitAtTree(holder.message)[1].split("\n…");
    const [, ...texts] = tree!.split(/\n[├└]─ /).map((text) => text.replace(/\n[│ ] {2}/g, "\n"));
    // Texts are matched by position, which fails if the program has removed or added errors.
    if (footer ? errors.length < texts.length : errors.length !== texts.length) return errors;
    return errors.map((error, index) => withText(error, texts[index]));
  }, errors);

/** A lost `Error` as its text. If it has fields left, which may be redacted, it gets only its message. */
function withText(error: unknown, text = ""): unknown {
  if (!isLost(error, text)) return error;
  if (isBlank(error)) return text;
  const [message] = text.split(/\n| \((?:code|status|statusCode|signal): /, 1);
  return { ...(error as object), message };
}

/** Whether `text` in the message is that of an `Error`, and `error` is at most its other fields. */
function isLost(error: unknown, text: string): boolean {
  const name = /^\w*([Ee]rror|Exception)(?=: )/.exec(text)?.[0];
  // A record's line may start with its label, or with its only key.
  return !!name && isObject(error) && !["message", "label", name].some((key) => key in error);
}

const isBlank = (error: unknown) =>
  isObject(error) && !classesOf(error).length && !Object.keys(error).length;
