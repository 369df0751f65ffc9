import { get, isString } from "../base/values.js";

export const CIRCULAR = "[circular]";
export const REPEATED = "[repeated]";

/** The work inside one object. To go a level down it yields a step, in place of calling itself. */
export type Task = Generator<Step, void>;

export interface Step {
  source: unknown;
  task: Task;
  /** Whether `source`, or an object around it, was gone through before. */
  repeated: boolean;
}

// Each part of an object that is met for the first time pays for this many repeated parts.
const REPEATS_PER_PART = 32;
const FREE_REPEATS = 10_000;
const CHARACTERS_PER_PART = 64;

/**
 * A depth-first walk that uses no stack, and whose work stays in proportion to the distinct objects.
 * A few objects that share each other can stand for a tree of any size, so repeats are rationed.
 */
export class Walk {
  private readonly inside = new Set<unknown>();
  private readonly sizes = new Map<unknown, number>();
  private repeatsLeft = FREE_REPEATS;
  private repeating = false;

  /** What to put in place of `object`, if the walk must not go into it. */
  placeholderFor(object: object): string | undefined {
    if (this.inside.has(object)) return CIRCULAR;
    return this.affords(object) ? undefined : REPEATED;
  }

  affords(object: unknown): boolean {
    // Getters and `toJSON` can make new objects on each visit, so inside a repeat nothing is new.
    return (this.sizes.get(object) ?? (this.repeating ? 1 : 0)) <= this.repeatsLeft;
  }

  /** Accounts for a visit to `source`, and tells whether that was a repeat. */
  visit(source: unknown, parts: readonly unknown[]): boolean {
    const known = this.sizes.get(source);
    const size = known ?? sizeOf(parts);
    const repeated = this.repeating || known !== undefined;
    this.sizes.set(source, size);
    this.repeatsLeft = Math.max(this.repeatsLeft + size * (repeated ? -1 : REPEATS_PER_PART), 0);
    return repeated;
  }

  /** Visits `source`, and gives the step that runs `task` inside it. */
  into(source: unknown, parts: readonly unknown[], task: Task): Step {
    return { source, task, repeated: this.visit(source, parts) };
  }

  /** Runs `task`, and all the steps that it leads to, inside `source` if there is one. */
  run(task: Task, source?: unknown): void {
    const steps: Step[] = [{ source, task, repeated: false }];
    this.inside.add(source);
    for (let step; (step = steps.at(-1));) {
      this.repeating = step.repeated;
      const { value: inner } = step.task.next();
      if (inner) {
        steps.push(inner);
        this.inside.add(inner.source);
      } else this.inside.delete(steps.pop()!.source);
    }
  }
}

function sizeOf(parts: readonly unknown[]): number {
  let size = 1 + parts.length;
  for (let index = 0; index < parts.length; index++) {
    const part = get(parts, index);
    if (isString(part)) size += Math.floor(part.length / CHARACTERS_PER_PART);
  }
  return size;
}
