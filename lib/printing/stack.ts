import { get, isString } from "../base/values.js";

/** What starts the note that shows an exception's errors at the end of its stack. */
export const NOTE_HEADING = "\nCollected before it was thrown: ";

/** A frame as V8 writes it, or as the other engines do. */
const FRAMES = /^ +at .*|^[^\s@]*@.*|^[^@\n]*@\S*:\d+$/gm;

function stackOf(error: object): string {
  const stack = get(error, "stack");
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
