import { ASTUtils, type TSESTree } from "@typescript-eslint/utils";

/** Wrappers that leave a value as it is. */
const TRANSPARENT = /^(TSAsExpression|TSSatisfiesExpression|TSNonNullExpression|ChainExpression)$/;

/** `node` with the casts and assertions around it. */
export const withWrappers = (node: TSESTree.Node): TSESTree.Node =>
  TRANSPARENT.test(node.parent!.type) ? withWrappers(node.parent!) : node;

export const contains = (outer: TSESTree.Node, inner: TSESTree.Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

/** The nodes around `node`, nearest first, inside its own function. */
export function enclosing(node: TSESTree.Node): TSESTree.Node[] {
  const { parent } = node;
  return parent && !parent.type.includes("Function") ? [parent, ...enclosing(parent)] : [];
}

/** The `try` statement in whose `finally` block `node` stands. */
export const finallyAround = (node: TSESTree.Node): TSESTree.Node | undefined =>
  enclosing(node).find(
    (outer) => outer.type === "TryStatement" && outer.finalizer && contains(outer.finalizer, node),
  );

/** All the nodes around `node`, nearest first. */
export const ancestors = ({ parent }: TSESTree.Node): TSESTree.Node[] =>
  parent ? [parent, ...ancestors(parent)] : [];

/** The function in which `node` stands, if it is not at the top of the module. */
export const functionAround = (node: TSESTree.Node): TSESTree.FunctionLike | undefined =>
  ancestors(node).find(ASTUtils.isFunction);

/** The name of the method that `node` calls, if it is such a call. */
export const methodOf = (node: TSESTree.Node): string =>
  (node.type === "CallExpression" &&
    node.callee.type === "MemberExpression" &&
    ASTUtils.getPropertyName(node.callee)) ||
  "";

/** Whether `node` is a call such as `Promise.all(…)`. */
export function combinesPromises(node: TSESTree.Node): boolean {
  if (!/^(all|allSettled|race|any)$/.test(methodOf(node))) return false;
  const { object } = (node as TSESTree.CallExpression).callee as TSESTree.MemberExpression;
  return object.type === "Identifier" && object.name === "Promise";
}
