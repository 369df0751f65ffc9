import { Debt } from "../leaks/ledger.js";
import { now } from "../notes/note.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";
import { Branch, type Ending, newRoot, type Strategy } from "../tree/branch.js";
import { NONE, shareable } from "../tree/entries.js";
import { entriesOf, entriesToShow, finish } from "../tree/mapping.js";

/** The errors in a sentinel's tree, as a debt and as that tree's strategy. A sink builds on it. */
export class SentinelDebt extends Debt implements Strategy {
  readonly root: Branch = newRoot(this);
  readonly started = now();
  /** The entries that the program last looked at. */
  seen: readonly unknown[] | undefined = undefined;

  /** Takes over `errors`. */
  constructor(owner: object, errors?: readonly unknown[]) {
    super(owner);
    if (!errors?.length) return;
    this.root.startWith(errors);
    this.open();
  }

  enter(error: unknown): boolean {
    if (this.root.attached) this.grow(error);
    else this.open();
    return true;
  }

  leave(branch: Branch, _ending: Ending): void {
    if (!branch.parent) this.settle();
  }

  owes(): boolean {
    return !this.root.closed;
  }

  held(): readonly unknown[] {
    return entriesToShow(this.root);
  }

  /** A mapper that ran now might see other values than it will when its child is finished. */
  override *heldSoFar(): Iterable<unknown> {
    const branches = [this.root];
    for (const { plain, children } of branches) {
      yield* plain;
      for (const child of children?.inOrder() ?? NONE) {
        if (child instanceof Branch) branches.push(child);
        else yield child.entry;
      }
    }
  }

  clear(): void {
    this.root.clear();
  }

  /** Closes the root and gives its entries. If a mapper throws, the root stays open. */
  take(): readonly unknown[] {
    const errors = shareable(entriesOf(this.root));
    finish(this.root);
    return errors;
  }

  /** Like `take`, but closes in any case, and returns what a mapper made it throw. */
  forceTake(): [readonly unknown[], UnhandledErrorsError?] {
    try {
      return [this.take()];
    } catch (failure) {
      return [this.take(), failure as UnhandledErrorsError];
    }
  }
}
