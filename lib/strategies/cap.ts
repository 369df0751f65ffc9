import { refusal } from "../lifetime/carried.js";
import type { Branch, Strategy } from "../tree/branch.js";

/** The strategy of a capped list and its subwriters: each push is charged. */
export class Cap implements Strategy {
  constructor(
    private left: number,
    private readonly list: { dropped: number },
  ) {}

  enter(_error: unknown, _branch: Branch, returning: boolean): boolean {
    return returning || this.charge();
  }

  forSublist(sublist: Branch): Strategy {
    return new SublistCap(this, sublist);
  }

  /** Charges one push, and tells whether it is kept. */
  charge(): boolean {
    const kept = this.left > 0;
    if (kept) this.left--;
    else this.list.dropped++;
    return kept;
  }

  refund(kept: boolean): void {
    if (kept) this.left++;
    else this.list.dropped--;
  }
}

/** A sublist keeps every error and is charged as one push. Past the limit it is cut off. */
class SublistCap implements Strategy {
  private readonly home: Branch;

  constructor(
    private readonly cap: Cap,
    private readonly sublist: Branch,
  ) {
    this.home = sublist.parent!;
  }

  enter(error: unknown, _branch: Branch, returning: boolean): boolean {
    const { sublist } = this;
    // The ancestors of one that was cut off may have closed since.
    if (!sublist.parent && !returning && !this.home.writable()) {
      throw refusal(error);
    }
    if (!sublist.attached && !this.cap.charge()) sublist.moveTo(undefined);
    return true;
  }

  /** A sublist that is drained never reaches the list, so its charge is returned. */
  leave(_branch: Branch, finished: boolean): void {
    const { sublist } = this;
    if (finished || sublist.attached) return;
    this.cap.refund(!!sublist.parent);
    sublist.parent = this.home;
  }
}
