import { CountingStrategy } from "./counting-strategy.js";

/** Keeps only whether there was an error. */
export class ErrorOccurred<E = unknown> extends CountingStrategy<E> {
  declare private readonly occurred: boolean;

  constructor() {
    super("occurred", Boolean);
  }

  /** Whether any push happened, at any depth. */
  asBool(): boolean {
    return this.occurred;
  }
}
