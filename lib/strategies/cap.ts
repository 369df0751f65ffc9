import { addCount } from "../base/counts.js";
import { refusal } from "../lifetime/late.js";
import type { Arrival, Branch, Ending, Strategy } from "../tree/branch.js";
import type { Budget, Charge } from "./budget.js";

/** The strategy of a capped list and its subwriters: each push is a charge of its own. */
export class Cap implements Strategy {
  constructor(private readonly budget: Budget) {}

  enter(error: unknown, arrival: Arrival): boolean {
    if (arrival === "returning") return true;
    const charge = this.budget.see(error);
    this.budget.file(charge, 1);
    return charge.kept;
  }

  forSublist(sublist: Branch): Strategy {
    return new SublistCap(this.budget, sublist);
  }
}

/**
 * A sublist keeps every error, and knows how many it holds, so that a drain can return them. The
 * outermost one is a single charge, and is cut off from its parent while that is not kept.
 */
class SublistCap implements Strategy, Charge {
  readonly errors = new Map<unknown, number>();
  kept = false;
  private readonly home: Branch;
  private readonly top: SublistCap;

  constructor(
    private readonly budget: Budget,
    private readonly sublist: Branch,
    private readonly outer?: SublistCap,
  ) {
    this.home = sublist.parent!;
    this.top = outer?.top ?? this;
  }

  forSublist(sublist: Branch): Strategy {
    return new SublistCap(this.budget, sublist, this);
  }

  enter(error: unknown, arrival: Arrival): boolean {
    const { budget, top } = this;
    const cutOff = !top.sublist.parent;
    // Its own walk cannot tell whether its former ancestors have closed since.
    if (cutOff && arrival === "new" && !top.home.writable()) throw refusal(error);
    const { errors, kept } = budget.see(error);
    if (top.sublist.attached) budget.file(top, -1);
    else top.kept = false;
    for (const { sublist, errors: held } of this.withOuter()) {
      // What it held before has gone to an ancestor that was drained or updated.
      if (!sublist.attached) held.clear();
      for (const [kind, count] of errors) addCount(held, kind, count);
    }
    top.kept ||= kept;
    budget.file(top, 1);
    if (top.kept === cutOff) top.sublist.moveTo(cutOff ? top.home : undefined);
    return true;
  }

  /** What is drained from a sublist never reaches the list, so it leaves the books. */
  leave(_branch: Branch, ending: Ending): void {
    if (ending === "mapped" || this.sublist.attached) return;
    const { budget, top } = this;
    const drained = [...this.errors];
    budget.file(top, -1);
    budget.forget(drained);
    for (const { errors: held } of this.withOuter()) {
      for (const [kind, count] of drained) addCount(held, kind, -count);
    }
    if (this === top) this.sublist.moveTo(this.home);
    else budget.file(top, 1);
  }

  private withOuter(): SublistCap[] {
    const caps: SublistCap[] = [this];
    for (const { outer } of caps) if (outer) caps.push(outer);
    return caps;
  }
}
