import { brand, brandKey } from "../base/brand.js";
import { copyErrors, misuse, needFunction, needOneError } from "../base/misuse.js";
import { dispose } from "../hosts/dispose.js";
import { INSPECT } from "../hosts/inspect.js";
import { finishOnLeaving } from "../leaks/leaving.js";
import { format, formatForConsole } from "../printing/format.js";
import { ErrorListError } from "../printing/thrown.js";
import { CONTENTS, type Contents, type ReportedCounts } from "../reading/contents.js";
import { equal } from "../reading/equal.js";
import { toPlainJson } from "../reading/plain-json.js";
import type { Branch, Mapper } from "./branch.js";
import { ChildWriter } from "./child-writer.js";
import { Content, entriesIn, grow, SublistContent } from "./content.js";
import { rewrite, send, takeAll } from "./editing.js";
import { appended } from "./entries.js";
import { listFactory } from "./list-factory.js";
import { entryAt } from "./mapping.js";
import { thrownSublists } from "./thrown-sublists.js";
import type { ErrorCollector, Subwriter, WriteErrorList } from "./writers.js";

/** @internal Internal members have symbols for names, which cannot clash with a subclass's own. */
export const BRANCH = Symbol.for("nonfatal.branch");
/** @internal */
export const CAP_COUNTS = Symbol.for("nonfatal.books");

/**
 * Keeps every error, in order. Each read includes the open children that hold errors.
 *
 * @example
 * const errors = new ErrorList<ErrorTree<string>>();
 * errors.subwriter(group("line 4")).push("email: missing");
 * errors.throwIfAny("Import failed");
 */
export class ErrorList<E> implements WriteErrorList<E>, Iterable<E> {
  private content: Content;
  /** @internal Of a cap, or of a list that carries what one dropped. */
  declare readonly [CAP_COUNTS]?: { readonly dropped: number; report(): ReportedCounts };

  /** Starts with a copy of `errors`. */
  constructor(errors?: Iterable<E>);
  /** @internal */
  constructor(errors: undefined, content: Content);
  constructor(errors?: Iterable<E>, content?: Content) {
    this.content = content ?? new Content(copyErrors(errors));
  }

  /** Reads parsed plain JSON back, with `decode` making each entry. */
  static fromJSON<E>(data: unknown, decode: (entry: unknown) => E): ErrorList<E> {
    if (!Array.isArray(data)) misuse("data", "an array", data);
    needFunction(decode, "decode");
    return new ErrorList(Array.from(data, (entry) => decode(entry)));
  }

  /**
   * The number of top-level entries. A group is one, however many errors it holds; for the total,
   * use `[...leaves(list)].length`.
   */
  get length(): number {
    return this.content.branch?.size ?? this.content.entries.length;
  }

  /** Whether any error was reported, even one that a cap dropped. It runs no mapper. */
  any(): boolean {
    return this.length > 0 || droppedBy(this) > 0;
  }

  /** Whether there are no entries, though a cap may have dropped some. For a verdict, use `any`. */
  isEmpty(): boolean {
    return !this.length;
  }

  /** Adds one error. */
  push(error: E): void {
    needOneError(arguments.length);
    const { content } = this;
    if (content.branch || content instanceof SublistContent) this[BRANCH]().add(error);
    else content.entries = appended(content.entries, error);
  }

  /** A child whose errors reach this list as the one entry that `map` makes of them. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return new ChildWriter(this[BRANCH](), map);
  }

  /** Like `subwriter`, but the child can be read. Bind it with `using`. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return Sublist.of(this[BRANCH](), map);
  }

  /** The entry at `index`; a negative one counts from the end. */
  at(index: number): E | undefined {
    const { content } = this;
    return (content.branch ? entryAt(content.branch, index) : content.entries.at(index)) as E;
  }

  /** The entries, in a new array. */
  toArray(): E[] {
    return entriesIn(this.content).slice() as E[];
  }

  /** Goes through the entries as they are now. */
  [Symbol.iterator](): IterableIterator<E> {
    return this.toArray().values();
  }

  /** Rewrites the entries in place. Later errors of an open child form a new entry. */
  update(change: (error: E) => E): void {
    needFunction(change, "change");
    rewrite(this[BRANCH](), change as (error: unknown) => unknown);
  }

  /** Takes the entries out. Later errors of an open child form a new entry. */
  drain(): E[] {
    return takeAll(this[BRANCH]()) as E[];
  }

  /** Drains into `to`. If it refuses a push, the errors that did not arrive stay here. */
  propagate(to: ErrorCollector<E>): void {
    send(this[BRANCH](), to, this, () => this.drain());
  }

  /** Compares by structure, through nested lists. */
  equals(other: ErrorList<E>): boolean {
    return equal(this, other);
  }

  /** The entries as an error to throw, with the tree in its message. */
  toError(message?: string): ErrorListError {
    const { errors, dropped, counts } = this[CONTENTS]();
    const thrown = new ErrorListError(errors, message, dropped, counts);
    const { branch } = this.content;
    if (branch?.map) thrownSublists.set(thrown, branch);
    return thrown;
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
    const errors = entriesIn(this.content, lenient);
    if (this[CAP_COUNTS]) return { errors, ...this[CAP_COUNTS].report() };
    const dropped = droppedBy(this);
    return dropped ? { errors, dropped } : { errors };
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}: ${formatForConsole(this)}`;
  }

  /** @internal Made on demand: the lists that mappers receive are many, and are mostly just read. */
  [BRANCH](): Branch {
    return this.content.branch ?? grow(this);
  }
}
brand(ErrorList, "ErrorList");

const CAPPED = brandKey("CappedErrorList");

/** How many errors a cap, or a side of a partition, has dropped. */
function droppedBy<E>(list: ErrorList<E> & { dropped?: number }): number {
  if (list[CAP_COUNTS]) return list[CAP_COUNTS].dropped;
  // A deep copy has only the enumerable property. In any other subclass, that name is its own.
  const { dropped = 0 } = list;
  return dropped && (list.constructor === ErrorList || CAPPED in list) ? dropped : 0;
}

// It shares this file because the two classes need each other, and `extends` fixes their order.
/**
 * The errors of one item, such as a row. When its `using` block ends, they go to its parent as one
 * entry. It is a whole `ErrorList`; once finished it can be read, but not changed.
 *
 * @example
 * function readName(text: string, errors: WriteErrorList<ErrorTree<string>>) {
 *   using row = errors.sublist(group("line 4"));
 *   if (!text) row.push("name: missing");
 *   return row.any() ? undefined : text;
 * }
 */
export class Sublist<E> extends ErrorList<E> implements Disposable {
  private constructor(parent: Branch, map: Mapper) {
    super(undefined, new SublistContent(new ChildWriter(parent, map)));
  }

  /** @internal */
  static of<E>(parent: Branch, map: Mapper): Sublist<E> {
    return new Sublist(parent, map);
  }

  /** Hands its errors to its parent and refuses later ones. Finishing again does nothing. */
  finish(): void {
    SublistContent.finish(this);
  }

  /** The same as `finish`. */
  [dispose](): void {
    finishOnLeaving(this);
  }
}
brand(Sublist, "Sublist");

listFactory.list = (entries) => new ErrorList(undefined, new Content(entries));
listFactory.sublist = (parent, map) => Sublist.of(parent, map);
