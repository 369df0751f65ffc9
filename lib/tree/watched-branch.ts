import type { Debtor } from "../base/realm.js";
import { announce, release, settle, watch } from "../lifetime/leaks.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";
import { Branch } from "./branch.js";

/** The root of a sentinel or sink: errors left in it are reported as a leak. */
export class WatchedBranch extends Branch implements Debtor {
  owner: object | undefined;

  /** Takes over the array `errors`. */
  constructor(owner: object, errors: unknown[] = []) {
    super(errors);
    this.owner = owner;
    announce(this);
    // Pushing one of them is what marks the branch as holding errors.
    if (errors.length) this.push(errors.pop());
  }

  owes(): boolean {
    return !this.closed;
  }

  held(): unknown[] {
    return this.read(true);
  }

  /** Closes the branch and gives its entries. If a mapper throws, the branch stays open. */
  take(): unknown[] {
    const errors = this.read().slice();
    this.finish();
    if (!this.owner) settle(this);
    return errors;
  }

  /** Like `take`, but closes in any case, and returns what a mapper made it throw. */
  forceTake(): [unknown[], UnhandledErrorsError?] {
    try {
      return [this.take()];
    } catch (failure) {
      return [this.take(), failure as UnhandledErrorsError];
    }
  }

  protected override attach(): void {
    super.attach();
    watch(this);
  }

  protected override detach(): void {
    super.detach();
    release(this);
  }
}
