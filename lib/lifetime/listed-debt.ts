import { UNHANDLED } from "./leak-report.js";
import { Debt } from "./ledger.js";

/** A debt of errors that are all known from the start, and are paid in order. */
export class ListedDebt extends Debt {
  private paid = 0;

  constructor(
    owner: object,
    private errors: readonly unknown[],
    private readonly reason = UNHANDLED,
  ) {
    super(owner);
    if (errors.length) this.open();
  }

  /** How many errors are not yet paid. */
  get left(): number {
    return this.errors.length - this.paid;
  }

  override get why(): string {
    return this.reason;
  }

  owes(): boolean {
    return this.left > 0;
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

  payNext(): unknown {
    const error = this.errors[this.paid++];
    if (!this.left) this.clear();
    return error;
  }
}
