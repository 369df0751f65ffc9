import { needCollector, needFunction } from "../base/misuse.js";
import { type Fields, guarded, isError, isString, isThenable } from "../base/values.js";
import { host } from "../hosts/current.js";
import { unobserved } from "../leaks/leaving.js";
import { discard } from "../notes/discarded.js";
import { fatalIn } from "../notes/going-with.js";
import { now } from "../notes/note.js";
import { withUnwrapped } from "../notes/unwrapping.js";
import { isSuccessStatus } from "../printing/kinds.js";
import { ConsumedError, UnhandledErrorsError } from "../printing/thrown.js";
import type { ErrorCollector } from "../tree/writers.js";

type Attempted<R> =
  R extends PromiseLike<infer T>
    ? Promise<OrUndefined<T, Boxed<T, R>>>
    : OrUndefined<R, Boxed<R, R>>;

// Always `[T]`, but only once `R` is known: without that wait, the comparison below is answered here,
// with no. A condition that infers or distributes would not survive a generic caller's declarations.
type Boxed<T, R> = unknown extends R ? [T] : [T];

// The compiler refuses to test a `void` for truth, so "it gave nothing" cannot pass for "it failed".
// Comparing two generic functions asks whether `G` is exactly `[void]`. Unlike `T extends void`, that is
// answered at once for a promise of a type parameter, so a generic caller gets a plain `T | undefined`.
type OrUndefined<T, G> =
  (<X>() => X extends G ? 1 : 0) extends <X>() => X extends [void] ? 1 : 0 ? T : T | undefined;

/**
 * Returns what `work` returns. If it throws or rejects, pushes the exception and gives `undefined`.
 * Return something from the work if you need to know that it succeeded.
 * A thrown value that is no `Error` is made one first. `ConsumedError` and `UnhandledErrorsError` are
 * bugs in the program, and are rethrown.
 *
 * @example
 * const errors = new ErrorList<Error>();
 * const url = attempt(errors, () => new URL("nowhere"));
 */
export function attempt<R>(
  errors: ErrorCollector<Error>,
  work: () => R,
): [R] extends [never] ? undefined : Attempted<R>;
/**
 * The same, but pushes what `toError` makes of the thrown value. To let that through, throw it.
 *
 * @example
 * const errors = new ErrorList<{ kind: "BadUrl"; cause: unknown }>();
 * const url = attempt(errors, () => new URL("nowhere"), (cause) => ({ kind: "BadUrl", cause }));
 */
export function attempt<E, R, F extends (thrown: unknown) => E = (thrown: unknown) => E>(
  errors: ErrorCollector<E>,
  work: () => R,
  // A type parameter of its own, so that `E` comes from `errors` alone and a tag stays literal.
  toError: F,
): [R] extends [never] ? undefined : Attempted<R>;
export function attempt(
  errors: ErrorCollector<never>,
  work: () => unknown,
  toError: (thrown: unknown) => unknown = asError,
): unknown {
  needCollector(errors, "errors");
  needFunction(work, "work");
  needFunction(toError, "toError");
  const started = now();
  const report = (thrown: unknown) => {
    host().exceptionCaught?.();
    if (unobserved(() => isBug(fatalIn(thrown)))) throw thrown;
    const entry = withUnwrapped(thrown, started, (exception) => {
      const converted = convert(exception, toError);
      discard(exception, converted);
      return converted;
    });
    errors.push(entry as never);
  };
  try {
    const result = work();
    return isThenable(result) ? Promise.resolve(result).catch(report) : result;
  } catch (thrown) {
    return report(thrown);
  }
}

const isBug = (fatal: unknown) =>
  fatal instanceof ConsumedError || fatal instanceof UnhandledErrorsError;

function asError(thrown: unknown): Error {
  if (guarded(() => isError(thrown))) return thrown as Error;
  // With a cause as well, its text would be printed twice.
  if (Object(thrown) !== thrown) return new Error(String(thrown));
  const fieldAt = (key: string) => guarded(() => (thrown as Fields)[key]);
  const message = fieldAt("message");
  const text = isString(message) && message ? message : "An object that is no Error was thrown";
  const error = new Error(text, { cause: thrown }) as Error & Fields;
  // Programs test these, and a summary tells failures apart by them.
  for (const key of ["code", "status", "statusCode"]) {
    const value = fieldAt(key);
    if (!isString(value) && typeof value !== "number") continue;
    // A server would answer with it, if the error were rethrown.
    if (key === "code" || !isSuccessStatus(value)) error[key] = value;
  }
  return error;
}

function convert(exception: unknown, toError: (thrown: unknown) => unknown): unknown {
  try {
    return toError(exception);
  } catch (cause) {
    // That is how `toError` declines what it does not expect.
    if (Object.is(cause, exception)) throw cause;
    throw new UnhandledErrorsError([exception], "`toError` threw; fix it, see `cause`", { cause });
  }
}
