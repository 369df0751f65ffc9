// `attempt` and `validate` give `undefined` whenever they push. So a test of their result needs
// no guess: it is known which way it goes when the list has an error.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { headOf } from "./correlated.js";
import type { Fork } from "./flow.js";
import { contains, nodesIn, withWrappers } from "./syntax.js";
import type { Types } from "./types.js";

type Node = TSESTree.Node;

/**
 * If `write` is such a call, the way that each test of its result goes after a failure. The other tests
 * in `scope` are `unknown`. Any of them may follow from the result, as a flag that was set does.
 */
export function failurePath(
  write: Node,
  scope: Node,
  types: Types,
  sourceCode: TSESLint.SourceCode,
) {
  if (write.type !== "CallExpression" || !types.calledFile(write)?.startsWith("adapters/")) return;
  const results = resultsOf(write, types, sourceCode);
  const nodes = nodesIn(scope, sourceCode);
  const forks = nodes.flatMap((node): Fork[] => {
    if (node.type !== "IfStatement" && node.type !== "ConditionalExpression") return [];
    const { test, consequent: target } = node;
    const holds = holdsOnFailure(test, results);
    return holds === undefined ? [] : [{ test, target, follow: holds ? "target" : "past" }];
  });
  const unknown = nodes
    .flatMap((node) => headOf(node) ?? [])
    .filter((head) => !forks.some(({ test }) => contains(test, head)));
  // The call may itself be a test, and a walk meets only what comes after its start.
  return { start: write.callee, forks, unknown };
}

/** The expressions that stand for what `call` gives. */
function resultsOf(call: Node, types: Types, sourceCode: TSESLint.SourceCode): Node[] {
  const { parent } = withWrappers(call);
  const isAwaited = parent!.type === "AwaitExpression";
  if (!isAwaited && types.isPromise(call)) return [];
  const result = withWrappers(isAwaited ? parent! : call);
  const declaration = result.parent!;
  if (declaration.type !== "VariableDeclarator" || declaration.id.type !== "Identifier") {
    return [result];
  }
  const { references } = sourceCode.getDeclaredVariables(declaration)[0]!;
  if (references.some((reference) => reference.isWrite() && !reference.init)) return [];
  return references.map(({ identifier }) => withWrappers(identifier));
}

/** Whether `test` is truthy when each of `results` is `undefined`, if that decides it. */
function holdsOnFailure(test: Node, results: Node[]): boolean | undefined {
  if (results.includes(test)) return false;
  if (test.type === "UnaryExpression" && test.operator === "!") {
    const inner = holdsOnFailure(test.argument, results);
    return inner === undefined ? undefined : !inner;
  }
  if (test.type === "LogicalExpression" && test.operator !== "??") {
    const deciding = test.operator === "||";
    const sides = [test.left, test.right].map((side) => holdsOnFailure(side, results));
    return sides.includes(deciding) ? deciding : undefined;
  }
  if (test.type !== "BinaryExpression" || !/^[=!]==?$/.test(test.operator)) return;
  const sides: Node[] = [test.left, test.right];
  const isLoose = test.operator.length === 2;
  const isNothing = (side: Node) =>
    side.type === "Identifier"
      ? side.name === "undefined"
      : isLoose && side.type === "Literal" && side.raw === "null";
  const comparesResult = sides.some((side) => results.includes(side)) && sides.some(isNothing);
  return comparesResult ? test.operator.startsWith("=") : undefined;
}
