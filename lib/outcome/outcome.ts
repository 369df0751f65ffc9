import { brand } from "../base/brand.js";
import { copyErrors, misuse, needCollector, needFunction, needOneError } from "../base/misuse.js";
import { hide, isObject, isThenable, tagOf } from "../base/values.js";
import { dispose } from "../hosts/dispose.js";
import { INSPECT } from "../hosts/inspect.js";
import { type Origin, reportLeak } from "../leaks/leak-report.js";
import { addToNote, now } from "../notes/note.js";
import { pushAll } from "../notes/push-all.js";
import { scoped, unwind } from "../notes/scoped.js";
import { escapeControls } from "../printing/escape.js";
import { formatForConsole } from "../printing/format.js";
import { preview } from "../printing/preview.js";
import { ErrorListError } from "../printing/thrown.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import { equal } from "../reading/equal.js";
import { toPlainJson } from "../reading/plain-json.js";
import { NONE } from "../tree/entries.js";
import type { ErrorCollector } from "../tree/writers.js";
import { flatten, join, type Joined, type Rope } from "./rope.js";
import { type Builder, Sentinel, TAKE } from "./sentinel.js";

type AnyOutcome = Outcome<unknown, unknown>;
type ValueOf<O> = O extends Outcome<infer T, unknown> ? T : never;
type ErrorOf<O> = O extends Outcome<unknown, infer E> ? E : never;
type ValuesOf<Outcomes> = { -readonly [K in keyof Outcomes]: ValueOf<Outcomes[K]> };

const NOT_AWAITED: Origin = {
  reason: "unhandled",
  why: "the body given to Outcome.build went on and failed; use buildAsync",
};

const AS_BUILDER: Iterable<never> = [];

/**
 * A value together with the errors met while making it. To get the value, you must deal with them.
 *
 * @example
 * const parsePort = (text: string) =>
 *   Number(text) ? new Outcome<number, string>(Number(text)) : new Outcome(80, ["not a port"]);
 *
 * using result = parsePort("http").finalize();
 * result.errors.handle((warnings) => console.log(result.value, warnings));
 */
export class Outcome<T, E = never> implements ErrorCollector<E> {
  // Plain properties, so that deep equality in test frameworks sees them. Two, and no private
  // method, because a batch keeps an outcome for each row and the collector pays for every field.
  private held: T;
  private entries: readonly E[];
  /** Only of an outcome with many errors, whose `entries` is then a getter. */
  declare private rope?: Rope<E>;

  /** Holds `value` and a copy of `errors`. */
  constructor(value: T, errors?: Iterable<E>) {
    this.held = value;
    this.entries = errors === undefined ? NONE : copyErrors(errors);
  }

  /**
   * Runs `body` with a writer, and pairs what it returns with what it reported.
   *
   * @example
   * const outcome: Outcome<number, string> = Outcome.build((errors) => {
   *   errors.push("not a port; using 80");
   *   return 80;
   * });
   */
  static build<T, E>(body: (errors: Builder<E>) => T): Outcome<T, E> {
    needFunction(body, "body");
    // Not `scoped`, whose callback would be one more allocation for each row of a batch.
    const errors = new ErrorSentinel<E>(AS_BUILDER);
    const started = now();
    try {
      const value = body(errors);
      if (!isThenable(value)) return errors.intoOutcome(value);
      // The body runs on, and its next push is refused where nobody awaits it.
      if (value instanceof Promise) value.catch((reason) => reportLeak([reason], NOT_AWAITED));
      throw new TypeError("`body` returned a promise; use Outcome.buildAsync");
    } catch (fatal) {
      return unwind(errors, fatal, started);
    }
  }

  /** `build` for a body that returns a promise. */
  static buildAsync<T, E>(body: (errors: Builder<E>) => PromiseLike<T>): Promise<Outcome<T, E>> {
    needFunction(body, "body");
    return scoped(new ErrorSentinel<E>(), async (errors) => errors.intoOutcome(await body(errors)));
  }

