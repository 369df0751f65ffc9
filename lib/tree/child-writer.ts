import { dispose } from "../base/dispose.js";
import { needFunction, needOneError } from "../base/misuse.js";
import { ConsumedError } from "../printing/thrown.js";
import type { Branch, Mapper } from "./branch.js";
import { type ErrorList, Sublist } from "./error-list.js";
import type { Subwriter } from "./writers.js";

/** Gives a new child of `parent` its place among its siblings. */
export function takeTicket(parent: Branch, map: unknown): number {
  needFunction(map, "map");
  if (parent.closed) throw new ConsumedError();
  return ++parent.tickets;
}

/** A subwriter. Most stay empty, so it only notes its place and makes a branch when it needs one. */
export class ChildWriter<E> implements Subwriter<E> {
  readonly #parent: Branch;
  readonly #index: number;
  readonly #ticket: number;
  /** Cleared on finishing. */
  #map: Mapper | undefined;
  #branch: Branch | undefined;

  constructor(parent: Branch, map: (errors: ErrorList<E>) => unknown) {
    this.#ticket = takeTicket(parent, map);
    this.#index = parent.end;
    this.#parent = parent;
    this.#map = map;
  }

  push(error: E): void {
    needOneError(arguments.length);
    this.grow().push(error);
  }

  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return new ChildWriter(this.grow(), map);
  }

  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return Sublist.of(this.grow(), map);
  }

  finish(): void {
    this.#map = undefined;
    this.#branch?.finish();
  }

  [dispose](): void {
    this.finish();
  }

  // Not `#private`, which would add a field to each instance.
  private grow(): Branch {
    if (!this.#branch) {
      this.#branch = this.#parent.spawn(this.#map, this.#index, this.#ticket);
      if (!this.#map) this.#branch.finish();
    }
    return this.#branch;
  }
}
