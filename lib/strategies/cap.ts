import { addCount } from "../base/counts.js";
import { refusal } from "../leaks/late.js";
import type { Arrival, Branch, Ending, Strategy } from "../tree/branch.js";
import type { Budget, Push } from "./budget.js";

/** The strategy of a capped list and its subwriters: each push is kept or dropped by itself. */
export class Cap implements Strategy {
  constructor(private readonly budget: Budget) {}

  enter(error: unknown, arrival: Arrival): boolean {
    if (arrival === "returning") return true;
    const push = this.budget.see(error);
    this.budget.record(push);
    return push.kept;
  }

  forSublist(sublist: Branch): Strategy {
    return new SublistCap(this.budget, sublist);
  }
}

/**
 * The strategy of a sublist under a cap. A sublist can be read, so it keeps every error. What the cap
 * decides is whether the list gets its entry: the outermost sublist, with all that is inside it, is
 * one push. While that push is dropped, the sublist is *cut off*: it has no parent to give an entry to.
 */
class SublistCap implements Strategy, Push {
  /** How many errors of each kind it holds at any depth, so that a drain can take them out again. */
  readonly errors = new Map<unknown, number>();
  kept = false;
  /** The parent that the sublist was made under. */
  private readonly parent: Branch;
  private readonly outermost: SublistCap;

  constructor(
    private readonly budget: Budget,
    private readonly sublist: Branch,
    private readonly outer?: SublistCap,
  ) {
    this.parent = sublist.parent!;
    this.outermost = outer?.outermost ?? this;
  }

  forSublist(sublist: Branch): Strategy {
    return new SublistCap(this.budget, sublist, this);
  }

  enter(error: unknown, arrival: Arrival): boolean {
    const { budget, outermost } = this;
    const isCutOff = !outermost.sublist.parent;
    // The usual check walks up through the parents, which this sublist lacks while it is cut off.
    if (isCutOff && arrival === "new" && !outermost.parent.writable()) throw refusal(error);
    const { errors, kept } = budget.see(error);

    // If the outermost one holds errors, this one joins their push, which is recorded anew below.
    // If it holds none, this starts a new push, and room that an earlier one had does not count.
    if (outermost.sublist.attached) budget.unrecord(outermost);
    else outermost.kept = false;
    for (const cap of this.withOuter()) {
      // What it held before has gone to an ancestor that was drained or updated.
      if (!cap.sublist.attached) cap.errors.clear();
      for (const [kind, count] of errors) addCount(cap.errors, kind, count);
    }
    outermost.kept ||= kept;
    budget.record(outermost);

    if (outermost.kept && isCutOff) outermost.reattach();
    if (!outermost.kept && !isCutOff) outermost.cutOff();
    return true;
  }

  /** What is drained from a sublist never reaches the list, so it is no longer counted. */
  leave(_branch: Branch, ending: Ending): void {
    if (ending === "mapped" || this.sublist.attached) return;
    const { budget, outermost } = this;
    const drained = [...this.errors];
    budget.unrecord(outermost);
    budget.forget(drained);
    for (const cap of this.withOuter()) {
      for (const [kind, count] of drained) addCount(cap.errors, kind, -count);
    }
    // An empty outermost one is no push at all, and its next error gets a new decision.
    if (this === outermost) this.reattach();
    else budget.record(outermost);
  }

  private cutOff(): void {
    this.sublist.moveTo(undefined);
  }

  private reattach(): void {
    this.sublist.moveTo(this.parent);
  }

  /** This one, and then those of the sublists around it. */
  private withOuter(): SublistCap[] {
    const caps: SublistCap[] = [this];
    // The loop visits what is added meanwhile.
    for (const { outer } of caps) if (outer) caps.push(outer);
    return caps;
  }
}
