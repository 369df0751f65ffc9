import { needOneError } from "../base/misuse.js";
import { hide } from "../base/values.js";
import { keepState, stateOf } from "../base/vault.js";
import { INSPECT } from "../hosts/inspect.js";
import { type Branch, type Ending, newRoot, type Strategy } from "../tree/branch.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import type { Subwriter, WriteErrorList } from "../tree/writers.js";
import { FlatWriter } from "./flat-writer.js";

/** The count, and the strategy for its sublists. */
class Counter implements Strategy {
  pushes = 0;
  readonly sublists = newRoot(this);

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

/** Every subwriter of one `ErrorCount` or `ErrorOccurred`. */
class CountingWriter extends FlatWriter {
  constructor() {
    super();
    keepState(this, new Counter());
  }

  get counter(): Counter {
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

const WRITER = Symbol.for("nonfatal.writer");

/** What `ErrorCount` and `ErrorOccurred` share: a writer that counts and keeps nothing. */
export abstract class CountingStrategy<E> implements WriteErrorList<E> {
  declare private readonly [WRITER]: CountingWriter;

  /** @internal The result becomes an own property, so that logs and deep equality see it. */
  constructor(name: string, result: (total: number) => unknown) {
    hide(this, WRITER, new CountingWriter());
    Object.defineProperty(this, name, {
      enumerable: true,
      get(this: CountingStrategy<E>) {
        return result(this[WRITER].counter.total);
      },
    });
  }

  /** Notes one error. */
  push(_error: E): void {
    needOneError(arguments.length);
    this[WRITER].push();
  }

  /** A child whose pushes count here. It allocates nothing and never calls `map`. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return this[WRITER].subwriter(map);
  }

  /** A child that keeps its errors, and counts here as one push if it has any. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return this[WRITER].sublist(map);
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}: ${Object.values(this).join()}`;
  }
}
