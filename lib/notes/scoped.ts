import { brandKey } from "../base/brand.js";
import { misuse, needFunction } from "../base/misuse.js";
import { get, isThenable } from "../base/values.js";
import { dispose } from "../hosts/dispose.js";
import { GIVE_UP, type GivenUp, givenUpIn } from "../leaks/given-up.js";
import { disposeOpenly } from "../leaks/leaving.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import { addToNote, now } from "./note.js";

/**
 * Runs `body` and then disposes `resource`, as `using` would; a returned promise is awaited first.
 * If `body` throws, that very value is rethrown, with the unhandled errors noted in its stack.
 *
 * @example
 * const count = scoped(new ErrorSentinel<string>(), (errors) => {
 *   errors.push("email: missing");
 *   return errors.handle((all) => all.length);
 * });
 */
export function scoped<D extends Disposable, R>(resource: D, body: (resource: D) => R): R {
  if (typeof resource?.[dispose] !== "function") misuse("resource", "disposable", resource);
  const started = now();
  let result: R;
  try {
    needFunction(body, "body");
    result = body(resource);
  } catch (fatal) {
    return unwind(resource, fatal, started);
  }
  if (isThenable(result)) return disposeAfter(result, resource, started) as R;
  disposeOpenly(resource);
  return result;
}

async function disposeAfter(promise: PromiseLike<unknown>, resource: Disposable, started: number) {
  let value;
  try {
    value = await promise;
  } catch (fatal) {
    unwind(resource, fatal, started);
  }
  disposeOpenly(resource);
  return value;
}

/** Disposes `resource` on the way out of an exception, and rethrows that. */
export function unwind(resource: Disposable, fatal: unknown, started: number): never {
  let givenUp: GivenUp = { errors: [] };
  try {
    const taken = isSentinel(resource) && resource[GIVE_UP]?.();
    if (taken) givenUp = taken;
    else resource[dispose]();
  } catch (error) {
    if (!(error instanceof UnhandledErrorsError)) throw suppress(error, fatal);
    givenUp = givenUpIn(error);
  } finally {
    addToNote(fatal, givenUp, started);
  }
  throw fatal;
}

const SENTINEL = brandKey("ErrorSentinel");

/** One from a loaded copy of an older release lacks the method. */
const isSentinel = (resource: object): resource is { [GIVE_UP]?(): GivenUp | undefined } =>
  get(resource, SENTINEL) === true;

/** What `using` throws when a disposal fails during an exception, where the class is missing too. */
function suppress(error: unknown, suppressed: unknown): Error {
  const message = "An error was suppressed during disposal";
  return typeof SuppressedError === "function"
    ? new SuppressedError(error, suppressed, message)
    : Object.assign(new Error(message), { name: "SuppressedError", error, suppressed });
}
