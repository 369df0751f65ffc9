import { type NotePart, realm } from "../base/realm.js";
import { isObject } from "../base/values.js";

/** The entry under which `format` prints the errors in an exception's note. */
export class NoteEntry {
  readonly label = "collected before it was thrown";
  readonly errors: unknown[];
  readonly #parts: NotePart[];

  private constructor(parts: NotePart[]) {
    this.errors = parts.flat();
    this.#parts = [...parts];
  }

  static existsFor(exception: unknown): boolean {
    return !!realm.remembered.get(exception as object)?.some(({ length }) => length);
  }

  static for(exception: unknown): NoteEntry | undefined {
    if (!NoteEntry.existsFor(exception)) return;
    return new NoteEntry(realm.remembered.get(exception as object)!);
  }

  static is(entry: unknown): entry is NoteEntry {
    return isObject(entry) && #parts in entry;
  }

  /** The errors at these positions were printed whole, so they can no longer leak. */
  markRead(positions: ReadonlySet<number>): void {
    let start = 0;
    for (const part of this.#parts.splice(0)) {
      const read = part.filter((_, index) => positions.has(start + index));
      if (read.length) part.pay?.(read);
      start += part.length;
    }
  }
}
