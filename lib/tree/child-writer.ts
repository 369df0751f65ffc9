import { needFunction, needOneError } from "../base/misuse.js";
import { Vault } from "../base/vault.js";
import { dispose } from "../hosts/dispose.js";
import { INSPECT } from "../hosts/inspect.js";
import { finishOnLeaving } from "../leaks/leaving.js";
import { ConsumedError } from "../printing/thrown.js";
import { Branch, type Mapper } from "./branch.js";
import { Children } from "./children.js";
import type { ErrorList, Sublist } from "./error-list.js";
import { listFactory } from "./list-factory.js";
import { finish } from "./mapping.js";
import type { Subwriter } from "./writers.js";

/** A subwriter. Most stay empty, so it only notes its place, and grows a branch when it needs one. */
export class ChildWriter<E> implements Subwriter<E> {
  // Private, so that whatever freezes, clones or compares a writer does not reach the tree.
  readonly #parent: Branch;
  readonly #plainAtCreation: number;
  readonly #creationOrder: number;
  /** Cleared on finishing. */
  #map: Mapper | undefined;
  #branch: Branch | undefined;
  /** The way to those from a proxy or a shallow copy. */
  readonly vault: Vault<this> = new Vault(this);

  constructor(parent: Branch, map: Mapper) {
    needFunction(map, "map");
    if (parent.locked) throw new ConsumedError();
    // An unused one may come from a loaded 0.3.0, which has other names for a child's members.
    if (!parent.children?.created) parent.children = new Children();
    const siblings = parent.children;
    this.#parent = parent;
    this.#plainAtCreation = siblings.drained + parent.plain.length;
    this.#creationOrder = ++siblings.created;
    this.#map = map;
  }

  push(error: E): void {
    needOneError(arguments.length);
    this.grow().add(error);
  }

  subwriter<S>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return new ChildWriter(this.grow(), map);
  }

  sublist<S>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return listFactory.sublist(this.grow(), map);
  }

  finish(): void {
    const self = ChildWriter.behind(this);
    self.#map = undefined;
    if (self.#branch) finish(self.#branch);
  }

  [dispose](): void {
    finishOnLeaving(this);
  }

  /** A subwriter cannot be read, not even by a logger that finds it in some context object. */
  toJSON(): object {
    return {};
  }

  [INSPECT](): string {
    return "Subwriter";
  }

  grow(): Branch {
    const self = ChildWriter.behind(this);
    if (!self.#branch) {
      self.#branch = new Branch(
        self.#parent,
        self.#map,
        self.#plainAtCreation,
        self.#creationOrder,
      );
      if (!self.#map) finish(self.#branch);
    }
    return self.#branch;
  }

  private static behind<E>(writer: ChildWriter<E>): ChildWriter<E> {
    const { vault } = writer;
    return #map in writer ? writer : Vault.open(vault, writer, "vault")!;
  }
}
