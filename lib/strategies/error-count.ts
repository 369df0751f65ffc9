import { CountingStrategy } from "./counting-strategy.js";

/** Keeps only a count of pushes, in which a sublist is one however many errors it holds. */
export class ErrorCount<E = unknown> extends CountingStrategy<E> {
  /**
   * The number of pushes at any depth. A sublist that holds errors counts as one. To count every
   * error, use `tap(DontCare, () => count++)` as the writer.
   */
  declare readonly count: number;

  constructor() {
    super("count", Number);
  }
}
