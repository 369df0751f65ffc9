// A stack is a heading with the error's name and message, then its frames, then its note if it has
// one. Some engines write no heading. A logger may add more after the note, such as a cause's stack.

import { throws } from "../base/realm.js";
import { get, guarded, isString } from "../base/values.js";

/** What starts the note that shows an exception's errors at the end of its stack. */
export const NOTE_HEADING = "\nCollected before it was thrown: ";

/** Some parsers take any line with "at " in it for a frame. With a no-break space it reads the same. */
export const AT_IN_NOTE = "at\u00a0";

/** A frame as V8 writes it, or as the other engines do. */
const FRAMES = /^ +at .*|^[^\s@]*@.*|^[^@\n]*@\S*:\d+$/gm;

/** The method of a noted stack's getter that gives the text, without counting as a read of the note. */
export const PEEK = Symbol.for("nonfatal.peek");

let writesHeadings: boolean | undefined;

/** Whether this engine starts a stack with a heading. */
export const stacksHaveHeadings = (): boolean =>
  (writesHeadings ??= guarded(() => new Error("a b").stack!.includes("a b"), true));

/** An error's stack, for the library's own use. */
export function peekStack(error: object): unknown {
  const property: { get?: object } = Object.getOwnPropertyDescriptor(error, "stack") ?? {};
  const peek = (property.get as { [PEEK]?: () => string } | undefined)?.[PEEK];
  return peek ? peek() : get(error, "stack");
}

/** `stack` without the note that scopes in this realm have put at the end of `error`'s. */
export function withoutLiveNote(error: object, stack: string): string {
  const note = throws.notes.get(error) ?? "";
  const start = stack.lastIndexOf(note);
  return start < 0 ? stack : stack.slice(0, start) + stack.slice(start + note.length);
}

/** The stack without its live note, and without its message, which may quote frames or a note. */
function withoutMessage(error: object): string {
  const whole = peekStack(error);
  if (!isString(whole)) return "";
  // An error with no name has a heading of its message alone.
  const stack = `: ${withoutLiveNote(error, whole)}\n`;
  const message = get(error, "message");
  const start = isString(message) ? stack.indexOf(`: ${message}\n`) : -1;
  const isHeading = start >= 0 && !stack.slice(0, start + 2).includes(NOTE_HEADING);
  return isHeading
    ? stack.slice(0, start) + stack.slice(start + `: ${message as string}`.length)
    : stack.slice(2);
}

/** The note that came with the stack of a copied error, as it stands there, or `""`. */
export function copiedNoteOf(copy: object): string {
  const [, ...parts] = withoutMessage(copy).split(NOTE_HEADING);
  return ["", ...parts].join(NOTE_HEADING).trimEnd();
}

const withoutNotes = (stack: string) => stack.split(NOTE_HEADING, 1)[0]!;

/** The lines of a stack that are frames. */
export const framesOf = (error: object): string[] =>
  guarded(() => withoutNotes(withoutMessage(error)).match(FRAMES)) ?? [];

/** What a stack says above its frames, apart from the error's name and code. */
export function textInStack(error: object, names: readonly unknown[]): string {
  const stack = peekStack(error);
  const [top] = withoutNotes(isString(stack) ? stack : "").split(FRAMES, 1);
  const [lead, name] = /^([^:[\n]*)(?:\[\w+\])?:?/.exec(top!)!;
  const isName = names.includes(name!.trim()) || /^\w*Error ?$/.test(name!);
  return top!.slice(isName ? lead.length : 0).trim();
}
