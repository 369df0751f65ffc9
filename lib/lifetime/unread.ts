import { brandKey } from "../base/brand.js";
import type { Fields } from "../base/values.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";
import { debtorOf, settle, watch } from "./leaks.js";

/**
 * For a failure that the language itself may swallow: its errors are reported as a leak unless
 * someone looks at it. The first look turns it back into an ordinary error.
 */
export function leakUnlessRead(failure: UnhandledErrorsError): UnhandledErrorsError {
  const debtor = debtorOf(failure, [...failure.errors].reverse());
  const own = Object.getOwnPropertyDescriptors(failure);
  const keys = ["errors", "message", "code", "name", brandKey(failure.name)];
  const restore = () => {
    settle(debtor);
    for (const key of keys) delete (failure as unknown as Fields)[key];
    return Object.defineProperties(failure, own) as unknown as Fields;
  };
  for (const key of keys) {
    Object.defineProperty(failure, key, {
      configurable: true,
      get: () => restore()[key],
      set: (value) => (restore()[key] = value as unknown),
    });
  }
  watch(debtor);
  return failure;
}
