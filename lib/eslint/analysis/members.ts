// The names of the library's members. Types are slow to get, so the rules first ask these whether
// the syntax leaves a finding possible.

import { ASTUtils, type TSESTree } from "@typescript-eslint/utils";
import { withWrappers } from "./syntax.js";

export const HANDLERS =
  /^(handle|propagate|intoOutcome|intoErrorsIter|unwrap|expect|ignore|safelyIgnore)$/;
export const WRITERS = /^(push|subwriter|sublist|update|drain|propagate)$/;
export const READERS = /^(length|any|peek|isEmpty|at|equals|to[A-Z].*|throwIfAny|next|isHandled)$/;
const OTHERS = /^(finish|ok|value|errors)$/;

const STAYING =
  /^((Call|New|Unary)Expression|(ForOf|Expression)Statement|SpreadElement|TSTypeQuery)$/;

/** Whether the code around `expression` may be using a value of the library's without handing it on. */
export function mayStay(expression: TSESTree.Node): boolean {
  const node = withWrappers(expression).parent!;
  if (node.type !== "MemberExpression") return STAYING.test(node.type);
  const name = ASTUtils.getPropertyName(node);
  return !name || [HANDLERS, WRITERS, READERS, OTHERS].some((names) => names.test(name));
}

/** Whether the code around `expression` may be finishing or handling it. */
export function mayEnd(expression: TSESTree.Node): boolean {
  const node = withWrappers(expression).parent!;
  if (node.type !== "MemberExpression") return false;
  const name = ASTUtils.getPropertyName(node);
  if (name === "errors") return mayEnd(node);
  // `[Symbol.dispose]` has no name.
  return name
    ? name === "finish" || HANDLERS.test(name)
    : node.property.type === "MemberExpression";
}
