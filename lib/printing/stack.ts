// A stack is a heading with the error's name and message, then its frames, then its note if it has
// one. Some engines write no heading. A logger may add more after the note, such as a cause's stack.

import { throws } from "../base/realm.js";
import { type Fields, get, guarded, hide, isError, isObject, isString } from "../base/values.js";
import { withCauses } from "../reading/nested.js";

/** What starts the note that shows an exception's errors at the end of its stack. */
export const NOTE_HEADING = "\nCollected before it was thrown: ";

/** Some parsers take any line with "at " in it for a frame. With a no-break space it reads the same. */
export const AT_IN_NOTE = "at\u00a0";

/** A frame as V8 writes it, or as the other engines do. */
const FRAMES = /^ +at .*|^[^\s@]*@.*|^[^@\n]*@\S*:\d+$/gm;

/** A line that is no part of a note's tree: one that stands off its grid, or a frame. */
const AFTER_NOTE = /\n(?:[^├└│… \n]| +at )/;

/** The method of a noted stack's getter that gives the text, without counting as a read of the note. */
export const PEEK = Symbol.for("nonfatal.peek");

/** Under this key, an error that was copied or came over the wire has the text of its note. */
const FORMER_NOTE = Symbol.for("nonfatal.formerNote");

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

/** The text of the notes in `stack`, and all its other text. */
function splitNotes(stack: string): { notes: string; others: string } {
  const [top, ...parts] = stack.split(NOTE_HEADING);
  const split = { notes: "", others: top! };
  for (const part of parts) {
    const [tree] = part.split(AFTER_NOTE, 1);
    split.notes += NOTE_HEADING + tree;
    split.others += part.slice(tree!.length);
  }
  return split;
}

/** The note that came with the stack of a copied error, as it stands there, or `""`. */
export const copiedNoteOf = (copy: object): string =>
  splitNotes(withoutMessage(copy)).notes.trimEnd();

const noteInStack = (copy: object) => copiedNoteOf(copy).replaceAll(AT_IN_NOTE, "at ").trim();

/** Lets `format` print the note in the stack of a new copy of an error. */
export function keepFormerNote(copy: object): void {
  const note = noteInStack(copy);
  if (note) hide(copy, FORMER_NOTE, note);
}

/**
 * The text of the note that `value` had before it was copied, if any. A copy that the library did not
 * make has that only in its stack, which is slow to read. So the caller chooses.
 */
export function formerNoteOf(value: unknown, readStack?: boolean): string[] {
  const note =
    isObject(value) && guarded(() => value[FORMER_NOTE] ?? (readStack && ownNoteInStack(value)));
  return isString(note) && note ? [note] : [];
}

/** Some wrappers take on the stack of the error that they hold, which prints that note itself. */
function ownNoteInStack(copy: Fields): string {
  const note = copiedNoteOf(copy);
  if (!note) return "";
  const members = isObject(copy.errors) ? Object.values(copy.errors) : [];
  const held = [...withCauses(copy.cause), ...Object.values(copy), ...members];
  const hasIt = (error: unknown) =>
    error !== copy && isError(error) && guarded(() => String(peekStack(error)).includes(note));
  return held.some(hasIt) ? "" : noteInStack(copy);
}

/** Whether the program has changed the live note's text in the stack, as by tidying its paths. */
export const hasEditedLiveNote = (error: unknown): boolean =>
  isObject(error) &&
  throws.notes.has(error) &&
  !guarded(() => String(peekStack(error)).includes(throws.notes.get(error)!));

/** The lines of a stack that are frames. */
export const framesOf = (error: object): string[] =>
  guarded(() => splitNotes(withoutMessage(error)).others.match(FRAMES)) ?? [];

/** What a stack says above its frames, apart from the error's name and code. */
export function textInStack(error: object, names: readonly unknown[]): string {
  const stack = peekStack(error);
  const [top] = splitNotes(isString(stack) ? stack : "").others.split(FRAMES, 1);
  const [lead, name] = /^([^:[\n]*)(?:\[\w+\])?:?/.exec(top!)!;
  const isName = names.includes(name!.trim()) || /^\w*Error ?$/.test(name!);
  return top!.slice(isName ? lead.length : 0).trim();
}
