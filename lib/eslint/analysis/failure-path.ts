// `attempt` and `validate` give `undefined` whenever they push. So a test of their result needs
// no guess: it is known which way it goes when the list has an error.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { headOf } from "./correlated.js";
import type { Fork } from "./flow.js";
import { contains, nodesIn, withWrappers } from "./syntax.js";
import type { Types } from "./types.js";

type Node = TSESTree.Node;

const LEAVING = /^(Return|Throw|Break|Continue)Statement$/;
/** Code that may or may not run, with no test to say which. */
const OPTIONAL = /^(CatchClause|ChainExpression)$/;

/**
 * If `write` is such a call, the way that each test of its result goes after a failure. The other choices
 * in `scope` are `unknown`. Any of them may follow from the result, as a flag that was set does.
 */
export function failurePath(
  write: Node,
  reads: Node[],
  scope: Node,
  types: Types,
  sourceCode: TSESLint.SourceCode,
) {
  if (write.type !== "CallExpression" || !types.calledFile(write)?.startsWith("adapters/")) return;
  const results = resultsOf(write, types, sourceCode);
  const hasAny = (outer: Node, inner: Node[]) => inner.some((one) => contains(outer, one));
  const nodes = nodesIn(scope, sourceCode);
  const forks = nodes.flatMap((node): Fork[] => {
    if (node.type !== "IfStatement" && node.type !== "ConditionalExpression") return [];
    const { test, consequent: target } = node;
    const holds = hasAny(test, reads) ? undefined : holdsOnFailure(test, results);
    return holds === undefined ? [] : [{ test, target, follow: holds ? "target" : "past" }];
  });
  const isExit = (node: Node) =>
    LEAVING.test(node.type) ||
    (node.type === "ExpressionStatement" && types.neverReturns(node.expression));
  // An `if` that neither reads the list nor leaves, such as one that only logs, decides nothing.
  const decisive = [...reads, ...nodes.filter(isExit), ...results];
  const unknown = nodes
    .filter((node) => node.type !== "IfStatement" || hasAny(node, decisive))
    .flatMap((node) => headOf(node) ?? (OPTIONAL.test(node.type) ? node : []))
    .filter((choice) => !forks.some(({ test }) => contains(test, choice)));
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
