// Most children hold a few errors, and V8 gives `[]` room for 17 on its first push. So a short array
// of entries is never changed: it is replaced by one of the exact size, and can be shared freely.
const SHORT = 3;

export const NONE: readonly never[] = [];

/** `entries` with one more. A long array is changed in place, so it must have one owner. */
export function appended(entries: readonly unknown[], entry: unknown): readonly unknown[] {
  switch (entries.length) {
    case 0:
      return [entry];
    case 1:
      return [entries[0], entry];
    case 2:
      return [entries[0], entries[1], entry];
    case SHORT:
      return [...entries, entry];
    default:
      (entries as unknown[]).push(entry);
      return entries;
  }
}

/** The same entries, for a second owner. */
export const shareable = (entries: readonly unknown[]): readonly unknown[] =>
  entries.length > SHORT ? entries.slice() : entries;
