import { brandKey } from "../report/brand.js";
import type { UnhandledErrorsError } from "../report/thrown.js";
import type { Fields } from "../report/values.js";
import { forget, release, watch } from "./leaks.js";
import type { Debtor } from "./realm.js";

/**
 * For a failure that the language itself may swallow: its errors are reported as a leak unless
 * someone looks at it. The first look turns it back into an ordinary error.
 */
export function leakUnlessRead(failure: UnhandledErrorsError): UnhandledErrorsError {
  const debtor = debtorOf(failure, failure.errors);
  const own = Object.getOwnPropertyDescriptors(failure);
  const keys = ["errors", "message", "code", "name", brandKey(failure.name)];
  for (const key of keys) {
    Object.defineProperty(failure, key, {
      configurable: true,
      get() {
        release(debtor);
        forget(debtor);
        for (const other of keys) delete (failure as unknown as Fields)[other];
        return (Object.defineProperties(failure, own) as unknown as Fields)[key];
      },
    });
  }
  watch(debtor);
  return failure;
}

// Made apart from the getters, so that it does not keep the failure alive.
const debtorOf = (owner: object, errors: unknown[]): Debtor => ({
  owner,
  owes: () => false,
  surrender: () => errors,
});
