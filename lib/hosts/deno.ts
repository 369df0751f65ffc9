// A crash on Deno prints neither the text of a stack nor what a `SuppressedError` holds, and runs no
// `exit` listener that could warn. So those errors are printed just before it.

import { throws } from "../base/realm.js";
import { type Fields, hasRealCause, isObject, isSuppressed } from "../base/values.js";
import { beforeCrash, isFailure, isOwnAggregate } from "./crash.js";
import type { Host } from "./host.js";

interface Globals {
  console: { error(text: string): void };
  addEventListener(
    type: "error",
    listener: (event: { error: unknown; defaultPrevented: boolean }) => void,
  ): void;
}

const globals = globalThis as unknown as Globals;

export const deno: Host = {
  isPresent: () => "Deno" in globalThis,
  fixesHeadingOnRead: true,
  debtThrown: watchCrash,
  noteAdded: watchCrash,
};

// Ends a chain of causes that is made up by a getter.
const MAX_EXCEPTIONS = 1000;

/** A monitor is told even of an exception whose crash a listener for the `error` event has prevented. */
let prevented: WeakSet<object> | undefined;

function watchCrash(): void {
  if (prevented) return;
  prevented = new WeakSet();
  globals.addEventListener("error", ({ error, defaultPrevented }) => {
    if (defaultPrevented && isObject(error)) prevented!.add(error);
  });
  beforeCrash("print", printHidden);
}

function printHidden(thrown: object): void {
  if (prevented!.delete(thrown)) return;
  const found = exceptionsIn(thrown);
  const suppressed = found.filter(isSuppressed).flatMap((one) => [one.suppressed, one.error]);
  // Without a failure of the library's, they would be hidden in any case.
  const hidden = suppressed.some(isFailure) ? suppressed.filter((one) => !isSuppressed(one)) : [];
  for (const one of hidden) {
    // The other fields of a thrown record may be private.
    const { stack, message } = Object(one) as Fields;
    globals.console.error(String(stack ?? message ?? one));
  }
  for (const one of found) {
    const note = !hidden.includes(one) && throws.notes.get(one);
    // The program may have masked it there.
    const stack = note && String(one.stack);
    // The first line says whose note it is.
    if (stack && stack.includes(note)) globals.console.error(stack.split("\n", 1)[0]! + note);
  }
}

/** `thrown`, its causes, and the exceptions that aggregates and `SuppressedError`s hold. */
function exceptionsIn(thrown: object): Fields[] {
  const found = new Set([thrown as Fields]);
  // A set's loop visits what is added meanwhile.
  for (const one of found) {
    for (const value of exceptionsHeldBy(one)) {
      if (isObject(value) && found.size < MAX_EXCEPTIONS) found.add(value);
    }
  }
  return [...found];
}

function exceptionsHeldBy(one: Fields): unknown[] {
  if (isSuppressed(one)) return [one.suppressed, one.error];
  // The message of the library's own shows the notes of its errors.
  const members = isOwnAggregate(one) ? [] : one.errors;
  return [hasRealCause(one) && one.cause, members].flat();
}
