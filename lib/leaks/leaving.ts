// The language may hide what a disposal throws: `using` puts it inside a `SuppressedError`, and a
// loop whose body throws discards it. So its errors are a debt until someone takes them out.

import { brandKey } from "../base/brand.js";
import { crash, ownLooks, realm } from "../base/realm.js";
import { get } from "../base/values.js";
import { readErrors } from "../hosts/crash.js";
import { host } from "../hosts/current.js";
import { dispose } from "../hosts/dispose.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import { givenUpIn, unseen } from "./given-up.js";
import type { Origin } from "./leak-report.js";
import { ListedDebt } from "./listed-debt.js";

const HIDDEN: Origin = {
  reason: "unhandled",
  why: "nobody read the exception that holds them; use splitThrown or format",
};

/**
 * What a test looks at when it expects the failure. Elsewhere such a look proves nothing, since a
 * logger may read a code and print no errors, and an accessor would keep the message out of a clone.
 */
const ASSERTED_KEYS = ["name", "message", "code", brandKey("UnhandledErrorsError")];

/** Runs `look`, in which the library's use of those keys is not taken for a test's. */
export function unobserved<T>(look: () => T): T {
  // There, a test runner would print no errors for a failure that still had the accessors.
  if (host().skipsErrorsGetter) return look();
  ownLooks.depth++;
  try {
    return look();
  } finally {
    ownLooks.depth--;
  }
}

/** Finishes `resource` for the language. */
export function finishOnLeaving(resource: { finish(): void }): void {
  try {
    resource.finish();
  } catch (thrown) {
    if (thrown instanceof UnhandledErrorsError) oweUntilRead(thrown);
    throw thrown;
  }
}

/** Disposes `resource` where no exception is in flight, so that nothing hides its failure. */
export function disposeOpenly(resource: Disposable): void {
  try {
    resource[dispose]();
  } catch (thrown) {
    readErrors(thrown);
    throw thrown;
  }
}

/** The first use of `errors` settles the debt, and makes the failure an ordinary error again. */
function oweUntilRead(failure: UnhandledErrorsError): void {
  const origin = { ...HIDDEN, message: failure.message };
  const debt = new ListedDebt(failure, unseen(givenUpIn(failure)), origin);
  const underWatchLeaks = realm.creationWatchers.size > 0;
  // This has the heading written while the message is still plain data.
  if (underWatchLeaks && host().skipsMessageGetter) void failure.stack;
  host().debtThrown?.();
  onFirstUse(failure, underWatchLeaks ? ["errors", ...ASSERTED_KEYS] : ["errors"], debt);
}

/** Puts accessors in place of `keys`. Using any of them clears `debt` and restores them all. */
function onFirstUse(object: object, keys: readonly PropertyKey[], debt: ListedDebt): void {
  const originals = keys.map((key) => [key, Object.getOwnPropertyDescriptor(object, key)] as const);
  const restore = () => {
    debt.clear();
    // `Reflect`, since it may have been frozen.
    for (const [key, original] of originals) {
      if (original) Reflect.defineProperty(object, key, original);
      else Reflect.deleteProperty(object, key);
    }
  };
  for (const key of keys) {
    const value = get(object, key);
    Object.defineProperty(object, key, {
      configurable: true,
      get() {
        if (!crash.isRehearsal && (key === "errors" || !ownLooks.depth)) restore();
        return value;
      },
      set(assigned: unknown) {
        restore();
        // A sealed object still has this setter.
        if (!Object.isSealed(object)) Reflect.set(object, key, assigned);
      },
    });
  }
}
