import { needOneError } from "../base/misuse.js";
import { keepState, stateOf } from "../base/vault.js";
import { INSPECT } from "../reading/contents.js";
import { type Branch, type Ending, newRoot, type Strategy } from "../tree/branch.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import type { Subwriter, WriteErrorList } from "../tree/writers.js";
import { FlatWriter } from "./flat-writer.js";

/** The count, and the strategy for a tally's sublists. */
class Counter implements Strategy {
  pushes = 0;
  readonly sublists = newRoot(this);
  readonly writer = new CountingWriter(this);

  /** An open sublist counts for as long as it holds errors. */
  get total(): number {
    return this.pushes + this.sublists.size;
  }

  enter(): boolean {
    return true;
  }

  leave(branch: Branch, ending: Ending): void {
    if (ending !== "mapped" || !branch.topLevel) return;
    branch.detach();
    this.pushes++;
  }
}

/** Every subwriter of one tally. */
class CountingWriter extends FlatWriter {
  constructor(counter: Counter) {
    super();
    keepState(this, counter);
  }

  private get counter(): Counter {
    return stateOf(this);
  }

  override push(): void {
    needOneError(arguments.length);
    this.counter.pushes++;
  }

  override sublist<S>(map: (errors: ErrorList<S>) => unknown): Sublist<S> {
    return Sublist.of(this.counter.sublists, map);
  }
}

const COUNTER = Symbol.for("nonfatal.counter");

/** What `ErrorCount` and `ErrorOccurred` share: a writer that counts and keeps nothing. */
export abstract class Tally<E> implements WriteErrorList<E> {
  /** @internal The result becomes an own property, so that logs and deep equality see it. */
  constructor(name: string, result: (total: number) => unknown) {
    keepState(this, new Counter());
    Object.defineProperty(this, name, {
      enumerable: true,
      get(this: Tally<E>) {
        return result(this[COUNTER].total);
      },
    });
  }

  private get [COUNTER](): Counter {
    return stateOf(this);
  }

  /** Notes one error. */
  push(_error: E): void {
    needOneError(arguments.length);
    this[COUNTER].pushes++;
  }

  /** A child whose pushes count here. It allocates nothing and never calls `map`. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return this[COUNTER].writer.subwriter(map);
  }

  /** A child that keeps its errors, and counts here as one push if it has any. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return this[COUNTER].writer.sublist(map);
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}: ${Object.values(this).join()}`;
  }
}
