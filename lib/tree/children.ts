/** An open child that holds errors, or the stand-in for an entry that one left behind. */
export interface Child {
  /** How many plain entries its parent had ever taken when it was created. */
  readonly index: number;
  /** Its number among its siblings, in order of creation. */
  readonly ticket: number;
  /** Where its parent keeps it, or -1. */
  slot: number;
  state: "quiet" | "stale" | "closed";
  entry: unknown;
}

/** What a parent knows of its children: those that hold errors, and where they stand. */
export class Children {
  /** How many children were ever created. */
  created = 0;
  /** How many plain entries the parent has given up, so that an `index` outlasts a drain. */
  drained = 0;
  /** How many slots are filled. */
  count = 0;
  private slots: (Child | undefined)[] = [];
  /** The slots before this one are filled, and in order. */
  private ordered = 0;
  /** No slot before this one is stale. */
  private mapped = 0;

  add(child: Child): void {
    const { slots, ordered } = this;
    const inOrder =
      ordered === slots.length && (!ordered || slots[ordered - 1]!.ticket <= child.ticket);
    if (inOrder) this.ordered++;
    child.slot = slots.push(child) - 1;
    this.count++;
  }

  remove({ slot }: Child): void {
    if (slot === this.slots.length - 1) this.slots.pop();
    else this.slots[slot] = undefined;
    this.count--;
    this.ordered = Math.min(this.ordered, slot);
    this.mapped = Math.min(this.mapped, slot);
    // Nobody reads a sink, so nothing else would close the gaps.
    if (this.slots.length > 2 * this.count) this.inOrder();
  }

  /** Leaves the child's entry in its place, and lets go of the child. */
  replace({ index, ticket, slot, entry }: Child): void {
    this.slots[slot] = { index, ticket, slot, state: "closed", entry };
  }

  clear(): void {
    this.slots = [];
    this.count = this.ordered = this.mapped = 0;
  }

  noteStale({ slot }: Child): void {
    this.mapped = Math.min(this.mapped, slot);
  }

  firstStale(): Child | undefined {
    for (; this.mapped < this.slots.length; this.mapped++) {
      const child = this.slots[this.mapped];
      if (child?.state === "stale") return child;
    }
  }

  /** The children in order of creation. It sorts only the end of the array that needs it. */
  inOrder(): readonly Child[] {
    const slots = this.slots as Child[];
    if (this.ordered === slots.length) return slots;
    const late = slots.splice(this.ordered).filter(Boolean);
    const first = late.reduce((least, { ticket }) => Math.min(least, ticket), Infinity);
    while (this.ordered && slots[this.ordered - 1]!.ticket > first) this.ordered--;
    this.mapped = Math.min(this.mapped, this.ordered);
    // The sort is stable, so a child's earlier entries stay before its open one.
    const tail = [...slots.splice(this.ordered), ...late].sort((a, b) => a.ticket - b.ticket);
    for (const child of tail) child.slot = slots.push(child) - 1;
    this.ordered = slots.length;
    return slots;
  }

  /** How many of the parent's plain entries stand before `child`. */
  plainBefore(child: Child): number {
    return Math.max(child.index - this.drained, 0);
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
