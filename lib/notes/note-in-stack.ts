// Loggers and test runners print an exception's stack, so that is where its note is shown.

import { type NotePart, throws } from "../base/realm.js";
import { define, type Fields, guarded, isError, isString } from "../base/values.js";
import { host } from "../hosts/current.js";
import { render } from "../printing/format.js";
import {
  AT_IN_NOTE,
  NOTE_HEADING,
  peekStack,
  stacksHaveHeadings,
  withoutLiveNote,
} from "../printing/stack.js";
import { watchStack } from "./stack-accessor.js";

// A note's text ends with the first tree that takes it past its room.
const NOTE_ROOM = 4000;
const TREE_ROOM = 2000;

/** Ends the stack with the text of `parts`, and says whether that could be done. */
export function showInStack(
  exception: object,
  parts: readonly NotePart[],
  onRead: () => void,
): boolean {
  const note = textOf(parts);
  return guarded(() => {
    const runtime = host();
    runtime.exceptionCaught?.();
    const stack = replaceNote(exception as Fields, note);
    if (stack === undefined) return false;
    throws.notes.set(exception, note);
    // For what is no `Error`, a console prints the accessor in place of its text.
    if (!isError(exception) || runtime.skipsStackGetter || !stacksHaveHeadings()) return true;
    watchStack(exception, stack, () => (onRead(), runtime.noteRead?.(exception)));
    runtime.noteAdded?.(exception, stack);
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
  const stack = withoutLiveNote(exception, before) + note;
  // Assigning to an inherited stack would make an enumerable one.
  if (Object.hasOwn(exception, "stack")) exception.stack = stack;
  else define(exception, "stack", stack, false);
  return exception.stack === stack ? stack : undefined;
}
