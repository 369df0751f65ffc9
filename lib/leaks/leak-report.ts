import { realm } from "../base/realm.js";
import { guarded } from "../base/values.js";
import { host } from "../hosts/current.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import { atExit } from "./exit.js";

/** `"carried"` errors are shown in an exception's stack, and `"late"` ones were refused. */
export type LeakReason = "unhandled" | "carried" | "late";

/** How a leak came about, for programs and for people. */
export interface Origin {
  readonly reason: LeakReason;
  readonly why: string;
  /** The message that an exception got to show the errors, if one did. */
  readonly message?: string;
}

export const UNHANDLED: Origin = {
  reason: "unhandled",
  why: "bind their sentinel, iterator or sink with `using` and handle them",
};

const WARNINGS_PER_PERIOD = 10;
const PERIOD_MS = 60_000;

let periodStart = -Infinity;
let warnings = 0;
let leaksLeftOut = 0;
let errorsLeftOut = 0;

/**
 * Tells the `onLeak` handlers, and warns if none works or there is no time left for them to.
 * A warning is for a bug, so there is none for errors in a note. It never throws.
 */
export function reportLeak(errors: readonly unknown[], origin: Origin, exiting = false): void {
  const { reason, why, message } = origin;
  let made: UnhandledErrorsError | undefined;
  const leak = () =>
    (made ??= Object.assign(new UnhandledErrorsError(errors, "Errors leaked; " + why), { reason }));
  const told = [...realm.leakHandlers].filter((handler) =>
    guarded(() => (handler(leak() as never), true)),
  );
  if (reason === "carried" || (told.length && !exiting)) return;
  const print = () => guarded(() => warn(leak().message));
  if (exiting && message && host().leaveToCrash?.(message, print)) return;
  if (mayWarn()) return print();
  leaksLeftOut++;
  errorsLeftOut += errors.length;
  // It is added anew, so that it comes after the task that is reporting.
  atExit.delete(warnOfLeftOut);
  atExit.add(warnOfLeftOut);
}

// There is no timer, which could keep a process alive. The next leak or the exit ends a period.
function mayWarn(): boolean {
  if (Math.abs(Date.now() - periodStart) >= PERIOD_MS) {
    periodStart = Date.now();
    warnings = 0;
    warnOfLeftOut();
  }
  return ++warnings <= WARNINGS_PER_PERIOD;
}

function warnOfLeftOut(): void {
  if (!leaksLeftOut) return;
  warn(`Leaks not printed: ${leaksLeftOut}, with ${errorsLeftOut} errors; onLeak gets them all`);
  leaksLeftOut = errorsLeftOut = 0;
  atExit.delete(warnOfLeftOut);
}

function warn(message: string): void {
  const globals = globalThis as unknown as { console: { warn(message: string): void } };
  guarded(() => globals.console.warn("nonfatal: " + message));
}
