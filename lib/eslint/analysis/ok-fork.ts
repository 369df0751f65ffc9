import type { TSESTree } from "@typescript-eslint/utils";
import type { Fork } from "./flow.js";

/**
 * For a test of `result.ok`, the way on which there are errors, or `undefined` if the test is too
 * involved to tell. `whenOk` is the value of `test` when the result is ok.
 */
export function okFork(test: TSESTree.Node, whenOk = true): Fork | undefined {
  const parent = test.parent!;
  if (parent.type === "UnaryExpression" && parent.operator === "!") return okFork(parent, !whenOk);
  if (parent.type === "BinaryExpression" && parent.right.type === "Literal") {
    const negates = parent.operator.startsWith("!") === parent.right.value;
    return okFork(parent, whenOk !== negates);
  }
  const branch = branchOn(test);
  return (
    branch && { test, target: branch.target, follow: branch.when === whenOk ? "past" : "target" }
  );
}

/** The code that runs next `when` the value of `test` is true, or is false. */
function branchOn(test: TSESTree.Node): { target: TSESTree.Node; when: boolean } | undefined {
  const parent = test.parent!;
  if (parent.type === "LogicalExpression") {
    if (parent.right === test) return branchOn(parent);
    return { target: parent.right, when: parent.operator === "&&" };
  }
  const chooses = parent.type === "IfStatement" || parent.type === "ConditionalExpression";
  return chooses && parent.test === test ? { target: parent.consequent, when: true } : undefined;
}
