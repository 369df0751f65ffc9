// A push that comes after its writer was finished. Often nobody awaits the task that made it, so
// the error is a debt, although the exception shows it.

import { MARK_READ } from "../base/realm.js";
import { define, hide } from "../base/values.js";
import { host } from "../hosts/current.js";
import { INSPECT } from "../hosts/inspect.js";
import { ConsumedError } from "../printing/thrown.js";
import type { Origin } from "./leak-report.js";
import { ListedDebt } from "./listed-debt.js";

const LATE: Origin = {
  reason: "late",
  why: "they came after their writer was finished; await all work before that",
};

/** What a late push throws. */
export function refusal(error: unknown): ConsumedError {
  const thrown = new ConsumedError({ cause: error });
  const debt = new ListedDebt(thrown, [error], { ...LATE, message: thrown.message });
  hide(thrown, MARK_READ, () => debt.clear());
  host().debtThrown?.();
  // `console.log` is about to print it. Giving it back asks for the usual text.
  function beforeLogging(this: ConsumedError) {
    debt.clear();
    // Or else a console may call it again without end.
    Reflect.deleteProperty(this, INSPECT);
    return this;
  }
  define(thrown, INSPECT, beforeLogging, false);
  return thrown;
}
