import { get, hide, isString } from "../base/values.js";

/** What starts the note that shows an exception's errors at the end of its stack. */
export const NOTE_HEADING = "\nCollected before it was thrown: ";

/** Some parsers take any line with "at " in it for a frame. With a no-break space it reads the same. */
export const AT_IN_NOTE = "at\u00a0";

/** A frame as V8 writes it, or as the other engines do. */
const FRAMES = /^ +at .*|^[^\s@]*@.*|^[^@\n]*@\S*:\d+$/gm;

/** The method of a noted stack's getter that gives the text, without counting as a read of the note. */
export const PEEK = Symbol.for("nonfatal.peek");

/** Under this key, an error that was copied or came over the wire has the text of its note. */
export const FORMER_NOTE = Symbol.for("nonfatal.formerNote");

/** An error's stack, for the library's own use. */
export function peekStack(error: object): unknown {
  const property: { get?: object } = Object.getOwnPropertyDescriptor(error, "stack") ?? {};
  const peek = (property.get as { [PEEK]?: () => string } | undefined)?.[PEEK];
  return peek ? peek() : get(error, "stack");
}

/**
 * Lets `format` print the note in the stack of a new copy of an error. It does not look in other
 * errors' stacks, since that is slow and fixes their heading.
 */
export function keepFormerNote(copy: object): void {
  const { stack, message } = copy as { stack?: unknown; message?: unknown };
  if (!isString(stack) || !stack.includes(NOTE_HEADING)) return;
  // The message may quote another error's stack.
  const [, ...parts] = stack.replace(isString(message) ? message : "", " ").split(NOTE_HEADING);
  const note = ["", ...parts].join(NOTE_HEADING).replaceAll(AT_IN_NOTE, "at ").trim();
  if (note) hide(copy, FORMER_NOTE, note);
}

/** The stack without its note. */
function stackOf(error: object): string {
  const stack = peekStack(error);
  return isString(stack) ? stack.split(NOTE_HEADING, 1)[0]! : "";
}

/** The frames of a stack, without the message that V8 puts at its top. */
export function framesOf(error: Error): string {
  const frames = stackOf(error).replace(error.message, "").match(FRAMES) ?? [];
  return frames.map((frame) => "\n" + frame.trim()).join("");
}

/** What a stack says above its frames, apart from the error's name and code. */
export function textInStack(error: object, names: readonly unknown[]): string {
  const [top] = stackOf(error).split(FRAMES, 1);
  const [lead, name] = /^([^:[\n]*)(?:\[\w+\])?:?/.exec(top!)!;
  const isName = names.includes(name!.trim()) || /^\w*Error ?$/.test(name!);
  return top!.slice(isName ? lead.length : 0).trim();
}
