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

  /** If `entry` is one of these, its errors are no longer owed. */
  static markRead(entry: unknown): void {
    if (!isObject(entry) || !(#batches in entry)) return;
    for (const batch of entry.#batches.splice(0)) batch.pay?.();
  }
}
