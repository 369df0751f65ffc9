import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Flow } from "../../analysis/flow.js";
import type { Types } from "../../analysis/types.js";

export const MESSAGES = {
  unhandled:
    "`{{name}}` is left unhandled on a path that ends on line {{line}}. " +
    "Call `handle`, `propagate`, `intoOutcome` or `ignore` on every path.",
  onlyIfAny:
    "`{{name}}` is handled only when it has errors, but an empty sentinel throws too. " +
    "Call `handle` without the condition, or add `else` with `ignore()`.",
  returnedDisposed:
    "`using` disposes `{{name}}` on the way out. " +
    "Return `intoOutcome(value)`, or declare it with `const` and let the caller use `using`.",
  discarded:
    "This Outcome is thrown away with its errors. " +
    "Call `propagate(errors)` or `unwrap()`, or bind its `finalize()` with `using`.",
  unread:
    "Errors are written to `{{name}}`, but nothing reads them. " +
    "Return it, call `throwIfAny()` or `propagate(errors)`, or use `DontCare` to discard them.",
  leftUnread:
    "What is written to `{{name}}` here is unread on a path that ends on line {{line}}. " +
    "Return the list, or call `throwIfAny()` or `propagate(errors)`, on that path too.",
  unnamed:
    "Nothing can read this list. Keep it in a variable, or use `DontCare` to discard the errors.",
  alwaysTruthy:
    "An Outcome is always truthy, so this test throws its errors away. " +
    "Call `propagate(errors)` or `unwrap()`, or ask `isSuccess()`.",
  droppedRead:
    "This does nothing with the errors. Call the method, and throw, print or return its result.",
};

export interface Finding {
  node: TSESTree.Node;
  messageId: keyof typeof MESSAGES;
  data?: Record<string, unknown>;
}

/** One part of the rule. */
export type Check = (file: {
  types: Types;
  flow: Flow;
  sourceCode: TSESLint.SourceCode;
  report: (finding: Finding) => void;
}) => TSESLint.RuleListener;