  /** Combines a tuple or array of outcomes into one of the same shape, with the errors in order. */
  static all<O extends readonly AnyOutcome[] | []>(
    outcomes: O,
  ): Outcome<ValuesOf<O>, ErrorOf<O[number]>>;
  /** Combines any iterable of outcomes into one that holds an array. */
  static all<O extends AnyOutcome>(outcomes: Iterable<O>): Outcome<ValueOf<O>[], ErrorOf<O>>;
  /** Combines a record of outcomes into one that holds a record. */
  static all<O extends Record<keyof O, AnyOutcome>>(
    outcomes: O,
  ): Outcome<ValuesOf<O>, ErrorOf<O[keyof O]>>;
  static all(outcomes: object): AnyOutcome {
    const errors: unknown[] = [];
    const take = (item: unknown, key: number | string) => {
      const { held, entries } = needOutcome(item as AnyOutcome, "outcomes", key);
      for (let index = 0; index < entries.length; index++) errors.push(entries[index]);
      return held;
    };
    let values;
    if (isObject(outcomes) && outcomes[Symbol.iterator]) {
      const items = Array.isArray(outcomes) ? outcomes : [...(outcomes as object as unknown[])];
      values = new Array<unknown>(items.length);
      for (let index = 0; index < items.length; index++) values[index] = take(items[index], index);
    } else if (isRecord(outcomes)) {
      values = Object.fromEntries(
        Object.entries(outcomes).map(([key, item]) => [key, take(item, key)]),
      );
    } else misuse("outcomes", "a synchronous iterable or a record", outcomes);
    return new Outcome<unknown, unknown>(values).append(errors);
  }

  /**
   * The number of top-level entries. A group is one, however many errors it holds; for the total,
   * use `[...leaves(outcome)].length`.
   */
  get errorCount(): number {
    return this.shared.length;
  }

  /** Whether there is any error. */
  hasErrors(): boolean {
    return !this.isSuccess();
  }

  /** Whether there is no error. */
  isSuccess(): boolean {
    return !this.errorCount;
  }

  /** Adds one error, to this outcome alone. */
  push(error: E): void {
    needOneError(arguments.length);
    this.append([error]);
  }

  /** Pushes the errors to `to` and returns the value. */
  propagate(to: ErrorCollector<E>): T {
    needCollector(to, "to", this);
    pushAll(to, this.entries);
    return this.held;
  }

  /** Changes `into`: folds this value into its value, and adds these errors after its errors. */
  integrate<U>(into: Outcome<U, E>, fold: (accumulated: U, value: T) => U): void {
    needCollector(needOutcome(into, "into"), "into", this);
    needFunction(fold, "fold");
    into.held = explained(this, () => fold(into.held, this.held));
    into.append(this.shared);
  }

  /** Pairs the two values, with these errors before the other's. */
  zip<U, F>(other: Outcome<U, F>): Outcome<[T, U], E | F> {
    needOutcome(other, "other");
    return this.derive<[T, U], F>([this.held, other.held]).append(other.shared);
  }

  /** A new outcome with the value changed. */
  map<U>(change: (value: T) => U): Outcome<U, E> {
    needFunction(change, "change");
    return this.derive(explained(this, () => change(this.held)));
  }

  /** Goes on with `next`, errors or not, and keeps the errors of both steps. */
  flatMap<U, F>(next: (value: T) => Outcome<U, F>): Outcome<U, E | F> {
    needFunction(next, "next");
    const other = explained(this, () => needOutcome(next(this.held), "next()"));
    return this.derive<U, F>(other.held).append(other.shared);
  }

  /** A new outcome with each top-level error changed. */
  mapErrors<F>(change: (error: E) => F): Outcome<T, F> {
    needFunction(change, "change");
    return new Outcome(
      this.held,
      explained(this, () => this.entries.map((error) => change(error))),
    );
  }

  /** The value. Throws `ErrorListError` if there are errors. */
  unwrap(): T {
    return this.expect(undefined as never);
  }

  /** `unwrap`, with `message` at the start of the error's message. */
  expect(message: string): T {
    if (this.errorCount) throw new ErrorListError(this.entries, message);
    return this.held;
  }

  /** The value, and a sentinel for the errors. Bind the result with `using` to guard the sentinel. */
  finalize(): Finalized<T, E> {
    const errors = this.intoErrors();
    return guarding({ value: this.held, errors }, errors);
  }

  /** The value if there are no errors, or else a sentinel. Bind the result with `using`. */
  intoResult(): Accepted<T> | Rejected<E> {
    if (!this.errorCount) return guarding({ ok: true as const, value: this.held });
    const errors = this.intoErrors();
    return guarding({ ok: false as const, errors }, errors);
  }

