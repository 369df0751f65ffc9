// Code paths do not know that `if (value) return` may mean that nothing was written. This guesses
// which conditions do, by the names that they share with the write, and errs towards too many.

import { ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { contains, enclosing, nodesIn } from "./syntax.js";

type Node = TSESTree.Node;

/** The expression that decides which way `node` goes, if it is a choice. */
function testOf(node: Node): Node | undefined {
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") return node.test;
  if (node.type === "SwitchStatement") return node.discriminant;
  return node.type === "LogicalExpression" ? node.left : undefined;
}

/** The expression that decides whether, or how often, the body of `node` runs. */
export function headOf(node: Node): Node | undefined {
  if (!ASTUtils.isLoop(node)) return testOf(node);
  return "right" in node ? node.right : (node.test ?? undefined);
}

/**
 * The tests in `scope` that may tell whether `write` has put an error in the list of `declaration`.
 * If the result of the write is itself tested, there is no telling, and this gives `undefined`.
 */
export function testsOfWhether(
  write: Node,
  declaration: Node,
  scope: Node,
  sourceCode: TSESLint.SourceCode,
): Node[] | undefined {
  const namesIn = (node: Node) =>
    sourceCode
      .getTokens(node)
      .filter((token) => token.type === "Identifier" || token.value === "this")
      .filter((token) => !/^\??\.$/.test(sourceCode.getTokenBefore(token)!.value))
      .map(({ value }) => value);

  const around = enclosing(write).filter((outer) => !contains(outer, declaration));
  const heads = around.flatMap((outer) => headOf(outer) ?? []);
  if (heads.some((head) => contains(head, write))) return undefined;

  const clues = [...heads];
  // What the callbacks of `rows.forEach(…)` run over.
  if (write.type === "CallExpression") clues.push(write.callee);
  for (const outer of around) {
    if (outer.type === "VariableDeclarator") clues.push(outer.id);
    if (outer.type === "AssignmentExpression") clues.push(outer.left);
    // A flag that is set beside the write.
    if (outer.type === "BlockStatement" && heads.some((head) => contains(head.parent!, outer))) {
      clues.push(...outer.body.filter((one) => isSetBeside(one, write)));
    }
  }
  const names = new Set(clues.flatMap(namesIn));
  const shares = (node: Node) => namesIn(node).some((name) => names.has(name));

  const tests: Node[] = [];
  for (const node of nodesIn(scope, sourceCode)) {
    const test = testOf(node);
    if (test && shares(test)) tests.push(test);
    if (node.type === "VariableDeclarator" && node.init && node.range[0] > write.range[0]) {
      if (shares(node.init)) for (const name of namesIn(node.id)) names.add(name);
    }
  }
  return tests;
}

const isSetBeside = (statement: Node, write: Node) =>
  statement.type === "ExpressionStatement" && !contains(statement, write);
