// A carried note is no bug, so only an `onLeak` handler wants to hear of it. And the ledger learns of no
// collection until a program yields to the event loop, which a loop may never do. So while there is no
// handler, all but the newest carried notes are *set aside*: they leave the ledger, and enter it again
// if they come to be lost. The newest stay for a handler that is set just after a catch.

import { realm } from "../base/realm.js";
import type { Origin } from "../leaks/leak-report.js";
import { ListedDebt } from "../leaks/listed-debt.js";

// Fewer than the ledger holds whole, since it cannot let go of an older debt until the event loop turns.
const KEPT_WITHOUT_HANDLER = 100;

/** The open debts that were made while there was no handler, oldest first. */
const newest = new Set<NoteDebt>();

/** The errors in one part of a note. The part is the owner, since it goes when the exception goes. */
export class NoteDebt extends ListedDebt {
  override readonly token = this;
  private isSetAside = false;

  constructor(part: object, errors: readonly unknown[], origin: Origin) {
    super(part, errors, origin);
    if (!this.left || realm.leakHandlers.size) return;
    if (newest.add(this).size <= KEPT_WITHOUT_HANDLER) return;
    const [oldest] = newest;
    oldest!.makeRoom();
  }

  override settle(): void {
    super.settle();
    this.withdraw();
    newest.delete(this);
  }

  /** Enters the ledger again, if it was set aside and is now a leak that warns. */
  reopen(part: object): void {
    if (!this.isSetAside || !this.owes()) return;
    this.isSetAside = false;
    this.owner = part;
    this.open();
  }

  private makeRoom(): void {
    this.isSetAside = !this.owes();
    if (this.isSetAside) this.settle();
    else newest.delete(this);
  }
}
