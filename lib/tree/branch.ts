// The open tree: the one mechanism behind lists, children, sentinels and strategies.
//
// A *branch* is a node of it, and a *root* is one without a parent. Its *plain* entries are the
// errors pushed to it. A child adds one more *entry* to its parent: what its mapper makes of its own
// entries. A branch is in one of three states:
//
//   quiet   it is empty, or its entry is up to date
//   stale   it has changed since its mapper last ran
//   closed  it is finished
//
// 1. A parent knows a child only while the child holds errors. The child is then *attached*.
// 2. A stale branch is attached, and its ancestors are stale. So a write to it checks nothing, and a
//    write to a quiet one walks up only as far as the first stale or closed branch.
// 3. Finishing leaves all descendants quiet. So their next write meets the closed branch on its walk.
//
// No member is `#private` and no branch is compared by identity, since a proxy would break both.

import { dispose } from "../base/dispose.js";
import { needCollector, needFunction, needOneError } from "../base/misuse.js";
import { finishOnLeaving, pushAll, refusal } from "../lifetime/carried.js";
import { lineOf } from "../printing/line.js";
import { ConsumedError } from "../printing/thrown.js";
import { INSPECT } from "../reading/contents.js";
import { type Child, Children } from "./children.js";
import { appended, NONE, shared } from "./entries.js";
import type { ErrorList, Sublist } from "./error-list.js";
import { type Failure, raise } from "./mapper-failure.js";
import type { ErrorCollector, Subwriter } from "./writers.js";

export type Mapper = (errors: never) => unknown;

/** The two points at which a tree can differ from a plain list. Children inherit it. */
export interface Strategy {
  /** An error comes to a branch; says whether to keep it. A `returning` one was there before. */
  enter(error: unknown, returning: boolean): boolean;
  /** An attached branch is `finished`, or else has lost its errors. Detach it to take its entry. */
  leave?(branch: Branch, finished: boolean): void;
  /** A strategy for the tree under a new sublist, if that needs its own. */
  forSublist?(sublist: Branch): Strategy;
}

type BranchFailure = Failure & { branch: Branch };

/** A subwriter is a branch and nothing more. No class extends it, which would slow each row. */
export class Branch implements Child, Subwriter<unknown> {
  // Set by error-list.ts, since importing that here would form a cycle.
  static listOf: (entries: readonly unknown[]) => ErrorList<unknown>;
  static sublistOf: <S>(branch: Branch) => Sublist<S>;

  parent: Branch | undefined;
  strategy: Strategy | undefined;
  private readonly map: Mapper | undefined;
  private plain: readonly unknown[] = NONE;
  private children: Children | undefined = undefined;
  readonly index: number = 0;
  readonly ticket: number = 0;
  slot = -1;
  state: Child["state"] = "quiet";
  entry: unknown = undefined;

  constructor(parent?: Branch, map?: Mapper) {
    this.parent = parent;
    this.strategy = parent?.strategy;
    this.map = map;
    if (!parent) return;
    const siblings = (parent.children ??= new Children());
    this.index = siblings.drained + parent.plain.length;
    this.ticket = ++siblings.created;
  }

  /** The number of entries. It runs no mapper. */
  get size(): number {
    return this.plain.length + (this.children?.count ?? 0);
  }

  get closed(): boolean {
    return this.state === "closed";
  }

  get attached(): boolean {
    return this.slot >= 0;
  }

  /** Whether its parent is a root. */
  get topLevel(): boolean {
    return !!this.parent && !this.parent.parent;
  }

  // Writing

  push(error: unknown): void {
    needOneError(arguments.length);
    this.add(error);
  }

  subwriter<S>(map: (errors: ErrorList<S>) => unknown): Branch {
    needFunction(map, "map");
    if (this.closed) throw new ConsumedError();
    return new Branch(this, map);
  }

  sublist<S>(map: (errors: ErrorList<S>) => unknown): Sublist<S> {
    const child = this.subwriter(map);
    child.strategy = this.strategy?.forSublist?.(child) ?? this.strategy;
    return Branch.sublistOf(child);
  }

