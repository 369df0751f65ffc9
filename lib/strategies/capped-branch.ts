import { Branch, type Mapper } from "../tree/branch.js";

/** What a capped list and all its children share. */
export interface Budget {
  left: number;
  /** The list, which counts what is dropped. */
  list: { dropped: number };
}

/** Charges one push, and tells whether it is kept. */
function spend(budget: Budget): boolean {
  const kept = budget.left > 0;
  if (kept) budget.left--;
  else budget.list.dropped++;
  return kept;
}

/** A capped list or one of its subwriters: each push is charged. */
export class CappedBranch extends Branch {
  budget!: Budget;

  override spawn(
    map: Mapper | undefined,
    index: number,
    ticket: number,
    keepsAll?: boolean,
  ): Branch {
    return keepsAll
      ? Object.assign(new KeepingBranch([], this, map, index, ticket), { home: this })
      : Object.assign(new CappedBranch([], this, map, index, ticket), { budget: this.budget });
  }

  override push(error: unknown): void {
    this.checkWritable({ cause: error });
    if (spend(this.budget)) super.push(error);
  }
}

/** A sublist under a cap, or a child of one. It keeps every error. */
class KeepingBranch extends Branch {
  /** The parent of the outermost sublist. */
  home!: CappedBranch;
  #charged = false;

  override spawn(map: Mapper | undefined, index: number, ticket: number): Branch {
    return Object.assign(new KeepingBranch([], this, map, index, ticket), { home: this.home });
  }

  override push(error: unknown): void {
    // A dropped sublist is cut off from its ancestors, which may have closed since.
    this.home.checkWritable({ cause: error });
    super.push(error);
  }

  /** The outermost sublist is charged as one push. Past the limit the list does not hold it. */
  protected override attach(): void {
    this.#charged = this.parent === this.home;
    if (this.#charged && !spend(this.home.budget)) this.parent = new Branch([]);
    super.attach();
  }

  /** A sublist that is drained never reaches the list, so its charge is returned. */
  protected override detach(): void {
    super.detach();
    if (!this.#charged || this.length) return;
    const { home } = this;
    if (this.parent === home) home.budget.left++;
    else home.budget.list.dropped--;
    this.parent = home;
  }
}
