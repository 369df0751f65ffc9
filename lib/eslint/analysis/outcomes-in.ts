import type { TSESTree } from "@typescript-eslint/utils";
import { isFresh } from "./is-fresh.js";
import type { Types } from "./types.js";

/** The calls whose `Outcome`, or promise of one, becomes the value of `node`. */
export function outcomesIn(node: TSESTree.Node, types: Types): TSESTree.Node[] {
  switch (node.type) {
    case "AwaitExpression":
      return outcomesIn(node.argument, types);
    case "ChainExpression":
      return outcomesIn(node.expression, types);
    case "LogicalExpression":
      return outcomesIn(node.right, types);
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap((branch) => outcomesIn(branch, types));
    case "CallExpression":
    case "NewExpression":
      return makesOutcome(node, types) ? [node] : [];
    default:
      return [];
  }
}

function makesOutcome(
  call: TSESTree.CallExpression | TSESTree.NewExpression,
  types: Types,
): boolean {
  const isOutcome = (node: TSESTree.Node) => types.awaitedKindOf(types.at(node)) === "outcome";
  if (!isOutcome(call)) return false;
  // Other people's functions may give back the very outcome that they were given.
  const receiver = call.callee.type === "MemberExpression" ? [call.callee.object] : [];
  return isFresh(types.tsNodeOf(call), types) || ![...receiver, ...call.arguments].some(isOutcome);
}
