import { needCollector, needFunction } from "../base/misuse.js";
import { isThenable } from "../base/values.js";
import { splitThrown } from "../lifetime/split-thrown.js";
import { ConsumedError, UnhandledErrorsError } from "../printing/thrown.js";
import type { ErrorCollector } from "../tree/writers.js";

type Attempted<R> = R extends PromiseLike<infer T> ? Promise<T | undefined> : R | undefined;

/**
 * Returns what `work` returns. If it throws or rejects, pushes `toError` of that and gives
 * `undefined`. `ConsumedError` and `UnhandledErrorsError` are bugs in the program, and are rethrown.
 */
export function attempt<E, R>(
  errors: ErrorCollector<E>,
  work: () => R,
  toError: (thrown: unknown) => E,
): [R] extends [never] ? undefined : Attempted<R>;
export function attempt<E>(
  errors: ErrorCollector<E>,
  work: () => unknown,
  toError: (thrown: unknown) => E,
): unknown {
  needCollector(errors, "errors");
  needFunction(work, "work");
  needFunction(toError, "toError");
  const report = (thrown: unknown) => {
    const { fatal } = splitThrown(thrown);
    if (fatal instanceof ConsumedError || fatal instanceof UnhandledErrorsError) throw thrown;
    let error;
    try {
      error = toError(thrown);
    } catch (cause) {
      throw new UnhandledErrorsError([thrown], "`toError` threw; fix it, see `cause`", { cause });
    }
    errors.push(error);
  };
  try {
    const result = work();
    return isThenable(result) ? Promise.resolve(result).catch(report) : result;
  } catch (thrown) {
    return report(thrown);
  }
}
