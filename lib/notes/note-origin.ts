import type { NoteHistory } from "../base/realm.js";
import { guarded, isError } from "../base/values.js";
import type { LeakReason, Origin } from "../leaks/leak-report.js";
import { unobserved } from "../leaks/leaving.js";
import { clip } from "../printing/escape.js";
import { lineOf } from "../printing/line.js";

/**
 * How one part of a note would leak, which depends on what happens to its exception. The ledger holds
 * this, so it must refer to neither the exception nor the errors.
 */
export class NoteOrigin implements Origin {
  /** Whether `splitThrown` or `format` has given the program any of the errors. */
  readAsData = false;
  /** Whether a later scope has taken the part out of the note. */
  removed = false;
  private readonly quoted: string;

  constructor(
    exception: object,
    private readonly usualReason: LeakReason,
    private readonly thrownAt: number,
    private readonly history: NoteHistory,
  ) {
    this.quoted = unobserved(() => quote(exception));
  }

  get wasRead(): boolean {
    return this.readAsData || this.history.stackReadAt >= this.thrownAt;
  }

  /** A program may discard an exception. If the library does, errors that nobody read are lost. */
  private get isLost(): boolean {
    const discarded = this.removed || this.history.discardedAt >= this.thrownAt;
    return discarded && !this.wasRead && this.usualReason === "carried";
  }

  get reason(): LeakReason {
    return this.isLost ? "unhandled" : this.usualReason;
  }

  get why(): string {
    const { quoted } = this;
    if (!this.isLost) return `read them with splitThrown or format where you catch ${quoted}`;
    return this.removed
      ? `${quoted} was thrown again before they were read; log it with format, or wrap it in a new Error`
      : `attempt caught ${quoted}; keep it in what toError returns`;
  }
}

export const primitiveOrigin = (thrown: unknown, reason: LeakReason): Origin => ({
  reason,
  why: `throw an Error in place of ${quote(thrown)}, so that they can go with it`,
});

/** It does not look at an error's `errors`, which would count as reading those of a disposal. */
function quote(thrown: unknown): string {
  const heading = guarded(() => isError(thrown) && `${thrown.name}: ${thrown.message}`);
  const [line] = (heading || lineOf(thrown)).split("\n", 1);
  return `"${clip(line!, 300)}"`;
}
