import { needOneError } from "../base/misuse.js";
import { INSPECT } from "../reading/contents.js";
import { Branch } from "../tree/branch.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import type { Subwriter, WriteErrorList } from "../tree/writers.js";
import { FlatWriter } from "./flat-writer.js";

/** The parent of a tally's sublists. An open one that holds errors counts in `length`. */
class Counter extends Branch {
  pushes = 0;

  protected override accept(): void {
    this.pushes++;
  }
}

class CountingWriter extends FlatWriter {
  readonly counter = new Counter([]);

  override push(): void {
    needOneError(arguments.length);
    this.counter.pushes++;
  }

  override sublist<S>(map: (errors: ErrorList<S>) => unknown): Sublist<S> {
    return Sublist.of(this.counter, map);
  }
}

/** What `ErrorCount` and `ErrorOccurred` share: a writer that counts and keeps nothing. */
export abstract class Tally<E> implements WriteErrorList<E> {
  readonly #writer = new CountingWriter();

  /** @internal The result becomes an own property, so that logs and deep equality see it. */
  constructor(name: string, result: (total: number) => unknown) {
    const { counter } = this.#writer;
    const get = () => result(counter.pushes + counter.length);
    Object.defineProperty(this, name, { enumerable: true, get });
  }

  /** Notes one error. */
  push(_error: E): void {
    needOneError(arguments.length);
    this.#writer.push();
  }

  /** A child whose pushes count here. It allocates nothing and never calls `map`. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return this.#writer.subwriter(map);
  }

  /** A child that keeps its errors, and counts here as one push if it has any. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return this.#writer.sublist(map);
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}: ${Object.values(this).join()}`;
  }
}
