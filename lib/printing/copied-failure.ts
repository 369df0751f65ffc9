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
    // A logger or a wrapper may have moved them into another field, and redacted them.
    const held = [value.errors, ...Object.values(value)].filter(isObject);
    const isEmpty = (list: object) => Array.isArray(list) && !list.length;
    return held.every(isEmpty) && value.cause === undefined;
  }, false);

/** How the line of an `Error` starts. A record that is blank was emptied on purpose. */
const ERROR_LINE = /^\w*(Error|Exception): /;

/**
 * The `errors` of `holder`. If that is a copy, each `Error` that has come to nothing is the text that it
 * had in the message. One that has fields left stays, since they may be redacted or say more than that.
 */
export const withLostErrors = (holder: unknown, errors: readonly unknown[]): readonly unknown[] =>
  guarded(() => {
    if (!isCopy(holder)) return errors;
    const { texts, cut } = entriesIn(String(holder.message));
    // Texts are matched by position, which fails if the program has changed either side.
    if (texts.length + cut !== errors.length) return errors;
    // A record's message is printed whole.
    if (!isError(holder)) return errors.filter((error) => !isBlank(error));
    return errors.map((error, index) =>
      isBlank(error) && ERROR_LINE.test(texts[index] ?? "") ? texts[index] : error,
    );
  }, errors);

/** The text of each entry at the top of the tree in `message`, and how many errors that tree has cut. */
function entriesIn(message: string): { texts: string[]; cut: number } {
  const [tree] = splitAtTree(message)[1].split("\n…");
  const [, ...texts] = tree!.split(/\n[├└]─ /).map((text) => text.replace(/\n[│ ] {2}/g, "\n"));
  return { texts, cut: Number(/^… (\d+) more not shown$/m.exec(message)?.[1] ?? 0) };
}

const isBlank = (error: unknown) =>
  isObject(error) && !classesOf(error).length && !Object.keys(error).length;
