import { ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";

/** Wrappers that leave a value as it is. */
const TRANSPARENT = /^(TSAsExpression|TSSatisfiesExpression|TSNonNullExpression|ChainExpression)$/;

/** `node` with the casts and assertions around it. */
export const withWrappers = (node: TSESTree.Node): TSESTree.Node =>
  TRANSPARENT.test(node.parent!.type) ? withWrappers(node.parent!) : node;

export const contains = (outer: TSESTree.Node, inner: TSESTree.Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

/** `node` and all the nodes inside it, in the order of the source. */
export function nodesIn(node: TSESTree.Node, sourceCode: TSESLint.SourceCode): TSESTree.Node[] {
  const nodes: TSESTree.Node[] = [];
  const visit = (parent: TSESTree.Node): void => {
    nodes.push(parent);
    for (const key of sourceCode.visitorKeys[parent.type]!) {
      const children = [parent[key as keyof TSESTree.Node]].flat();
      for (const child of children) if (child) visit(child as TSESTree.Node);
    }
  };
  visit(node);
  return nodes;
}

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

/** Whether `node` is in a callback that a test expects to throw, as in `expect(() => …).toThrow()`. */
export function isExpectedToThrow(node: TSESTree.Node, sourceCode: TSESLint.SourceCode): boolean {
  const call = functionAround(node)?.parent;
  if (call?.type !== "CallExpression") return false;
  const words = [sourceCode.getLastToken(call.callee)!.value];
  for (let link = call.parent; link.type === "MemberExpression"; link = link.parent) {
    words.push(sourceCode.getText(link.property));
  }
  return words.some((word) => /throw|reject/i.test(word));
}

/** Whether the code around `node` asks only whether its value is truthy. */
export function isTested(node: TSESTree.Node): boolean {
  const value = withWrappers(node);
  const parent = value.parent!;
  if (parent.type === "UnaryExpression") return parent.operator === "!";
  if (parent.type === "AwaitExpression") return isTested(parent);
  if (parent.type === "LogicalExpression") {
    return (parent.operator === "&&" && parent.left === value) || isTested(parent);
  }
  return parent.type !== "SwitchCase" && "test" in parent && parent.test === value;
}
