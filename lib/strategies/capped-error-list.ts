import { brand } from "../base/brand.js";
import { misuse, needCount, needFunction } from "../base/misuse.js";
import { hide, isObject } from "../base/values.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import type { LeafOf } from "../reading/tree-types.js";
import { ErrorList } from "../tree/error-list.js";
import { type Budget, FirstComeBudget, KindBudget } from "./budget.js";
import { Cap } from "./cap.js";

/**
 * An `ErrorList` of the first `limit` pushes at any depth, or with `by` of the first `limit` errors
 * of each kind. It only counts the rest.
 *
 * @example
 * const errors = new CappedErrorList<JobError>(5, { by: (error) => error.kind });
 * for (const job of jobs) if (errors.total < 10_000) run(job, errors);
 */
export class CappedErrorList<E> extends ErrorList<E> {
  static {
    brand(this, "CappedErrorList");
  }

  /** How many pushes came past the limit. Draining resets neither this nor the limit. */
  readonly dropped: number = 0;
  declare private readonly budget: Budget;

  constructor(limit: number, options: { by?: ((error: LeafOf<E>) => unknown) | undefined } = {}) {
    needCount(limit, "limit");
    if (!isObject(options)) misuse("options", "an object", options);
    const by = options.by as ((error: unknown) => unknown) | undefined;
    if (by !== undefined) needFunction(by, "by");
    super();
    const budget = by ? new KindBudget(limit, this, by) : new FirstComeBudget(limit, this);
    hide(this, "budget", budget).grown().strategy = new Cap(budget);
  }

  /** How many errors were seen at any depth, kept or not. */
  get total(): number {
    return this.budget.total;
  }

  /** How many errors of each kind were seen. Without `by` it is empty. */
  get counts(): ReadonlyMap<unknown, number> {
    return this.budget.counts;
  }

  /** @internal Sets what a list had counted before it was serialized. */
  restore(dropped: number, total: number, counts: Map<unknown, number>): void {
    Object.assign(this, { dropped });
    Object.assign(this.budget, { total, counts });
  }

  /** @internal */
  override [CONTENTS](lenient?: boolean): Contents {
    // A shallow copy has no budget.
    const { limit, total, counts, kinds } = { ...this.budget };
    return { ...super[CONTENTS](lenient), dropped: this.dropped, limit, total, counts, kinds };
  }
}
