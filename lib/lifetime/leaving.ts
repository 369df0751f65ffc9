// The language may hide what a disposal throws: `using` puts it inside a `SuppressedError`, and a
// loop whose body throws discards it. So its errors are a debt until someone takes them out.

import { dispose } from "../base/dispose.js";
import { define, guarded } from "../base/values.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import { givenUpIn, unseen } from "./given-up.js";
import type { Origin } from "./leak-report.js";
import { ListedDebt } from "./listed-debt.js";

const HIDDEN: Origin = {
  reason: "unhandled",
  why: "nobody read the exception that holds them; use splitThrown or format",
};

/** Finishes `resource` for the language. */
export function finishOnLeaving(resource: { finish(): void }): void {
  try {
    resource.finish();
  } catch (thrown) {
    if (thrown instanceof UnhandledErrorsError) oweUntilTaken(thrown);
    throw thrown;
  }
}

/** Disposes `resource` where no exception is in flight, so that nothing hides its failure. */
export function disposeOpenly(resource: Disposable): void {
  try {
    resource[dispose]();
  } catch (thrown) {
    if (thrown instanceof UnhandledErrorsError) void thrown.errors;
    throw thrown;
  }
}

/** The first use of `errors` settles the debt, and makes that an ordinary property again. */
function oweUntilTaken(failure: UnhandledErrorsError): void {
  const { errors } = failure;
  const debt = new ListedDebt(failure, unseen(givenUpIn(failure)), HIDDEN);
  const restore = (value: unknown) => {
    debt.clear();
    // It may have been frozen.
    guarded(() => define(failure, "errors", value, false));
    return value;
  };
  Object.defineProperty(failure, "errors", { get: () => restore(errors), set: restore });
}
