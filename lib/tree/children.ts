// A parent keeps its plain entries in one array and its children in another, and merges the two when
// it is read. A child takes a slot at its first error, so the slots may be out of order until then.
//
//   the program     push(a)   X = child   push(b)   Y = child   Z = child   Z.push   X.push
//
//   plain           [a, b]
//   slots           [Z, X]      Y is empty, so the parent does not know it
//   X               plainAtCreation 1, creationOrder 1
//   Z               plainAtCreation 2, creationOrder 3
//   merged          [a, X, b, Z]

/** An open child that holds errors, or the stand-in for an entry that one left behind. */
export interface Child {
  /** How many plain entries its parent had ever taken when it was created. */
  readonly plainAtCreation: number;
  /** Its number among its siblings, from 1. */
  readonly creationOrder: number;
  /** Where its parent keeps it, or `NO_SLOT`. */
  slot: number;
  /** branch.ts explains these. */
  state: "quiet" | "stale" | "mapping" | "closed";
  entry: unknown;
}

export const NO_SLOT = -1;

/** What a parent knows of its children: those that hold errors, and where they stand. */
export class Children {
  /** How many children were ever created. */
  created = 0;
  /** How many plain entries the parent has given up, so that `plainAtCreation` outlasts a drain. */
  drained = 0;
  /** How many slots are filled. */
  count = 0;
  /** A child that is removed leaves a gap, until the next sort. */
  private slots: (Child | undefined)[] = [];
  /** The slots before this one are filled, and in order of creation. */
  private sortedUpTo = 0;
  /** No child before this slot is stale. */
  private mappedUpTo = 0;

  add(child: Child): void {
    const { slots, sortedUpTo } = this;
    const followsLast = !sortedUpTo || slots[sortedUpTo - 1]!.creationOrder <= child.creationOrder;
    if (sortedUpTo === slots.length && followsLast) this.sortedUpTo++;
    child.slot = slots.push(child) - 1;
    this.count++;
  }

  remove({ slot }: Child): void {
    if (slot === this.slots.length - 1) this.slots.pop();
    else this.slots[slot] = undefined;
    this.count--;
    this.sortedUpTo = Math.min(this.sortedUpTo, slot);
    this.mappedUpTo = Math.min(this.mappedUpTo, slot);
    // Nobody reads a sink, so nothing else would close the gaps.
    if (this.slots.length > 2 * this.count) this.inOrder();
  }

  /** Leaves the child's entry in its place, and lets go of the child. */
  replace({ plainAtCreation, creationOrder, slot, entry }: Child): void {
    this.slots[slot] = { plainAtCreation, creationOrder, slot, state: "closed", entry };
  }

  clear(): void {
    this.slots = [];
    this.count = this.sortedUpTo = this.mappedUpTo = 0;
  }

  noteStale({ slot }: Child): void {
    this.mappedUpTo = Math.min(this.mappedUpTo, slot);
  }

  firstStale(): Child | undefined {
    for (; this.mappedUpTo < this.slots.length; this.mappedUpTo++) {
      const child = this.slots[this.mappedUpTo];
      if (child?.state === "stale") return child;
    }
  }

  /** The children in order of creation, without gaps. It sorts only the end that needs it. */
  inOrder(): readonly Child[] {
    const slots = this.slots as Child[];
    if (this.sortedUpTo === slots.length) return slots;
    const unsorted = slots.splice(this.sortedUpTo).filter(Boolean);
    // Sorted children that were created after the earliest of those have to move as well.
    const earliest = unsorted.reduce(
      (least, child) => Math.min(least, child.creationOrder),
      Infinity,
    );
    while (this.sortedUpTo && slots[this.sortedUpTo - 1]!.creationOrder > earliest) {
      this.sortedUpTo--;
    }
    this.mappedUpTo = Math.min(this.mappedUpTo, this.sortedUpTo);
    // The sort is stable, so a child's earlier entries stay before its open one.
    const moving = [...slots.splice(this.sortedUpTo), ...unsorted];
    moving.sort((a, b) => a.creationOrder - b.creationOrder);
    for (const child of moving) child.slot = slots.push(child) - 1;
    this.sortedUpTo = slots.length;
    return slots;
  }

  /** How many of the parent's plain entries stand before `child`. */
  plainBefore(child: Child): number {
    return Math.max(child.plainAtCreation - this.drained, 0);
  }

  /** The children's entries among the parent's `plain` ones. */
  mergedWith(plain: readonly unknown[]): unknown[] {
    const merged = new Array<unknown>(plain.length + this.count);
    let size = 0;
    let next = 0;
    for (const child of this.inOrder()) {
      for (const end = this.plainBefore(child); next < end;) merged[size++] = plain[next++];
      merged[size++] = child.entry;
    }
    while (next < plain.length) merged[size++] = plain[next++];
    return merged;
  }

  /** `mergedWith(plain)[position]`, by binary search. */
  entryAt(position: number, plain: readonly unknown[]): unknown {
    const children = this.inOrder();
    let low = 0;
    for (let high = children.length; low < high;) {
      const middle = (low + high) >> 1;
      const child = children[middle]!;
      const found = this.plainBefore(child) + middle;
      if (found === position) return child.entry;
      if (found < position) low = middle + 1;
      else high = middle;
    }
    return plain[position - low];
  }
}
