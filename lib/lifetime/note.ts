// Loggers and test runners print an exception's stack, so that is where its errors are shown.

import { define, type Fields, guarded, isString } from "../base/values.js";
import { render } from "../printing/format.js";
import { NOTE_HEADING } from "../printing/stack.js";

// A note ends with the first tree that takes it past its room.
const NOTE_ROOM = 4000;
const TREE_ROOM = 2000;

/** The part of a note that shows the errors of one scope. */
export function noteOf(errors: readonly unknown[]): string {
  // Some parsers take any line with "at " in it for a frame. A no-break space reads the same.
  return (NOTE_HEADING + render(errors, TREE_ROOM)).replaceAll("at ", "at\u00a0");
}

/** The note for the first few of `scopes`, and a count of the others. */
export function joinNotes<S>(scopes: readonly S[], noteFor: (scope: S) => string): string {
  let note = "";
  let shown = 0;
  while (shown < scopes.length && note.length < NOTE_ROOM) note += noteFor(scopes[shown++]!);
  const more = scopes.length - shown;
  return more ? `${note}\n… and the errors of ${more} more scopes` : note;
}

/** Takes `old` out of the stack and puts `note` at its end. Says whether that could be done. */
export function replaceNote(exception: object, old: string, note: string): boolean {
  return guarded(() => {
    const { stack } = exception as Fields;
    // Some engines let the stack of a frozen error be set.
    if (!isString(stack) || Object.isFrozen(exception)) return false;
    const start = stack.lastIndexOf(old);
    const bare = start < 0 ? stack : stack.slice(0, start) + stack.slice(start + old.length);
    // Assigning to an inherited stack would make an enumerable one.
    if (Object.hasOwn(exception, "stack")) (exception as Fields).stack = bare + note;
    else define(exception, "stack", bare + note, false);
    return (exception as Fields).stack === bare + note;
  }, false);
}
