// Bun prints an error's frames and enumerable properties, and not the text of its stack. So there
// the note is repeated in a property. Deep equality sees that too, so it is added only when `stack`
// is read, as Bun does just before it prints.
//
// For an exception that leaves a timer or a synchronous test, Bun runs no accessor, and finds the frames
// only in a plain `stack`. A plain one neither follows the message nor shows that it was read, so it is
// plain as briefly as can be: from a crash on, and under `bun test` until the next microtask.

import { beforeCrashOnBun } from "../base/crash-on-bun.js";
import { isBun, isBunTest } from "../base/host.js";
import { throws } from "../base/realm.js";
import { define, tagOf } from "../base/values.js";
import { peekStack } from "../printing/stack.js";
import { INSPECT } from "../reading/contents.js";

const FOR_BUN = Symbol.for("nonfatal.note");

/** Only the newest exception can still be in flight, so only its stack is plain. */
let plain: { error: object; stack: unknown; accessor: PropertyDescriptor } | undefined;

/** Brings the property up to date with the note. */
export function showOnBun(error: object): void {
  if (!isBun()) return;
  const note = throws.notes.get(error);
  if (note) Reflect.set(error, FOR_BUN, note.trim());
  else Reflect.deleteProperty(error, FOR_BUN);
}

/** Sees to it that Bun can print `error`, whose stack has just become an accessor. */
export function prepareForBun(error: object): void {
  if (!isBun()) return;
  // Bun does not read the stack of a `DOMException` before it prints one.
  if (tagOf(error) !== "Error") showOnBun(error);
  beforeCrashOnBun(makeStackPlain);
  if (isBunTest() && Object.isExtensible(error)) startPlainStack(error);
}

function makeStackPlain(thrown: object): void {
  if (!throws.notes.has(thrown)) return;
  Reflect.defineProperty(thrown, "stack", { value: (thrown as Error).stack, writable: true });
}

function startPlainStack(error: object): void {
  const accessor = Object.getOwnPropertyDescriptor(error, "stack")!;
  plain = { error, stack: peekStack(error), accessor };
  define(error, "stack", plain.stack, accessor.enumerable!);
  // The console looks for this method before it prints. It finds none, but has the accessor back.
  const beforeLogging = { get: endPlainStack, configurable: true };
  if (!(INSPECT in error)) Object.defineProperty(error, INSPECT, beforeLogging);
  void Promise.resolve().then(endPlainStack);
}

/** Puts the accessor back, unless the program has assigned or frozen the stack meanwhile. */
export function endPlainStack(): void {
  if (!plain) return;
  const { error, stack, accessor } = plain;
  plain = undefined;
  const hook: { get?: unknown } | undefined = Object.getOwnPropertyDescriptor(error, INSPECT);
  if (hook?.get === endPlainStack) Reflect.deleteProperty(error, INSPECT);
  if (peekStack(error) === stack) Reflect.defineProperty(error, "stack", accessor);
}
