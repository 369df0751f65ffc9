import type { TSESLint } from "@typescript-eslint/utils";
import { Flow } from "../../analysis/flow.js";
import { allOf, withTypes } from "../../analysis/rule.js";
import { isExpectedToThrow } from "../../analysis/syntax.js";
import { type Finding, MESSAGES } from "./check.js";
import { checkLists } from "./lists.js";
import { checkOutcomes } from "./outcomes.js";
import { checkSentinels } from "./sentinels.js";

export const mustHandle: TSESLint.RuleModule<keyof typeof MESSAGES> = {
  meta: {
    type: "problem",
    docs: {
      description: "Require handling each sentinel, Outcome and ErrorList on every path",
    },
    schema: [],
    messages: MESSAGES,
  },
  create: withTypes((context, types) => {
    const { sourceCode } = context;
    const flow = new Flow(types);
    function report(finding: Finding): void {
      if (!isExpectedToThrow(finding.node, sourceCode)) context.report(finding);
    }
    const checks = [checkSentinels, checkOutcomes, checkLists];
    return allOf(
      flow.listeners(),
      ...checks.map((check) => check({ types, flow, sourceCode, report })),
    );
  }),
};
