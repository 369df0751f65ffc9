import { lineOf } from "../printing/line.js";
import { MAX_KINDS_COUNTED, type ReportedCounts } from "../reading/contents.js";
import { CapCounts, OTHER_KINDS, UNKNOWN } from "../splitting/cap-counts.js";
import { inside } from "../splitting/lists-of.js";

/** So many errors of one kind. */
type KindCount = readonly [kind: unknown, count: number];

/** What is kept or dropped as a whole: one push, or all that is in a sublist. */
export interface Push {
  readonly errors: Iterable<KindCount>;
  readonly kept: boolean;
}

/**
 * Decides what a capped list keeps. Each push takes two steps: `see` counts its errors and decides,
 * and `record` enters the decision. They are apart because a sublist's decision can change.
 */
export class Budget {
  readonly counts: CapCounts;

  constructor(
    private readonly limit: number,
    private readonly by: ((error: unknown) => unknown) | undefined,
  ) {
    this.counts = new CapCounts(limit, by && ((error) => this.sort(error).kind));
  }

  /** Counts the errors in `entry` as seen, and says whether there is room for it. */
  see(entry: unknown): Push {
    const { seenErrors, keptPushes } = this.counts;
    const { errors, listsWithDrops } = inside(entry);
    const kinds: KindCount[] = [];
    // A plain cap has room by the push. One for each kind has room if it has for any of the errors.
    let kept = !this.by && keptPushes < this.limit;
    for (const error of errors) {
      const { kind, unsorted } = this.sort(error);
      if (this.by) kept ||= unsorted || this.hasRoomFor(kind);
      seenErrors.add(kind, 1);
      kinds.push([kind, 1]);
    }
    if (listsWithDrops.length) {
      const examples = new Map(errors.map((error, index) => [kinds[index]![0], error]));
      for (const [kind, count] of listsWithDrops.flatMap((list) => droppedIn(list, examples))) {
        seenErrors.add(kind, count);
        kinds.push([kind, count]);
      }
    }
    return { errors: kinds, kept };
  }

  /** Undoes `see`. */
  forget(errors: Iterable<KindCount>): void {
    for (const [kind, count] of errors) this.counts.seenErrors.add(kind, -count);
  }

  /** Enters a push as kept or dropped. */
  record(push: Push): void {
    this.add(push, 1);
  }

  /** Undoes `record`, for a push that has not changed since. */
  unrecord(push: Push): void {
    this.add(push, -1);
  }

  private add({ errors, kept }: Push, times: number): void {
    const { counts } = this;
    if (kept) return void (counts.keptPushes += times);
    for (const [kind, count] of errors) counts.droppedErrors.add(kind, times * count);
    counts.dropped = this.by ? counts.droppedErrors.total : counts.dropped + times;
  }

  /** Even a limit of 0 keeps one of each kind, which a partition needs to place the others. */
  private hasRoomFor(kind: unknown): boolean {
    const { seenErrors, droppedErrors } = this.counts;
    return seenErrors.of(kind) - droppedErrors.of(kind) < Math.max(this.limit, 1);
  }

  /** An error that makes `by` throw is `unsorted`: nobody expected it, so it is always kept. */
  private sort(error: unknown): { kind: unknown; unsorted: boolean } {
    const { by, counts } = this;
    if (!by) return { kind: UNKNOWN, unsorted: false };
    let kind;
    let unsorted = false;
    try {
      kind = by(error);
    } catch (thrown) {
      kind = `(by threw ${lineOf(thrown)})`;
      unsorted = true;
    }
    const known = counts.seenErrors.byKind;
    return {
      kind: known.has(kind) || known.size < MAX_KINDS_COUNTED ? kind : OTHER_KINDS,
      unsorted,
    };
  }
}

/**
 * What a cap inside a pushed branch has dropped, in the outer cap's kinds. The dropped errors are
 * gone, so the two caps can only be compared on `examples`, one for each outer kind in the branch.
 * If they disagree on any, every kind is unknown. If they agree, a kind without an example still is.
 */
function droppedIn(inner: ReportedCounts, examples: ReadonlyMap<unknown, unknown>): KindCount[] {
  const { dropped, lost: droppedErrors = dropped!, kinds } = inner;
  const agrees = kinds && [...examples].every(([kind, error]) => kinds.of(error) === kind);
  const known = agrees ? [...kinds.dropped].filter(([kind]) => examples.has(kind)) : [];
  return [...known, [UNKNOWN, known.reduce((rest, [, count]) => rest - count, droppedErrors)]];
}
