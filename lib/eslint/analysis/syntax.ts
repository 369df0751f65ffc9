import type { TSESTree } from "@typescript-eslint/utils";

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
