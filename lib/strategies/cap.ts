import { refusal } from "../lifetime/late.js";
import type { Branch, Strategy } from "../tree/branch.js";
import type { Budget, Charge } from "./budget.js";

const newCharge = (): Charge => ({ kept: false, kinds: [] });

/** The strategy of a capped list and its subwriters: each push is a charge of its own. */
export class Cap implements Strategy {
  constructor(private readonly budget: Budget) {}

  enter(error: unknown, returning: boolean): boolean {
    if (returning) return true;
    const charge = newCharge();
    this.budget.add(error, charge);
    return charge.kept;
  }

  forSublist(sublist: Branch): Strategy {
    return new SublistCap(this.budget, sublist);
  }
}

/** A sublist keeps every error, and is one charge. While that is not kept, it is cut off. */
class SublistCap implements Strategy {
  private readonly home: Branch;
  private charge = newCharge();

  constructor(
    private readonly budget: Budget,
    private readonly sublist: Branch,
  ) {
    this.home = sublist.parent!;
  }

  enter(error: unknown, returning: boolean): boolean {
    const { sublist, home } = this;
    const cutOff = !sublist.parent;
    // Its own walk cannot tell whether its former ancestors have closed since.
    if (cutOff && !returning && !home.writable()) throw refusal(error);
    if (!sublist.attached) this.charge = newCharge();
    this.budget.add(error, this.charge);
    if (this.charge.kept === cutOff) sublist.moveTo(cutOff ? home : undefined);
    return true;
  }

  /** A sublist that is drained never reaches the list, so its charge is returned. */
  leave(_branch: Branch, finished: boolean): void {
    if (finished || this.sublist.attached) return;
    this.budget.refund(this.charge);
    this.sublist.moveTo(this.home);
  }
}
