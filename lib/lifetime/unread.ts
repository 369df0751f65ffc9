import { brandKey } from "../report/brand.js";
import type { UnhandledErrorsError } from "../report/thrown.js";
import type { Fields } from "../report/values.js";
import { debtorOf, settle, watch } from "./leaks.js";

/**
 * For a failure that the language itself may swallow: its errors are reported as a leak unless
 * someone looks at it. The first look turns it back into an ordinary error.
 */
export function leakUnlessRead(failure: UnhandledErrorsError): UnhandledErrorsError {
  const debtor = debtorOf(failure, [...failure.errors].reverse());
  const own = Object.getOwnPropertyDescriptors(failure);
  const keys = ["errors", "message", "code", "name", brandKey(failure.name)];
  for (const key of keys) {
    Object.defineProperty(failure, key, {
      configurable: true,
      get() {
        settle(debtor);
        for (const other of keys) delete (failure as unknown as Fields)[other];
        return (Object.defineProperties(failure, own) as unknown as Fields)[key];
      },
    });
  }
  watch(debtor);
  return failure;
}
