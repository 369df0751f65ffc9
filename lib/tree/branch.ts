// The open tree: the one mechanism behind lists, children, sentinels and strategies.
//
// A *branch* is a node of it, and a *root* is one without a parent. Its *plain* entries are the
// errors pushed to it. A child adds one more *entry* to its parent: what its mapper makes of its own
// entries. A branch is in one of four states:
//
//   quiet    it is empty, or its entry is up to date
//   stale    it has changed since its mapper last ran
//   mapping  its mapper is running, and must not write to it
//   closed   it is finished
//
// 1. A parent knows a child only while the child holds errors. The child is then *attached*.
// 2. A stale branch is attached, and its ancestors are stale. So a write to it checks nothing, and a
//    write to a quiet one walks up only as far as the first branch that is not quiet.
// 3. Finishing leaves all descendants quiet. So their next write meets the closed branch on its walk.
//
// This file keeps those invariants. children.ts keeps the order, mapping.ts runs the mappers,
// editing.ts drains and rewrites, and child-writer.ts makes a child's branch when it needs one.
//
// No member is `#private` and no branch is compared by identity, since a proxy would break both.

import { refusal } from "../leaks/late.js";
import { type Child, type Children, NO_SLOT } from "./children.js";
import { appended, NONE } from "./entries.js";

export type Mapper = (errors: never) => unknown;

export type Arrival = "new" | "returning";

/** A branch leaves no entry if it is empty, or its mapper threw. */
export type Ending = "mapped" | "no entry";

/** A tree differs from a plain list at two points, `enter` and `leave`. Children inherit this. */
export interface Strategy {
  /** An error comes to a branch; says whether to keep it. A returning one is kept in any case. */
  enter(error: unknown, arrival: Arrival): boolean;
  /** An attached branch is finished, or has lost its errors. Detach it to take its entry. */
  leave?(branch: Branch, ending: Ending): void;
  /** A strategy for the tree under a new sublist, if that needs its own. */
  forSublist?(sublist: Branch): Strategy;
}

export class Branch implements Child {
  strategy: Strategy | undefined;
  plain: readonly unknown[] = NONE;
  children: Children | undefined = undefined;
  slot = NO_SLOT;
  state: Child["state"] = "quiet";
  entry: unknown = undefined;

  constructor(
    public parent?: Branch,
    readonly map?: Mapper,
    readonly plainAtCreation = 0,
    readonly creationOrder = 0,
  ) {
    this.strategy = parent?.strategy;
  }

  /** The number of entries. It runs no mapper. */
  get size(): number {
    return this.plain.length + (this.children?.count ?? 0);
  }

  get closed(): boolean {
    return this.state === "closed";
  }

  /** Whether it refuses writes, for good or while its mapper runs. */
  get locked(): boolean {
    return this.state === "closed" || this.state === "mapping";
  }

  /** Whether it holds errors, and so has a slot. A root has no parent, and takes a slot in name only. */
  get attached(): boolean {
    return this.slot !== NO_SLOT;
  }

  /** Whether its parent is a root. */
  get topLevel(): boolean {
    return !!this.parent && !this.parent.parent;
  }

  /** Whether neither this branch nor an ancestor is locked. */
  writable(): boolean {
    let branch: Branch | undefined = this;
    while (branch?.state === "quiet") branch = branch.parent;
    return !branch?.locked;
  }

  /** Takes over `entries` as the first ones. */
  startWith(entries: readonly unknown[]): this {
    this.plain = entries;
    if (entries.length) this.markStale();
    return this;
  }

  add(error: unknown): void {
    if (this.state !== "stale" && !this.writable()) throw refusal(error);
    if (!this.strategy || this.strategy.enter(error, "new")) this.append(error);
  }

  /** Takes back an error that was here before, which is never late. */
  putBack(error: unknown): void {
    this.strategy?.enter(error, "returning");
    this.append(error);
  }

  /** Marks this branch and its ancestors as stale, attaching each. */
  markStale(): void {
    for (let branch: Branch | undefined = this; branch?.state === "quiet"; branch = branch.parent) {
      const siblings = branch.parent?.children;
      branch.state = "stale";
      if (!siblings) branch.slot = 0;
      else if (branch.attached) siblings.noteStale(branch);
      else siblings.add(branch);
    }
  }

  /** Closes the branch. If it is `"mapped"`, its entry goes to the strategy or else the parent. */
  close(ending: Ending): void {
    const { parent } = this;
    this.state = "closed";
    if (!this.attached) return;
    try {
      this.strategy?.leave?.(this, ending);
      if (ending === "mapped" && this.attached) parent?.keepEntryOf(this);
    } finally {
      this.detach();
      parent?.prune();
    }
  }

  /** Takes this branch out of its parent's slots. */
  detach(): void {
    if (this.attached) this.parent?.children!.remove(this);
    this.slot = NO_SLOT;
  }

  /** Puts a branch that is not in a parent's slots under `parent`, or under none. */
  moveTo(parent: Branch | undefined): void {
    this.reopen().parent = parent;
    if (this.size) this.markStale();
  }

  /** Forgets every error at any depth. Children stay open. */
  clear(): void {
    if (!this.size) return;
    this.markStale();
    this.empty();
    this.prune();
  }

  /** Makes a branch that its parent has let go of as good as new. */
  restart(): void {
    this.reopen().empty();
  }

  private append(error: unknown): void {
    this.plain = appended(this.plain, error);
    this.markStale();
  }

  /** The entry of a child that comes last can be a plain one. Any other must keep its place. */
  private keepEntryOf(child: Branch): void {
    const children = this.children!;
    const isNewestChild = child.creationOrder === children.created;
    const noPushSince = child.plainAtCreation === children.drained + this.plain.length;
    if (isNewestChild && noPushSince) {
      children.remove(child);
      this.plain = appended(this.plain, child.entry);
    } else children.replace(child);
    child.slot = NO_SLOT;
  }

  /** Detaches this branch and then each ancestor, for as long as they are empty. */
  private prune(): void {
    let branch: Branch | undefined = this;
    for (; branch?.attached && !branch.size; branch = branch.parent) {
      branch.state = "quiet";
      branch.detach();
      branch.strategy?.leave?.(branch, "no entry");
    }
  }

  /** Leaves this branch and its descendants empty, and the descendants open and detached. */
  private empty(): void {
    const branches: Branch[] = [this];
    // The loop visits what is added meanwhile.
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

  private reopen(): this {
    this.slot = NO_SLOT;
    this.state = "quiet";
    this.entry = undefined;
    return this;
  }
}

export function newRoot(strategy?: Strategy): Branch {
  const root = new Branch();
  root.strategy = strategy;
  return root;
}
