// Bun prints an error's frames and enumerable properties, and not the text of its stack. So there
// the note is repeated in a property. Deep equality sees that too, so it is there only when needed.
//
// Bun reads `stack` just before it prints, and the accessor adds the property then. But it runs no
// accessor for an exception that leaves a timer or a synchronous test, and then finds no frames. That
// happens before the next microtask. So until then the stack is plain data, with the property beside it.

import { isBun } from "../base/host.js";
import { throws } from "../base/realm.js";
import { define, tagOf } from "../base/values.js";
import { peekStack } from "../printing/stack.js";

const FOR_BUN = Symbol.for("nonfatal.note");

/** The errors whose stack is plain for now, each with that text and the accessor that it replaced. */
const plainStacks = new WeakMap<object, [string, PropertyDescriptor]>();

/** Brings the property up to date with the note. */
export function showOnBun(error: object): void {
  if (!isBun()) return;
  const note = throws.notes.get(error);
  if (note) Reflect.set(error, FOR_BUN, note.trim());
  else Reflect.deleteProperty(error, FOR_BUN);
}

export function startPlainStack(error: object, stack: string): void {
  if (!isBun() || !Object.isExtensible(error)) return;
  const accessor = Object.getOwnPropertyDescriptor(error, "stack")!;
  define(error, "stack", stack, accessor.enumerable!);
  showOnBun(error);
  plainStacks.set(error, [stack, accessor]);
  void Promise.resolve().then(() => endPlainStack(error));
}

/** Puts the accessor back, unless the program has assigned or frozen the stack meanwhile. */
export function endPlainStack(error: object): void {
  const [stack, accessor] = plainStacks.get(error) ?? [];
  plainStacks.delete(error);
  if (!accessor || peekStack(error) !== stack) return;
  // Bun does not read the stack of a `DOMException` before it prints one.
  if (Reflect.defineProperty(error, "stack", accessor) && tagOf(error) === "Error") {
    Reflect.deleteProperty(error, FOR_BUN);
  }
}
