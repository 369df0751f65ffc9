import { needFunction } from "../base/misuse.js";
import { realm } from "../base/realm.js";
import { finishable } from "../hosts/dispose.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";
import type { LeakReason } from "./leak-report.js";

/**
 * Sends leaks to `handler` in place of the warning, until the result is finished. One whose `reason`
 * is `"carried"` is no bug: its errors are in the stack of the exception that cut their scope short.
 */
export function onLeak(
  handler: (leak: UnhandledErrorsError & { readonly reason: LeakReason }) => void,
): Disposable & { finish(): void } {
  needFunction(handler, "handler");
  // A wrapper of its own, so that one function can be added twice and removed once.
  const added = (leak: UnhandledErrorsError & { reason: LeakReason }) => {
    // A loaded copy of an older release gives none.
    leak.reason ??= "unhandled";
    handler(leak);
  };
  realm.leakHandlers.add(added);
  return finishable(() => realm.leakHandlers.delete(added));
}
