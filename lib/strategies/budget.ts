import { lineOf } from "../printing/line.js";
import { type Figures, MAX_KINDS } from "../reading/contents.js";
import { Books, OTHER_KINDS, type Portion, UNKNOWN } from "../splitting/books.js";
import { inside } from "../splitting/lists-of.js";

/** What is kept or dropped as a whole: one push, or all that is in a sublist. */
export interface Charge {
  readonly errors: Portion;
  readonly kept: boolean;
}

/** Decides what a capped list keeps, and writes its books. */
export class Budget {
  readonly books: Books;

  constructor(
    private readonly limit: number,
    private readonly by: ((error: unknown) => unknown) | undefined,
  ) {
    this.books = new Books(limit, by && ((error) => this.sort(error).kind));
  }

  /** Counts the errors in `entry` as seen, and says whether there is room for it. */
  see(entry: unknown): Charge {
    const { seen, lost, kept } = this.books;
    const { errors, lossy } = inside(entry);
    const portion: [unknown, number][] = [];
    let fits = !this.by && kept < this.limit;
    for (const error of errors) {
      const { kind, unsorted } = this.sort(error);
      if (this.by) fits ||= unsorted || seen.of(kind) - lost.of(kind) < Math.max(this.limit, 1);
      seen.add(kind, 1);
      portion.push([kind, 1]);
    }
    if (lossy.length) {
      const examples = new Map(errors.map((error, index) => [portion[index]![0], error]));
      for (const [kind, count] of lossy.flatMap((list) => lossesOf(list, examples))) {
        seen.add(kind, count);
        portion.push([kind, count]);
      }
    }
    return { errors: portion, kept: fits };
  }

  /** Undoes `see`. */
  forget(errors: Portion): void {
    for (const [kind, count] of errors) this.books.seen.add(kind, -count);
  }

  /** Enters a charge as kept or dropped, or with a `step` of -1 takes it out again. */
  file({ errors, kept }: Charge, step: 1 | -1): void {
    const { books } = this;
    if (kept) return void (books.kept += step);
    for (const [kind, count] of errors) books.lost.add(kind, step * count);
    books.dropped = this.by ? books.lost.total : books.dropped + step;
  }

  /** An error that makes `by` throw is `unsorted`: nobody expected it, so it is always kept. */
  private sort(error: unknown): { kind: unknown; unsorted: boolean } {
    const { by, books } = this;
    if (!by) return { kind: UNKNOWN, unsorted: false };
    let kind;
    let unsorted = false;
    try {
      kind = by(error);
    } catch (thrown) {
      kind = `(by threw ${lineOf(thrown)})`;
      unsorted = true;
    }
    const known = books.seen.byKind;
    return { kind: known.has(kind) || known.size < MAX_KINDS ? kind : OTHER_KINDS, unsorted };
  }
}

/** What an inner cap dropped. Its kinds hold here if it sorts an example of each of ours as we do. */
function lossesOf(
  { dropped, lost = dropped!, kinds }: Figures,
  examples: ReadonlyMap<unknown, unknown>,
): (readonly [unknown, number])[] {
  const agrees = kinds && [...examples].every(([kind, error]) => kinds.of(error) === kind);
  const known = agrees ? [...kinds.dropped].filter(([kind]) => examples.has(kind)) : [];
  return [...known, [UNKNOWN, known.reduce((rest, [, count]) => rest - count, lost)]];
}
