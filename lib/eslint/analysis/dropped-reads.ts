import { ASTUtils, type TSESTree } from "@typescript-eslint/utils";
import type { Types } from "./types.js";
import { readsTree } from "./uses.js";

/** Members that do nothing but give a result. */
const QUERIES = /^(length|errorCount|any|isEmpty|hasErrors|isSuccess|peek|at|equals|to[A-Z]\w*)$/;
/** Methods that deal with errors, but only if they are called. */
const ACTIONS = /^(throwIfAny|drain|propagate|handle|unwrap|expect|ignore|safelyIgnore)$/;

/** Whether `statement` asks a list, sentinel or outcome for something, and does nothing with it. */
export function dropsRead({ expression }: TSESTree.ExpressionStatement, types: Types): boolean {
  const node = expression.type === "ChainExpression" ? expression.expression : expression;
  const holds = (value: TSESTree.Node) => !!types.kindOf(types.at(value));
  const called = node.type === "CallExpression";
  const member = called ? node.callee : node;
  if (member.type === "MemberExpression") {
    const name = ASTUtils.getPropertyName(member) ?? "";
    if (QUERIES.test(name) || (!called && ACTIONS.test(name))) {
      return holds(member.object) && types.isLibraryMember(member);
    }
  }
  // For an exception, `format` also settles its errors.
  return called && readsTree(node, types) && node.arguments.some(holds);
}
