import { type Batch, realm } from "../base/realm.js";
import { isObject } from "../base/values.js";

/** The entry under which `format` prints the errors that are remembered for an exception. */
export class Remembered {
  readonly label = "collected before it was thrown";
  readonly errors: unknown[];
  readonly #batches: Batch[];

  private constructor(batches: Batch[]) {
    this.errors = batches.flat();
    this.#batches = [...batches];
  }

  static for(exception: unknown): Remembered | undefined {
    const batches = realm.remembered.get(exception as object);
    return batches?.some(({ length }) => length) ? new Remembered(batches) : undefined;
  }

  static is(entry: unknown): entry is Remembered {
    return isObject(entry) && #batches in entry;
  }

  /** The errors at these positions were printed whole, and are no longer owed. */
  markRead(positions: ReadonlySet<number>): void {
    let start = 0;
    for (const batch of this.#batches.splice(0)) {
      const read = batch.filter((_, index) => positions.has(start + index));
      if (read.length) batch.pay?.(read);
      start += batch.length;
    }
  }
}
