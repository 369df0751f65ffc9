// Loggers and test runners print an exception's stack, so that is where its note is shown.

import { type NotePart, throws } from "../base/realm.js";
import { define, type Fields, guarded, isError, isString, tagOf } from "../base/values.js";
import { render } from "../printing/format.js";
import { AT_IN_NOTE, NOTE_HEADING, PEEK, peekStack } from "../printing/stack.js";

// A note's text ends with the first tree that takes it past its room.
const NOTE_ROOM = 4000;
const TREE_ROOM = 2000;

const FOR_BUN = Symbol.for("nonfatal.note");

/** Ends the stack with the text of `parts`, and says whether that could be done. */
export function showInStack(
  exception: object,
  parts: readonly NotePart[],
  onRead: () => void,
): boolean {
  const note = textOf(parts);
  return guarded(() => {
    const stack = replaceNote(exception as Fields, note);
    if (stack === undefined) return false;
    throws.notes.set(exception, note);
    // The console would print any other object's accessor in place of its text.
    if (!isError(exception)) return true;
    // Bun reads the stack of an `Error` just before printing it, but not that of a `DOMException`.
    if (tagOf(exception) !== "Error") showOnBun(exception, note);
    watchStack(exception, stack, () => (onRead(), showOnBun(exception, note)));
    return true;
  }, false);
}

/** The trees of the first few parts, and a count of the others. */
function textOf(parts: readonly NotePart[]): string {
  let text = "";
  let shown = 0;
  while (shown < parts.length && text.length < NOTE_ROOM) {
    const part = parts[shown++]!;
    part.note ??= NOTE_HEADING + render(part, TREE_ROOM, "note").replaceAll("at ", AT_IN_NOTE);
    text += part.note;
  }
  const more = parts.length - shown;
  return more ? `${text}\n… and the errors of ${more} more scopes` : text;
}

/** Takes the earlier note out of the stack and puts `note` at its end. Gives the stack if that held. */
function replaceNote(exception: Fields, note: string): string | undefined {
  const before = peekStack(exception);
  // Some engines let the stack of a frozen error be set.
  if (!isString(before) || Object.isFrozen(exception)) return;
  const earlier = throws.notes.get(exception) ?? "";
  const start = before.lastIndexOf(earlier);
  const bare = start < 0 ? before : before.slice(0, start) + before.slice(start + earlier.length);
  const stack = bare + note;
  // Assigning to an inherited stack would make an enumerable one.
  if (Object.hasOwn(exception, "stack")) exception.stack = stack;
  else define(exception, "stack", stack, false);
  return exception.stack === stack ? stack : undefined;
}

/**
 * Makes `stack` an accessor, which tells when it is read and gives way to an assignment.
 *
 * An engine writes a stack's heading when the stack is first read, with the name and message of that
 * moment. Adding the note has read it early, so the heading follows them until the program reads it.
 */
function watchStack(error: Error, stack: string, onRead: () => void): void {
  // Node puts the code of its own errors after their name.
  const code = /^\w+( \[\w+\]):/.exec(stack)?.[1] ?? "";
  const heading = () =>
    guarded(() => [error.name + code, error.message].filter(Boolean).join(": "), "");
  const first = heading();
  // Some engines write no heading, and a program may have written its own.
  let fixed = first && (stack + "\n").startsWith(first + "\n") ? undefined : stack;
  const peek = () => fixed ?? (heading() || first) + stack.slice(first.length);
  const read = () => {
    onRead();
    return (fixed = peek());
  };
  const enumerable = {}.propertyIsEnumerable.call(error, "stack");
  // `Reflect`, since a sealed error keeps the plain text.
  Reflect.defineProperty(error, "stack", {
    get: Object.assign(read, { [PEEK]: peek }),
    set(this: object, value: unknown) {
      guarded(() => define(this, "stack", value, enumerable));
    },
  });
}

/**
 * Bun prints an error's enumerable properties, and not the text of its stack. Deep equality sees such
 * a property too, so it is added as late as it can be.
 */
function showOnBun(error: object, note: string): void {
  if (!("Bun" in globalThis)) return;
  if (note) Reflect.set(error, FOR_BUN, note.trim());
  else Reflect.deleteProperty(error, FOR_BUN);
}
