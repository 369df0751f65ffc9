import { unseen } from "./given-up.js";
import { type Origin, UNHANDLED } from "./leak-report.js";
import { Debt } from "./ledger.js";

/** A debt of errors that are all known from the start, and are paid in order. */
export class ListedDebt extends Debt {
  private paid = 0;

  constructor(
    owner: object,
    private errors: readonly unknown[],
    private readonly from = UNHANDLED,
  ) {
    super(owner);
    if (errors.length) this.open();
  }

  /** How many errors are not yet paid. */
  get left(): number {
    return this.errors.length - this.paid;
  }

  override get origin(): Origin {
    return this.from;
  }

  /** Carried errors are shown with their exception, and catching that is no fault. */
  owes(): boolean {
    return this.left > 0 && this.from.reason !== "carried";
  }

  held(): unknown[] {
    return this.errors.slice(this.paid);
  }

  /** Pays all that is left. */
  clear(): void {
    this.errors = [];
    this.paid = 0;
    this.settle();
  }

  markRead(seen: readonly unknown[]): void {
    this.errors = unseen({ errors: this.errors, seen });
    if (!this.left) this.clear();
  }

  payNext(): unknown {
    const error = this.errors[this.paid++];
    if (!this.left) this.clear();
    return error;
  }
}
