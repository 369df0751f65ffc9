import { CountingStrategy } from "./counting-strategy.js";

/** Keeps only the number of errors. */
export class ErrorCount<E = unknown> extends CountingStrategy<E> {
  /** The number of pushes at any depth. A sublist that holds errors counts as one. */
  declare readonly count: number;

  constructor() {
    super("count", Number);
  }
}
