import { needOneError } from "../base/misuse.js";
import { hide } from "../base/values.js";
import { INSPECT } from "../reading/contents.js";
import { type Branch, newRoot, type Strategy } from "../tree/branch.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import type { Subwriter, WriteErrorList } from "../tree/writers.js";
import { FlatWriter } from "./flat-writer.js";

/** Every subwriter of a tally, and the strategy for its sublists. */
class Counter extends FlatWriter implements Strategy {
  private pushes = 0;
  private readonly sublists = newRoot(this);

  /** An open sublist counts for as long as it holds errors. */
  get total(): number {
    return this.pushes + this.sublists.size;
  }

  override push(): void {
    needOneError(arguments.length);
    this.pushes++;
  }

  override sublist<S>(map: (errors: ErrorList<S>) => unknown): Sublist<S> {
    return Sublist.of(this.sublists, map);
  }

  enter(): boolean {
    return true;
  }

  leave(branch: Branch, finished: boolean): void {
    if (!finished || !branch.topLevel) return;
    branch.detach();
    this.pushes++;
  }
}

const COUNTER = Symbol.for("nonfatal.counter");

/** What `ErrorCount` and `ErrorOccurred` share: a writer that counts and keeps nothing. */
export abstract class Tally<E> implements WriteErrorList<E> {
  declare private readonly [COUNTER]: Counter;

  /** @internal The result becomes an own property, so that logs and deep equality see it. */
  constructor(name: string, result: (total: number) => unknown) {
    hide(this, COUNTER, new Counter());
    Object.defineProperty(this, name, {
      enumerable: true,
      get(this: Tally<E>) {
        return result(this[COUNTER].total);
      },
    });
  }

  /** Notes one error. */
  push(_error: E): void {
    needOneError(arguments.length);
    this[COUNTER].push();
  }

  /** A child whose pushes count here. It allocates nothing and never calls `map`. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return this[COUNTER].subwriter(map);
  }

  /** A child that keeps its errors, and counts here as one push if it has any. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return this[COUNTER].sublist(map);
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}: ${Object.values(this).join()}`;
  }
}
