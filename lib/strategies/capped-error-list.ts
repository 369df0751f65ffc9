import { brand } from "../base/brand.js";
import { misuse, needCount, needFunction } from "../base/misuse.js";
import { define, hide, isObject } from "../base/values.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import type { LeafOf } from "../reading/tree-types.js";
import { BRANCH, ErrorList } from "../tree/error-list.js";
import { type Budget, FirstComeBudget, KindBudget } from "./budget.js";
import { Cap } from "./cap.js";

/** @internal */
export const BUDGET = Symbol.for("nonfatal.budget");

/**
 * An `ErrorList` of the first `limit` pushes at any depth, or with `by` of the first `limit` errors
 * of each kind. It only counts the rest.
 *
 * @example
 * const errors = new CappedErrorList<{ kind: string }>(5, { by: (error) => error.kind });
 * while (errors.total < 1000) errors.push({ kind: "Timeout" });
 * console.log(errors.length, errors.counts.get("Timeout")); // 5 1000
 */
export class CappedErrorList<E> extends ErrorList<E> {
  static {
    brand(this, "CappedErrorList");
    for (const key of ["total", "counts"] as const) {
      Object.defineProperty(this.prototype, key, {
        get(this: CappedErrorList<unknown>) {
          return this[BUDGET][key];
        },
        // A subclass may have a member of its own by that name.
        set(this: object, value: unknown) {
          define(this, key, value, true);
        },
      });
    }
  }

  /** How many pushes came past the limit. Draining resets neither this nor the limit. */
  readonly dropped: number = 0;
  /** How many errors were seen at any depth, kept or not. */
  declare readonly total: number;
  /** How many errors of each kind were seen. Without `by` it is empty. */
  declare readonly counts: ReadonlyMap<unknown, number>;
  /** @internal */
  declare readonly [BUDGET]: Budget;

  constructor(limit: number, options: { by?: ((error: LeafOf<E>) => unknown) | undefined } = {}) {
    needCount(limit, "limit");
    if (!isObject(options)) misuse("options", "an object", options);
    const by = options.by as ((error: unknown) => unknown) | undefined;
    if (by !== undefined) needFunction(by, "by");
    super();
    const budget = by ? new KindBudget(limit, this, by) : new FirstComeBudget(limit, this);
    hide(this, BUDGET, budget)[BRANCH]().strategy = new Cap(budget);
  }

  /** @internal */
  override [CONTENTS](lenient?: boolean): Contents {
    // A shallow copy has no budget.
    const { limit, total, counts, kinds } = { ...this[BUDGET] };
    return { ...super[CONTENTS](lenient), dropped: this.dropped, limit, total, counts, kinds };
  }
}
