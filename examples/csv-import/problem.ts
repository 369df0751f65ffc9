import type { ErrorTree, LeafOf, SchemaIssue } from "nonfatal";

/** Something that was guessed or skipped. It does not fail the import. */
export class Warning {
  constructor(readonly message: string) {}
}

export type Problem = ErrorTree<SchemaIssue | Warning | Error | string>;

export const isWarning = (problem: LeafOf<Problem>) => problem instanceof Warning;
