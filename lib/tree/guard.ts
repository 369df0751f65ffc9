import type { Debtor } from "../base/realm.js";
import { announce, release, settle, watch } from "../lifetime/leaks.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";
import type { Branch, Strategy } from "./branch.js";
import { shared } from "./entries.js";
import { newRoot } from "./error-list.js";

/** The strategy of a sentinel or sink: errors that are left in its tree are reported as a leak. */
export class Guard implements Strategy, Debtor {
  readonly root: Branch = newRoot(this);
  owner: object | undefined;

  /** Takes over `errors`. */
  constructor(owner: object, errors?: readonly unknown[]) {
    this.owner = owner;
    announce(this);
    if (errors?.length) {
      this.enter();
      this.root.startWith(errors);
    }
  }

  enter(): boolean {
    if (!this.root.attached) watch(this);
    return true;
  }

  leave(branch: Branch, _finished: boolean): void {
    if (!branch.parent) release(this);
  }

  owes(): boolean {
    return !this.root.closed;
  }

  held(): readonly unknown[] {
    return this.root.read(true);
  }

  clear(): void {
    this.root.clear();
  }

  /** Closes the root and gives its entries. If a mapper throws, the root stays open. */
  take(): readonly unknown[] {
    const errors = shared(this.root.read());
    this.root.finish();
    if (!this.owner) settle(this);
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
