import { needFunction } from "../report/misuse.js";
import type { UnhandledErrorsError } from "../report/thrown.js";
import { finishable } from "./dispose.js";
import { realm } from "./realm.js";

/** Sends leaks to `handler` in place of the warning, until the result is finished. */
export function onLeak(
  handler: (leak: UnhandledErrorsError) => void,
): Disposable & { finish(): void } {
  needFunction(handler, "handler");
  // A wrapper of its own, so that one function can be added twice and removed once.
  const added = (leak: UnhandledErrorsError) => handler(leak);
  realm.leakHandlers.add(added);
  return finishable(() => realm.leakHandlers.delete(added));
}
