import { unseen } from "./given-up.js";
import { type Origin, UNHANDLED } from "./leak-report.js";
import { Debt } from "./ledger.js";

/** A debt of errors that are all known from the start, and can be taken in order. */
export class ListedDebt extends Debt {
  private taken = 0;

  constructor(
    owner: object,
    private errors: readonly unknown[],
    private readonly from = UNHANDLED,
  ) {
    super(owner);
    if (errors.length) this.open();
  }

  /** How many errors are not yet taken. */
  get left(): number {
    return this.errors.length - this.taken;
  }

  override get origin(): Origin {
    return this.from;
  }

  /** The errors in a note are shown with their exception, and catching that is no fault. */
  owes(): boolean {
    return this.left > 0 && this.from.reason !== "carried";
  }

  held(): unknown[] {
    return this.errors.slice(this.taken);
  }

  /** Marks all that is left as read. */
  clear(): void {
    this.errors = [];
    this.taken = 0;
    this.settle();
  }

  markRead(seen: readonly unknown[]): void {
    this.errors = unseen({ errors: this.errors, seen });
    if (!this.left) this.clear();
  }

  takeNext(): unknown {
    const error = this.errors[this.taken++];
    if (!this.left) this.clear();
    return error;
  }
}
