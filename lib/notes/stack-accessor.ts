import { define, guarded } from "../base/values.js";
import { PEEK } from "../printing/stack.js";

/**
 * Makes `stack` an accessor, which tells when it is read and gives way to an assignment.
 *
 * An engine writes a stack's heading when the stack is first read, with the name and message of that
 * moment. Adding the note has read it early, so the heading follows them until the program reads it.
 */
export function watchStack(error: Error, stack: string, onRead: () => void): void {
  // A runtime's own errors may have their code after their name.
  const code = /^\w+( \[\w+\]):/.exec(stack)?.[1] ?? "";
  const heading = () =>
    guarded(() => [error.name + code, error.message].filter(Boolean).join(": "), "");
  const first = heading();
  // A program may have written a heading of its own.
  let fixed = first && (stack + "\n").startsWith(first + "\n") ? undefined : stack;
  const peek = () => fixed ?? (heading() || first) + stack.slice(first.length);
  const read = () => {
    onRead();
    return (fixed = peek());
  };
  const enumerable = {}.propertyIsEnumerable.call(error, "stack");
  // `Reflect`, since a sealed error keeps the plain text.
  Reflect.defineProperty(error, "stack", {
    // A debugger shows frames only behind a getter that is native, as a bound `call` is.
    get: Object.assign(Function.prototype.call.bind(read) as typeof read, { [PEEK]: peek }),
    set(this: object, value: unknown) {
      guarded(() => define(this, "stack", value, enumerable));
    },
  });
}