  /** Takes over `entries` as the first ones. */
  startWith(entries: readonly unknown[]): this {
    this.plain = entries;
    if (entries.length) this.markStale();
    return this;
  }

  add(error: unknown, returning = false): void {
    if (this.state !== "stale" && !returning && !this.writable()) throw refusal(error);
    if (this.strategy && !this.strategy.enter(error, returning)) return;
    this.plain = appended(this.plain, error);
    this.markStale();
  }

  /** Whether neither this branch nor an ancestor is closed. */
  writable(): boolean {
    let branch: Branch | undefined = this;
    while (branch?.state === "quiet") branch = branch.parent;
    return !branch?.closed;
  }

  /** Closes the branch and gives its entry to its parent. */
  finish(): void {
    if (this.attached && !this.closed) {
      const failures = this.mapDescendants();
      const failure = this.close(this.runMapper());
      raise(failure ? [...failures, failure] : failures);
    } else this.state = "closed";
  }

  [dispose](): void {
    finishOnLeaving(this);
  }

  // Reading

  /** A subwriter cannot be read, not even by a logger that finds it in some context object. */
  toJSON(): object {
    return {};
  }

  [INSPECT](): string {
    return "Subwriter";
  }

  /**
   * The entries in order, in an array that is not the caller's to change. If a mapper throws, so
   * does this; but a `lenient` read shows that child's errors and leaves it open.
   */
  read(lenient?: boolean): readonly unknown[] {
    const failures = this.mapDescendants(lenient);
    if (!lenient) raise(failures);
    const entries = this.merged();
    for (const { branch } of failures) branch.markStale();
    return entries;
  }

  /** `read().at(index)`, without building the array. */
  entryAt(index: number): unknown {
    raise(this.mapDescendants());
    const whole = Math.trunc(index) || 0;
    const position = whole < 0 ? whole + this.size : whole;
    return this.children ? this.children.entryAt(position, this.plain) : this.plain[position];
  }

  /** The errors at every depth, as they are before any mapper that is still to run. */
  *unmapped(): Iterable<unknown> {
    const branches: Branch[] = [this];
    for (const { plain, children } of branches) {
      yield* plain;
      for (const child of children?.inOrder() ?? NONE) {
        if (child instanceof Branch) branches.push(child);
        else yield child.entry;
      }
    }
  }

  // Changing what was written

  takeAll(): unknown[] {
    if (!this.writable()) throw new ConsumedError();
    const entries = this.read().slice();
    this.clear();
    return entries;
  }

  /** Forgets every error at any depth. Children stay open. */
  clear(): void {
    if (!this.size) return;
    this.markStale();
    this.empty();
    this.prune();
  }

  rewrite(change: (entry: unknown) => unknown): void {
    if (!this.writable()) throw new ConsumedError();
    raise(this.mapDescendants());
    const children = (this.children ??= new Children());
    for (const child of children.inOrder()) {
      children.replace(child);
      if (child instanceof Branch) child.restart();
    }
    const count = (this.plain = [...this.plain]).length;
    let next = 0;
    const rewriteUntil = (end: number) => {
      for (; next < Math.min(end, this.plain.length); next++) {
        const entry = change(this.plain[next]);
        // `change` may itself have drained the list.
        if (next < this.plain.length) (this.plain as unknown[])[next] = entry;
      }
    };
    try {
      for (const child of [...children.inOrder()]) {
        rewriteUntil(children.plainBefore(child));
        child.entry = change(child.entry);
      }
      rewriteUntil(count);
    } finally {
      if (this.size) this.markStale();
    }
  }

  /** Pushes the errors that `take` removes, and takes back those that `to` refuses. */
  sendTo(to: ErrorCollector<never>, source: object, take: () => readonly unknown[]): void {
    needCollector(to, "to", source);
    pushAll(to, take() as readonly never[], (unsent) => {
      if (this.closed) this.restart();
      for (const error of unsent) this.add(error, true);
    });
  }

  /** Puts a branch that is not in a parent's slots under `parent`, or under none. */
  moveTo(parent: Branch | undefined): void {
    this.reopen().parent = parent;
    if (this.size) this.markStale();
  }

