import { brand } from "../base/brand.js";
import { misuse, needCount, needFunction } from "../base/misuse.js";
import { define, hide, isObject } from "../base/values.js";
import type { LeafOf } from "../reading/tree-types.js";
import type { CapCounts } from "../splitting/cap-counts.js";
import { CAP_COUNTS, BRANCH, ErrorList } from "../tree/error-list.js";
import { Budget } from "./budget.js";
import { Cap } from "./cap.js";

/** How a `CappedErrorList` chooses what to keep. */
export type CapOptions<E> = {
  /**
   * The kind of an error as it is pushed, before any mapper. `partition` sends a kind's dropped
   * errors where its kept ones go, so **its test must depend on nothing but this kind**.
   */
  by?: ((error: LeafOf<E>) => unknown) | undefined;
};

/**
 * An `ErrorList` of the first `limit` pushes at any depth, or with `by` of the first `limit` errors
 * of each kind. It only counts the rest.
 *
 * @example
 * const errors = new CappedErrorList<{ kind: string }>(5, { by: (error) => error.kind });
 * while (errors.total < 1000) errors.push({ kind: "Timeout" });
 * console.log(errors.length, errors.counts.get("Timeout")); // 5 1000
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- `defineCount` defines them
export class CappedErrorList<E> extends ErrorList<E> {
  /** How many pushes, or with `by` errors, were dropped. Draining resets neither this nor the limit. */
  declare readonly dropped: number;
  /** @internal */
  declare readonly [CAP_COUNTS]: CapCounts;

  constructor(limit: number, options: CapOptions<E> = {}) {
    needCount(limit, "limit");
    if (!isObject(options)) misuse("options", "an object", options);
    const by = options.by as ((error: unknown) => unknown) | undefined;
    if (by !== undefined) needFunction(by, "by");
    super();
    const budget = new Budget(limit, by);
    hide(this, CAP_COUNTS, budget.counts)[BRANCH]().strategy = new Cap(budget);
    defineCount(this, "dropped", ({ dropped }) => dropped);
    // Logs and deep equality see this one.
    Object.defineProperty(this, "dropped", { enumerable: true });
  }
}
brand(CappedErrorList, "CappedErrorList");
defineCount(CappedErrorList.prototype, "total", ({ seenErrors }) => seenErrors.total);
defineCount(CappedErrorList.prototype, "counts", ({ seenErrors }) => seenErrors.byKind);

// A subclass may override a member of an interface with a field or with a getter, and use `super`.
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it must repeat the class's parameter
export interface CappedErrorList<E> {
  /** How many errors were seen at any depth, kept or not. */
  get total(): number;
  /** How many errors of each kind were seen. Without `by` it is empty. */
  get counts(): ReadonlyMap<unknown, number>;
}

/** Defines a property that reads the counts, and gives way if a subclass assigns one of its own. */
function defineCount(target: object, key: string, read: (counts: CapCounts) => unknown): void {
  Object.defineProperty(target, key, {
    configurable: true,
    get(this: CappedErrorList<unknown>) {
      return read(this[CAP_COUNTS]);
    },
    set(this: object, value: unknown) {
      define(this, key, value, true);
    },
  });
}
