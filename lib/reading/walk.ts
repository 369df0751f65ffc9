import { RepeatBudget, SMALL } from "./repeat-budget.js";

export const CIRCULAR = "[circular]";
export const REPEATED = "[repeated]";

/** The work inside one object. To go a level down it yields a step, in place of calling itself. */
export type Task = Generator<Step, void>;

export interface Step {
  readonly source: unknown;
  readonly task: Task;
  /** Whether `source`, or an object around it, was gone through before. */
  readonly repeated: boolean;
  readonly size: number;
  /** The walk's `work` before it came to `source`. */
  readonly start: number;
}

// Searching this many steps is cheaper than keeping a set of them.
const SHALLOW = 16;

/** A depth-first walk that uses no call stack, knows its cycles, and keeps to a budget for repeats. */
export class Walk {
  private readonly steps: Step[] = [];
  /** The sources of the steps past the first few. */
  private readonly deep = new Set<unknown>();
  private readonly budget = new RepeatBudget();
  /** How many parts it has gone through. */
  private work = 0;

  /** What to put in place of `object`, if the walk must not go into it. */
  placeholderFor(object: object): string | undefined {
    if (this.isInside(object)) return CIRCULAR;
    return this.affords(object) ? undefined : REPEATED;
  }

  isInside(object: object): boolean {
    const { steps } = this;
    for (let depth = Math.min(steps.length, SHALLOW); depth--;) {
      if (steps[depth]!.source === object) return true;
    }
    return steps.length > SHALLOW && this.deep.has(object);
  }

  affords(object: unknown): boolean {
    return this.budget.affords(object);
  }

  isRepeat(source: unknown): boolean {
    // Getters and `toJSON` can make new objects on each visit, so inside a repeat nothing is new.
    return this.budget.tracks(source) || !!this.steps.at(-1)?.repeated;
  }

  /** Whether the present step has come to so much work that a repeat of it may be refused. */
  get isCostly(): boolean {
    return this.work - this.steps.at(-1)!.start > SMALL;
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

  /** Visits `source`, and gives the step that runs `task` inside it. */
  into(source: unknown, parts: readonly unknown[], task: Task): Step {
    const repeated = this.isRepeat(source);
    const start = this.work;
    return { source, task, repeated, size: this.visit(source, parts), start };
  }

  /** Runs `first`, and all the steps that it leads to. */
  run(first: Step): void {
    const { steps, deep } = this;
    steps.push(first);
    while (steps.length) {
      const step = steps[steps.length - 1]!;
      const inner = step.task.next().value;
      if (inner) {
        if (steps.push(inner) > SHALLOW) deep.add(inner.source);
      } else {
        // The step is done. A small object that led to much work is tracked too.
        if (this.isCostly) this.budget.track(step.source, step.size);
        if (steps.length > SHALLOW) deep.delete(step.source);
        steps.pop();
      }
    }
  }
}

// A copy for each leaf of a deeper tree would take time in the square of its depth.
const OWN_PATH_DEPTH = 64;

/** The path that a walk keeps up to date, for a user's callback: a copy, unless it is very long. */
export const pathForCallback = (path: readonly unknown[]): readonly unknown[] =>
  path.length > OWN_PATH_DEPTH ? path : [...path];
