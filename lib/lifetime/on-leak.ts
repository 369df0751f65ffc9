import { finishable } from "../base/dispose.js";
import { needFunction } from "../base/misuse.js";
import { realm } from "../base/realm.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";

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
