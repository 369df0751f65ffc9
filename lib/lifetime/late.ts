// A push that comes after its writer was finished. Often nobody awaits the task that made it, so
// the error is a debt, although the exception shows it.

import { PAY } from "../base/realm.js";
import { hide } from "../base/values.js";
import { ConsumedError } from "../printing/thrown.js";
import { INSPECT } from "../reading/contents.js";
import type { Origin } from "./leak-report.js";
import { ListedDebt } from "./listed-debt.js";
import { remember } from "./remember.js";

const LATE: Origin = {
  reason: "late",
  why: "they came after their writer was finished; await all work before that",
};

/** What a late push throws. */
export function refusal(error: unknown): ConsumedError {
  const thrown = new ConsumedError({ cause: error });
  const debt = new ListedDebt(thrown, [error], LATE);
  hide(thrown, PAY, () => debt.clear());
  // `console.log` is about to print it. Giving it back asks for the usual text.
  return hide(thrown, INSPECT, function (this: ConsumedError) {
    debt.clear();
    return this;
  });
}

/**
 * Pushes each of `errors`. If `to` throws, `takeBack` gets those that did not arrive. If it refuses
 * one for being late, those that were to follow are late as well.
 */
export function pushAll<E>(
  to: { push(error: E): void },
  errors: readonly E[],
  takeBack?: (unsent: E[]) => void,
): void {
  let sent = 0;
  try {
    for (const count = errors.length; sent < count; sent++) to.push(errors[sent]!);
  } catch (thrown) {
    takeBack?.(errors.slice(sent));
    if (thrown instanceof ConsumedError) {
      remember(thrown, { errors: errors.slice(sent + 1) }, 0, "late");
    }
    throw thrown;
  }
}
