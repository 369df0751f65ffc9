import { addCount } from "../base/counts.js";
import { lineOf } from "../printing/line.js";
import { type Kinds, MAX_KINDS } from "../reading/contents.js";
import { leavesOf } from "../tree/lists-of.js";

/** What is kept or dropped as a whole: one push, or all that goes into a sublist. */
export interface Charge {
  kept: boolean;
  /** One for each of its errors, at any depth. */
  kinds: unknown[];
}

/** Decides what a capped list keeps, and counts what it sees. */
export abstract class Budget {
  total = 0;
  counts = new Map<unknown, number>();
  declare readonly kinds?: Kinds;

  constructor(
    readonly limit: number,
    protected readonly list: { dropped: number },
  ) {}

  /** Adds `entry` to `charge`, and decides anew whether that is kept. */
  abstract add(entry: unknown, charge: Charge): void;
  /** Undoes all that `add` did for `charge`. */
  abstract refund(charge: Charge): void;
}

/** Keeps the first `limit` charges. */
export class FirstComeBudget extends Budget {
  kept = 0;

  add(entry: unknown, charge: Charge): void {
    const { length } = leavesOf(entry);
    if (!charge.kinds.length) {
      charge.kept = this.kept < this.limit;
      if (charge.kept) this.kept++;
      else this.list.dropped++;
    }
    charge.kinds.length += length;
    this.total += length;
  }

  refund({ kept, kinds }: Charge): void {
    this.total -= kinds.length;
    if (kept) this.kept--;
    else this.list.dropped--;
  }
}

const OTHER_KINDS = "(other kinds)";

/** Keeps a charge if any error in it is among the first `limit` of its kind. */
export class KindBudget extends Budget {
  private readonly dropped = new Map<unknown, number>();
  override readonly kinds: Kinds = { of: (error) => this.sort(error).kind, dropped: this.dropped };

  constructor(
    limit: number,
    list: { dropped: number },
    private readonly by: (error: unknown) => unknown,
  ) {
    super(limit, list);
  }

  add(entry: unknown, charge: Charge): void {
    let fits = false;
    const kinds = leavesOf(entry).map((error) => {
      const { kind, unsorted } = this.sort(error);
      const seen = addCount(this.counts, kind);
      fits ||= unsorted || seen <= Math.max(this.limit, 1);
      return kind;
    });
    this.total += kinds.length;
    if (!charge.kept) {
      if (fits) this.drop(charge.kinds, -1);
      else this.drop(kinds, 1);
      charge.kept = fits;
    }
    for (const kind of kinds) charge.kinds.push(kind);
  }

  refund({ kept, kinds }: Charge): void {
    this.total -= kinds.length;
    for (const kind of kinds) addCount(this.counts, kind, -1);
    if (!kept) this.drop(kinds, -1);
  }

  /** An error that makes `by` throw is `unsorted`: nobody expected it, so it is always kept. */
  private sort(error: unknown): { kind: unknown; unsorted: boolean } {
    const { by, counts } = this;
    let kind;
    let unsorted = false;
    try {
      kind = by(error);
    } catch (thrown) {
      kind = `(by threw ${lineOf(thrown)})`;
      unsorted = true;
    }
    return { kind: counts.has(kind) || counts.size < MAX_KINDS ? kind : OTHER_KINDS, unsorted };
  }

  private drop(kinds: readonly unknown[], step: 1 | -1): void {
    if (kinds.length) this.list.dropped += step * kinds.length;
    // The kept ones of the other kinds say nothing about the dropped ones.
    for (const kind of kinds) if (kind !== OTHER_KINDS) addCount(this.dropped, kind, step);
  }
}
