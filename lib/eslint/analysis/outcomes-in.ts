import { ASTUtils, type TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isFresh, returnedBy } from "./is-fresh.js";
import { combinesPromises, methodOf } from "./syntax.js";
import { type Call, membersOf, type Types } from "./types.js";

/** The calls whose outcomes, alone, in arrays or in promises, become the value of `node`. */
export function outcomesIn(node: TSESTree.Node, types: Types): TSESTree.Node[] {
  const inEach = (nodes: (TSESTree.Node | null)[]) =>
    nodes.flatMap((inner) => (inner ? outcomesIn(inner, types) : []));
  switch (node.type) {
    case "AwaitExpression":
    case "SpreadElement":
      return outcomesIn(node.argument, types);
    case "ChainExpression":
      return outcomesIn(node.expression, types);
    case "LogicalExpression":
      return outcomesIn(node.right, types);
    case "ConditionalExpression":
      return inEach([node.consequent, node.alternate]);
    case "ArrayExpression":
      return inEach(node.elements);
    case "CallExpression":
    case "NewExpression":
      if (combinesPromises(node)) return inEach(node.arguments);
      if (/^(catch|finally)$/.test(methodOf(node))) return outcomesIn(receiverOf(node), types);
      return makesOutcomes(node, types) ? [node] : [];
    default:
      return [];
  }
}

export const receiverOf = ({ callee }: Call): TSESTree.Node =>
  (callee as TSESTree.MemberExpression).object;

/** Whether `type` is an outcome in every case, so that a test of it tells nothing. */
export function isAlwaysOutcome(type: ts.Type, types: Types): boolean {
  return membersOf(types.awaited(type)).every((member) => types.kindOf(member) === "outcome");
}

/** Whether the function `callback` gives outcomes that nothing else holds. */
export function givesOutcomes(callback: TSESTree.Node, types: Types): boolean {
  if (ASTUtils.isFunction(callback)) {
    const values = returnedBy(types.tsNodeOf(callback.body));
    return values.some((value) => outcomesIn(types.esNodeOf(value), types).length);
  }
  const carry = (type: ts.Type) => carriesOutcomes(type, types);
  const [signature] = types.at(callback).getCallSignatures();
  if (!signature || !carry(signature.getReturnType())) return false;
  return !signature.parameters.some((one) => carry(types.checker.getTypeOfSymbol(one)));
}

function carriesOutcomes(type: ts.Type, types: Types): boolean {
  const item = types.awaited(type).getNumberIndexType();
  return [type, item].some((one) => one && types.awaitedKindOf(one) === "outcome");
}

function makesOutcomes(call: Call, types: Types): boolean {
  const carries = (node: TSESTree.Node) => carriesOutcomes(types.at(node), types);
  // Without a type parameter in its way, the declared type tells, and is far cheaper.
  const mayCarry = (signature: ts.Signature) =>
    signature.typeParameters || carriesOutcomes(signature.getReturnType(), types);
  if (!types.signaturesOf(call).some(mayCarry) || !carries(call)) return false;
  const many = types.awaitedKindOf(types.at(call)) !== "outcome";
  const callback = call.arguments.find((argument) => types.at(argument).getCallSignatures().length);
  if (many && callback) return givesOutcomes(callback, types);
  // Other people's functions may give back the very outcome that they were given.
  const receiver = call.callee.type === "MemberExpression" ? [call.callee.object] : [];
  return isFresh(types.tsNodeOf(call), types) || ![...receiver, ...call.arguments].some(carries);
}