  /** A sentinel for the errors, without the value. */
  intoErrors(): ErrorSentinel<E> {
    return new ErrorSentinel(this.entries);
  }

  /** An outcome with the same value and errors, which are not themselves copied. */
  clone(): Outcome<T, E> {
    return this.derive(this.held);
  }

  /** Compares the value and the errors by structure. */
  equals(other: Outcome<T, E>): boolean {
    return equal(this, other);
  }

  /** Plain JSON data, written as `ErrorList` writes its entries. */
  toJSON(): { value: unknown; errors: unknown[] } {
    return toPlainJson(this) as { value: unknown; errors: unknown[] };
  }

  /** @internal */
  [CONTENTS](): Contents {
    return { value: this.held, errors: this.entries };
  }

  /** @internal */
  [INSPECT](): string {
    return `Outcome(${escapeControls(preview(this.held))}): ${formatForConsole(this)}`;
  }

  // Other loaded copies of the library use these members too, so their names must not change.
  /** The errors, in the form that another outcome can share. */
  private get shared(): Rope<E> {
    return this.rope ?? this.entries;
  }

  private derive<U, F = never>(value: U): Outcome<U, E | F> {
    return new Outcome<U, E | F>(value).append(this.shared);
  }

  private append(more: Rope<E>): this {
    const rope = join(this.shared, more);
    if (this.rope) this.rope = rope;
    else if (!("parts" in rope)) this.entries = rope;
    else {
      Object.defineProperties(this, {
        rope: { value: rope, writable: true },
        entries: {
          get(this: Outcome<T, E>) {
            return flatten(this.rope as Joined<E>);
          },
        },
      });
    }
    return this;
  }
}
brand(Outcome, "Outcome");

/**
 * Errors that someone must deal with. Disposing it unhandled throws, even if it is empty, and once
 * handled it throws `ConsumedError` on any use.
 *
 * @example
 * using errors = new ErrorSentinel<string>();
 * errors.push("email: missing");
 * errors.handle((all) => console.log(format(all)));
 */
export class ErrorSentinel<E = never> extends Sentinel<E> {
  /** Starts with a copy of `errors`. */
  constructor(errors?: Iterable<E>) {
    super(errors === AS_BUILDER ? undefined : copyErrors(errors));
  }

  /** A sentinel with no errors yet. */
  static empty<E>(): ErrorSentinel<E> {
    return new ErrorSentinel();
  }

  /** A sentinel that can never hold an error. */
  static ok(): ErrorSentinel<never> {
    return new ErrorSentinel();
  }

  /** Handles the errors by pairing them with `value`. */
  intoOutcome<T>(value: T): Outcome<T, E> {
    const errors = this[TAKE]();
    return new Outcome(value, errors.length ? errors : undefined);
  }
}
brand(ErrorSentinel, "ErrorSentinel");

/** Runs a callback of `outcome`. If that throws, the errors often say why, so they go with it. */
function explained<R>(outcome: AnyOutcome, callback: () => R): R {
  const started = now();
  try {
    return callback();
  } catch (fatal) {
    addToNote(fatal, outcome[CONTENTS](), started);
    throw fatal;
  }
}

/** What would yield its outcomes later has no keys, and must not pass for an empty record. */
const isRecord = (value: object) =>
  tagOf(value) === "Object" &&
  !(value instanceof Outcome || Symbol.asyncIterator in value || isThenable(value));

function needOutcome<O extends AnyOutcome>(value: O, name: string, key?: number | string): O {
  // `instanceof` also accepts other copies of the library, but is slower.
  if (value?.constructor === Outcome || (value as unknown) instanceof Outcome) return value;
  return misuse(key === undefined ? name : `${name}[${key}]`, "an Outcome", value);
}

// Unexported aliases, which the compiler can spell out in the declarations of users' own packages.
// The ESLint plugin knows them by these names.
type Finalized<T, E> = { value: T; errors: ErrorSentinel<E> } & Disposable;
type Accepted<T> = { ok: true; value: T } & Disposable;
type Rejected<E> = { ok: false; errors: ErrorSentinel<E> } & Disposable;

/** Makes `result` disposable, out of sight of deep equality and logs. */
function guarding<R extends object>(result: R, errors?: Disposable): R & Disposable {
  return hide(result, dispose, () => errors?.[dispose]()) as R & Disposable;
}