  /** Takes this branch out of its parent's slots. */
  detach(): void {
    if (this.attached) this.parent?.children!.remove(this);
    this.slot = -1;
  }

  // Keeping the invariants

  /** Marks this branch and its ancestors as stale, attaching each. */
  private markStale(): void {
    for (let branch: Branch | undefined = this; branch?.state === "quiet"; branch = branch.parent) {
      const siblings = branch.parent?.children;
      branch.state = "stale";
      if (!siblings) branch.slot = 0;
      else if (branch.attached) siblings.noteStale(branch);
      else siblings.add(branch);
    }
  }

  /** Detaches this branch and then each ancestor, for as long as they are empty. */
  private prune(): void {
    let branch: Branch | undefined = this;
    for (; branch?.attached && !branch.size; branch = branch.parent) {
      branch.state = "quiet";
      branch.detach();
      branch.strategy?.leave?.(branch, false);
    }
  }

  /** Leaves this branch and its descendants empty, and the descendants open and detached. */
  private empty(): void {
    const branches: Branch[] = [this];
    for (const branch of branches) {
      const { children } = branch;
      if (children) {
        for (const child of children.inOrder()) {
          if (child instanceof Branch) branches.push(child.reopen());
        }
        children.drained += branch.plain.length;
        children.clear();
      }
      branch.plain = NONE;
    }
  }

  /** Makes a branch that its parent has let go of as good as new. */
  private restart(): void {
    this.reopen().empty();
  }

  private reopen(): this {
    this.slot = -1;
    this.state = "quiet";
    this.entry = undefined;
    return this;
  }

  /** Gives the entry to the parent, unless `failure` says that there is none. */
  private close(failure?: BranchFailure): BranchFailure | undefined {
    const { parent } = this;
    this.state = "closed";
    if (!this.attached) return failure;
    try {
      this.strategy?.leave?.(this, !failure);
    } catch (cause) {
      failure = { branch: this, errors: [this.entry], cause };
    }
    if (this.attached && parent && !failure) parent.keepEntryOf(this);
    else this.detach();
    parent?.prune();
    return failure;
  }

  /** The entry of a child that comes last can be a plain one. Any other must keep its place. */
  private keepEntryOf(child: Branch): void {
    const children = this.children!;
    if (child.ticket === children.created && child.index === children.drained + this.plain.length) {
      children.remove(child);
      this.plain = appended(this.plain, child.entry);
    } else children.replace(child);
    child.slot = -1;
  }

  // Mapping

  /** Brings every descendant's entry up to date, innermost first and in order of creation. */
  private mapDescendants(lenient?: boolean): readonly BranchFailure[] {
    if (!this.children?.count) return NONE;
    const failures = [];
    const above: Branch[] = [];
    this.children.inOrder();
    for (let branch: Branch | undefined = this; branch;) {
      // Asked anew after each mapper, since a mapper may itself write.
      const stale = branch.children?.firstStale() as Branch | undefined;
      if (stale) {
        above.push(branch);
        stale.children?.inOrder();
        branch = stale;
        continue;
      }
      const failure = above.length ? branch.runMapper() : undefined;
      if (failure) {
        failures.push(failure);
        if (lenient) branch.entry = entryFor(failure);
        else branch.close(failure);
      }
      branch = above.pop();
    }
    return failures;
  }

  /** Makes the entry if it is stale. The children's entries must be up to date. */
  private runMapper(): BranchFailure | undefined {
    const { map } = this;
    if (!map || this.state !== "stale") return;
    const errors = this.merged();
    let failure;
    // Meanwhile the mapper cannot write here, and if it reads the parent it finds the bare list.
    this.state = "closed";
    this.entry = Branch.listOf(shared(errors));
    try {
      this.entry = map(this.entry as never);
    } catch (cause) {
      failure = { branch: this, errors, cause };
    }
    this.state = "quiet";
    if (this.attached) this.parent?.markStale();
    return failure;
  }

  private merged(): readonly unknown[] {
    return this.children?.count ? this.children.mergedWith(this.plain) : this.plain;
  }
}

const entryFor = ({ errors, cause }: Failure) => ({
  label: "mapper threw " + lineOf(cause),
  errors: Branch.listOf(shared(errors)),
});
