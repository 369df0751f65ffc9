// The three ways in which an exception carries errors. Each is a debt until someone reads it.

import { brandKey } from "../base/brand.js";
import { addCount } from "../base/counts.js";
import { realm } from "../base/realm.js";
import { type Fields, get, guarded, hide, isError } from "../base/values.js";
import { clip } from "../printing/escape.js";
import { lineOf } from "../printing/line.js";
import { ConsumedError, UnhandledErrorsError } from "../printing/thrown.js";
import { reportLeak } from "./leak-report.js";
import { ListedDebt } from "./listed-debt.js";

/** Errors that a scope gave up, and those of them that the program had already `seen`. */
export interface GivenUp {
  errors: readonly unknown[];
  seen?: readonly unknown[] | undefined;
}

/** Under this key a sentinel's failure lists the errors that `peek` had shown. */
export const SEEN = Symbol.for("nonfatal.seen");

/** The abandoned errors, then what a mapper threw if that is why they were abandoned. */
export const givenUpIn = (failure: UnhandledErrorsError): GivenUp => ({
  errors: "cause" in failure ? [...failure.errors, failure.cause] : failure.errors,
  seen: get(failure, SEEN) as unknown[] | undefined,
});

/** Remembers errors for the exception that cut their scope short, without touching the exception. */
export function remember(fatal: unknown, givenUp: GivenUp): void {
  const { errors } = givenUp;
  if (!errors.length) return;
  const why = `read them with splitThrown or format where you catch "${nameOf(fatal)}"`;
  // Nobody can ask for these later, seen or not.
  if (Object(fatal) !== fatal) return reportLeak(errors, why);
  const debt = new ListedDebt(fatal as object, unseen(givenUp), why);
  const batches = realm.remembered.get(fatal as object) ?? [];
  batches.push(hide([...errors], "pay", () => debt.clear()));
  realm.remembered.set(fatal as object, batches);
}

/** The errors that are remembered for `fatal`, which count as read from now on. */
export function recall(fatal: unknown): unknown[] {
  const batches = realm.remembered.get(fatal as object) ?? [];
  for (const batch of batches) batch.pay?.();
  return batches.flat();
}

/** What a late push throws. */
export function refusal(error: unknown): ConsumedError {
  const why = "they came after their writer was finished; await all work before that";
  return owedUntilRead(new ConsumedError({ cause: error }), [error], ["cause"], why);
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
    if (thrown instanceof ConsumedError) remember(thrown, { errors: errors.slice(sent + 1) });
    throw thrown;
  }
}

/**
 * Finishes `resource` for the language, which may hide what that throws: `using` puts it inside a
 * `SuppressedError`, and a loop whose body throws discards it. Any look at it settles the debt.
 */
export function finishOnLeaving(resource: { finish(): void }): void {
  try {
    resource.finish();
  } catch (thrown) {
    if (!(thrown instanceof UnhandledErrorsError)) throw thrown;
    const keys = ["errors", "message", "code", "name", brandKey(thrown.name)];
    const why = "nobody read the exception that holds them; use splitThrown or format";
    throw owedUntilRead(thrown, unseen(givenUpIn(thrown)), keys, why);
  }
}

/** The first use of one of `keys` settles the debt, and turns `thrown` back into an ordinary error. */
function owedUntilRead<T extends Error>(
  thrown: T,
  errors: unknown[],
  keys: PropertyKey[],
  why: string,
): T {
  const debt = new ListedDebt(thrown, errors, why);
  const own = keys.map((key) => Object.getOwnPropertyDescriptor(thrown, key));
  const values = keys.map((key) => get(thrown, key));
  const restore = () => {
    debt.clear();
    // `Reflect`, since it may have been frozen.
    for (const [index, key] of keys.entries()) {
      if (own[index]) Reflect.defineProperty(thrown, key, own[index]);
      else Reflect.deleteProperty(thrown, key);
    }
  };
  for (const [index, key] of keys.entries()) {
    Object.defineProperty(thrown, key, {
      configurable: true,
      get: () => (restore(), values[index]),
      set: (value: unknown) => (restore(), Reflect.set(thrown as Fields, key, value)),
    });
  }
  return thrown;
}

/** It does not look at an error's `cause`, which would count as reading a refused error. */
function nameOf(fatal: unknown): string {
  const name = guarded(() => isError(fatal) && `${fatal.name}: ${fatal.message}`) || lineOf(fatal);
  return clip(name.split("\n", 1)[0]!, 300);
}

/** Each of `seen` cancels one equal error. */
function unseen({ errors, seen = [] }: GivenUp): unknown[] {
  const counts = new Map<unknown, number>();
  for (const error of seen) addCount(counts, error);
  return errors.filter((error) => addCount(counts, error, -1) < 0);
}
