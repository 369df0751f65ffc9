import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import {
  givesOutcomes,
  isAlwaysOutcome,
  outcomesIn,
  receiverOf,
} from "../../analysis/outcomes-in.js";
import { isTested } from "../../analysis/syntax.js";
import type { Check, Finding } from "./check.js";

const PREDICATE =
  "CallExpression[callee.property.name=/^(filter|some|every|find(Last)?(Index)?)$/]";

/** An outcome has no guard at run time, so its value must be used. */
export const checkOutcomes: Check = ({ types, sourceCode, report }) => {
  function reportAll(nodes: TSESTree.Node[], messageId: Finding["messageId"]): void {
    for (const node of nodes) report({ node, messageId });
  }

  function checkTested(value: TSESTree.Node): void {
    const made = outcomesIn(value, types);
    if (made.length && isAlwaysOutcome(types.at(value), types)) reportAll(made, "alwaysTruthy");
  }

  const signaturesOf = (callback: TSESTree.Node) => types.at(callback).getCallSignatures();

  return {
    ExpressionStatement: ({ expression }) => reportAll(outcomesIn(expression, types), "discarded"),
    "CallExpression, NewExpression"(call: TSESTree.Node) {
      if (isTested(call)) checkTested(call);
    },
    "CallExpression[callee.property.name='forEach']"(call: TSESTree.CallExpression) {
      reportAll(
        call.arguments.filter((callback) => givesOutcomes(callback, types)),
        "discarded",
      );
    },
    [PREDICATE]({ arguments: [test] }: TSESTree.CallExpression) {
      if (!test || !givesOutcomes(test, types)) return;
      const always = signaturesOf(test).every((one) => isAlwaysOutcome(one.getReturnType(), types));
      if (always) reportAll([test], "alwaysTruthy");
    },
    "CallExpression[callee.property.name='then']"(call: TSESTree.CallExpression) {
      const [next] = call.arguments;
      const made = outcomesIn(receiverOf(call), types);
      if (!next || !made.length) return;
      if (signaturesOf(next).some(({ parameters }) => !parameters.length)) {
        reportAll(made, "discarded");
      }
    },
    VariableDeclarator(node) {
      const { id, init, parent } = node;
      // The underscore is the usual mark of a value that is left unused on purpose.
      if (!init || id.type !== "Identifier" || id.name.startsWith("_")) return;
      if (parent.parent.type === "ExportNamedDeclaration") return;
      const reads = sourceCode.getDeclaredVariables(node)[0]!.references.filter(isRead);
      if (!reads.length) reportAll(outcomesIn(init, types), "discarded");
      else if (reads.every(({ identifier }) => isTested(identifier))) checkTested(init);
    },
  };
};

const isRead = (reference: TSESLint.Scope.Reference) => reference.isRead();
