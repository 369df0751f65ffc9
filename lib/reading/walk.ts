import { RepeatBudget, SMALL } from "./repeat-budget.js";
import { Trail } from "./trail.js";

export const CIRCULAR = "[circular]";
export const REPEATED = "[repeated]";

/** An object that the walk is inside. */
interface Step<Task> {
  readonly outer: Step<Task> | undefined;
  readonly source: unknown;
  readonly task: Task;
  /** Whether `source`, or an object around it, was gone through before. */
  readonly repeated: boolean;
  readonly size: number;
  /** The walk's `work` before it came to `source`. */
  readonly start: number;
}

/**
 * A depth-first walk that uses no call stack, knows its cycles, and keeps to a budget for repeats. Its
 * user works on the present `task` until that enters another object, or is done and leaves.
 */
export class Walk<Task = undefined> {
  private step: Step<Task> | undefined;
  private readonly trail = new Trail();
  private readonly budget = new RepeatBudget();
  /** How many parts it has gone through. */
  private work = 0;

  /** What is left to do in the innermost object. */
  get task(): Task | undefined {
    return this.step?.task;
  }

  /** What to put in place of `object`, if the walk must not go into it. */
  placeholderFor(object: object): string | undefined {
    if (this.trail.has(object)) return CIRCULAR;
    return this.affords(object) ? undefined : REPEATED;
  }

  affords(object: unknown): boolean {
    return this.budget.affords(object);
  }

  isRepeat(source: unknown): boolean {
    // Getters and `toJSON` can make new objects on each visit, so inside a repeat nothing is new.
    return this.budget.tracks(source) || !!this.step?.repeated;
  }

  /** Whether the present step has come to so much work that a repeat of it may be refused. */
  get isCostly(): boolean {
    return this.work - this.step!.start > SMALL;
  }

  /** Accounts for a visit to `source`, and gives its size. One that passes `small` is kept track of. */
  visit(source: unknown, parts: readonly unknown[], small = SMALL): number {
    const { budget } = this;
    const size = budget.sizeOf(source, parts);
    if (this.isRepeat(source)) budget.spend(size);
    else budget.earn(size);
    this.work += size;
    if (size > small) budget.track(source, size);
    return size;
  }

  /** Visits `source`, and goes inside it to do `task`. */
  enter(source: unknown, parts: readonly unknown[], task: Task): void {
    const { step: outer, work: start } = this;
    const repeated = this.isRepeat(source);
    this.step = { outer, source, task, repeated, size: this.visit(source, parts), start };
    this.trail.push(source);
  }

  leave(): void {
    const { outer, source, size } = this.step!;
    // A small object that led to much work is tracked too.
    if (this.isCostly) this.budget.track(source, size);
    this.step = outer;
    this.trail.pop();
  }
}

// A copy for each leaf of a deeper tree would take time in the square of its depth.
const OWN_PATH_DEPTH = 64;

/** The path that a walk keeps up to date, for a user's callback: a copy, unless it is very long. */
export const pathForCallback = (path: readonly unknown[]): readonly unknown[] =>
  path.length > OWN_PATH_DEPTH ? path : [...path];
