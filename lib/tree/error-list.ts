import { brand } from "../base/brand.js";
import { dispose } from "../base/dispose.js";
import { copyErrors, misuse, needFunction, needOneError } from "../base/misuse.js";
import { format } from "../printing/format.js";
import { ErrorListError } from "../printing/thrown.js";
import { CONTENTS, type Contents, INSPECT } from "../reading/contents.js";
import { equal } from "../reading/equal.js";
import { toPlainJson } from "../reading/plain-json.js";
import { Branch } from "./branch.js";
import { ChildWriter, takeTicket } from "./child-writer.js";
import type { ErrorCollector, Subwriter, WriteErrorList } from "./writers.js";

/** Keeps every error, in order. Each read includes the open children that hold errors. */
export class ErrorList<E> implements WriteErrorList<E>, Iterable<E> {
  static {
    brand(this, "ErrorList");
  }

  /**
   * The only state that deep equality in test frameworks can see. `entries` becomes a getter when
   * there are children; it is wrapped because changing the list's own shape would slow every call.
   */
  private content: { readonly entries: unknown[] };
  /** Made on demand: the lists that mappers receive are many, and are mostly just read. */
  #branch: Branch | undefined;

  /** Starts with a copy of `errors`. */
  constructor(errors?: Iterable<E>);
  /** @internal */
  constructor(branch: Branch);
  constructor(errors?: Iterable<E> | Branch) {
    this.content = {
      entries: errors instanceof Branch ? (this.#branch = errors).entries : copyErrors(errors),
    };
  }

  /** Reads parsed plain JSON back, with `decode` making each entry. */
  static fromJSON<E>(data: unknown, decode: (entry: unknown) => E): ErrorList<E> {
    if (!Array.isArray(data)) misuse("data", "an array", data);
    needFunction(decode, "decode");
    return new ErrorList(Array.from(data, (entry) => decode(entry)));
  }

  /** The number of top-level entries. It runs no mapper. */
  get length(): number {
    return (this.#branch ?? this.content.entries).length;
  }

  /** Whether there are no entries. It runs no mapper. */
  isEmpty(): boolean {
    return !this.length;
  }

  /** Adds one error. */
  push(error: E): void {
    needOneError(arguments.length);
    this.#grow().push(error);
  }

  /** A child whose errors reach this list as the one entry that `map` makes of them. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return new ChildWriter(this.#asParent(), map);
  }

  /** Like `subwriter`, but the child can be read. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return Sublist.of(this.#asParent(), map);
  }

  /** The entry at `index`; a negative one counts from the end. */
  at(index: number): E | undefined {
    return this.#read().at(index);
  }

  /** The entries, in a new array. */
  toArray(): E[] {
    return this.#read().slice();
  }

  /** Goes through the entries as they are now. */
  [Symbol.iterator](): IterableIterator<E> {
    return this.toArray().values();
  }

  /** Rewrites the entries in place. Later errors of an open child form a new entry. */
  update(change: (error: E) => E): void {
    needFunction(change, "change");
    this.#grow().update(change as (error: unknown) => unknown);
  }

  /** Takes the entries out. Later errors of an open child form a new entry. */
  drain(): E[] {
    return this.#grow().drain() as E[];
  }

  /** Drains into `to`. If it refuses a push, the errors that did not arrive stay here. */
  propagate(to: ErrorCollector<E>): void {
    this.#grow().propagate(to, this, () => this.drain());
  }

  /** Compares by structure, through nested lists. */
  equals(other: ErrorList<E>): boolean {
    return equal(this, other);
  }

  /** The entries as an error to throw, with the tree in its message. */
  toError(message?: string): ErrorListError {
    const { errors, dropped } = this[CONTENTS]();
    return new ErrorListError(errors, message, dropped);
  }

  /** Throws `toError(message)` if any error was reported. */
  throwIfAny(message?: string): void {
    const { errors, dropped } = this[CONTENTS]();
    if (errors.length || dropped) throw this.toError(message);
  }

  /** The tree as `format` prints it. */
  toString(): string {
    return format(this);
  }

  /** Plain JSON data: an array, in which nested lists are arrays and errors keep their content. */
  toJSON(): unknown[] {
    return toPlainJson(this) as unknown[];
  }

  /** @internal */
  [CONTENTS](lenient?: boolean): Contents {
    return { errors: this.#read(lenient) };
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}: ${format(this)}`;
  }

  #read(lenient?: boolean): E[] {
    return (this.#branch?.read(lenient) ?? this.content.entries) as E[];
  }

  #grow(): Branch {
    return (this.#branch ??= new Branch(this.content.entries));
  }

  #asParent(): Branch {
    const branch = this.#grow();
    if (!branch.tickets) this.content = liveContent(branch);
    return branch;
  }
}

const liveContent = (branch: Branch) => ({
  get entries() {
    return branch.read(true);
  },
});

// It shares this file because the two classes need each other, and `extends` fixes their order.
/** A child that is a whole `ErrorList`. Once finished it can be read, but not changed. */
export class Sublist<E> extends ErrorList<E> implements Disposable {
  static {
    brand(this, "Sublist");
  }

  readonly #branch: Branch;

  private constructor(branch: Branch) {
    super(branch);
    this.#branch = branch;
  }

  /** @internal */
  static of<E>(parent: Branch, map: (errors: ErrorList<E>) => unknown): Sublist<E> {
    return new Sublist(parent.spawn(map, parent.end, takeTicket(parent, map), true));
  }

  /** Hands its errors to its parent and refuses later ones. Finishing again does nothing. */
  finish(): void {
    this.#branch.finish();
  }

  /** The same as `finish`. */
  [dispose](): void {
    this.finish();
  }
}
