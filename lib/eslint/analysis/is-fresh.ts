import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import type { Kind, Types } from "./types.js";

/**
 * Whether an expression makes its value, so that the code around it is the owner. A value that is
 * only fetched, as from a field or a `Map`, has an owner elsewhere.
 */
export function isFresh(node: ts.Node, types: Types, callers: ts.Node[] = []): boolean {
  const fresh = (inner: ts.Node) => isFresh(inner, types, callers);
  if (ts.isNewExpression(node)) return true;
  if (ts.isConditionalExpression(node)) return fresh(node.whenTrue) && fresh(node.whenFalse);
  if (ts.isCallExpression(node)) return makesItsResult(node, types, callers);
  if (isWrapper(node)) return fresh(node.expression);
  if (/^(undefined|null)$/.test(node.getText())) return true;
  // A function may also return a variable of its own.
  const declaration = types.checker.getSymbolAtLocation(node)?.valueDeclaration;
  return (
    !!declaration &&
    ts.isVariableDeclaration(declaration) &&
    callers.includes(ts.findAncestor(declaration, ts.isFunctionLike)!) &&
    !!declaration.initializer &&
    declaration.end < node.end &&
    fresh(declaration.initializer)
  );
}

/** A cheap test that `node` must pass to be a fresh value of one of `kinds`: by its declared type. */
export function mayMake(node: TSESTree.Node, kinds: readonly Kind[], types: Types): boolean {
  if (node.type === "CallExpression" || node.type === "NewExpression") {
    const declared = types.signaturesOf(node).map((signature) => signature.getReturnType());
    return declared.some((type) => kinds.includes(types.awaitedKindOf(type)!));
  }
  if (node.type === "ConditionalExpression") {
    return [node.consequent, node.alternate].some((branch) => mayMake(branch, kinds, types));
  }
  if (node.type === "AwaitExpression") return mayMake(node.argument, kinds, types);
  const inner = (node as { expression?: unknown }).expression;
  return typeof inner === "object" && mayMake(inner as TSESTree.Node, kinds, types);
}

const isWrapper = (node: ts.Node) =>
  ts.isParenthesizedExpression(node) ||
  ts.isAwaitExpression(node) ||
  ts.isAsExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node);

function makesItsResult(call: ts.CallExpression, types: Types, callers: ts.Node[]): boolean {
  const callee = types.checker.getResolvedSignature(call)!.declaration as
    ts.FunctionLikeDeclaration | undefined;
  if (!callee) return false;
  if (callers.includes(callee)) return true;
  // A function that returns some `T` is handing on what it was given.
  const declared = types.checker.getSignatureFromDeclaration(callee)!.getReturnType();
  if (!types.awaitedKindOf(declared)) return false;
  return returnedBy(callee.body).every((value) => isFresh(value, types, [...callers, callee]));
}

/** The expressions that a function with this body returns. */
export function returnedBy(body: ts.Node | undefined): ts.Node[] {
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  const values: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) values.push(node.expression);
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  visit(body);
  return values;
}
