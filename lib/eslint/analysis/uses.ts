import { ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { HANDLERS, READERS, WRITERS } from "./members.js";
import { methodOf, withWrappers } from "./syntax.js";
import { type Call, type Kind, membersOf, type Types } from "./types.js";

/** What one expression does with a value, and the node that does it. */
export interface Use {
  action:
    | "handle"
    | "finish"
    | "write"
    | "read"
    /** Passes it as a whole list, which the callee may read, write or keep. */
    | "lend"
    | "test-ok"
    | "using"
    | "declare"
    | "discard"
    | "return"
    /** Does more than write or read in another function, or puts another value in its variable. */
    | "capture"
    /** Stores it or passes it on: someone else may now own it. */
    | "escape";
  node: TSESTree.Node;
  /** For a write: whether it also gives access to errors, as `drain` and `sublist` do. */
  takes?: boolean;
  /** For a use in another function: the code that makes that function, before which it cannot run. */
  callback?: TSESTree.Node;
}

const { StringLike, NumberLike, BigIntLike, BooleanLike, VoidLike, Null } = ts.TypeFlags;
const PRIMITIVES = StringLike | NumberLike | BigIntLike | BooleanLike | VoidLike | Null;

/** What the code around `expression` does with its value, which is of `kind`. */
export function useOf(expression: TSESTree.Node, kind: Kind, types: Types): Use {
  const value = withWrappers(expression);
  const node = value.parent!;
  switch (node.type) {
    case "MemberExpression":
      return memberUse(node, kind, types);
    case "CallExpression":
    case "NewExpression":
      return { action: argumentAction(node, value, kind, types), node };
    case "VariableDeclarator":
      return { action: node.parent.kind.endsWith("using") ? "using" : "declare", node };
    case "ForOfStatement":
    case "SpreadElement":
      return { action: kind === "sublist" ? "read" : "escape", node };
    case "ExpressionStatement":
      return { action: "discard", node };
    case "UnaryExpression":
      return { action: node.operator === "void" ? "discard" : "escape", node };
    default:
      return isReturned(value) ? { action: "return", node: value } : { action: "escape", node };
  }
}

export type Variable = Pick<TSESLint.Scope.Variable, "references" | "scope">;

/** Every use of a variable. */
export function usesOf(variable: Variable, kind: Kind, types: Types): Use[] {
  return variable.references
    .filter(({ init, identifier }) => !init && identifier.parent.type !== "TSTypeQuery")
    .map((reference): Use => {
      const capture = { action: "capture", node: reference.identifier } as const;
      if (reference.isWrite()) return capture;
      const use = useOf(reference.identifier, kind, types);
      const own = variable.scope.variableScope;
      let scope = reference.from.variableScope;
      if (scope === own) return use;
      if (!/^(write|read|lend)$/.test(use.action)) return capture;
      while (scope.upper!.variableScope !== own) scope = scope.upper!.variableScope;
      // A declaration is hoisted, so no path leads to it.
      const { block } = scope;
      return {
        ...use,
        callback: block.type === "FunctionDeclaration" ? block.body : block.parent!,
      };
    });
}

/** Whether the value may have gone to another owner. */
export const movesOn = ({ action }: Use): boolean =>
  /^(using|declare|return|capture|escape)$/.test(action);

function memberUse(member: TSESTree.MemberExpression, kind: Kind, types: Types): Use {
  const name = ASTUtils.getPropertyName(member) ?? types.tsNodeOf(member.property).getText();
  const call = withWrappers(member).parent!;
  const called = call.type === "CallExpression" && call.callee === withWrappers(member);
  if (called && /^(finish|Symbol\.dispose)$/.test(name)) return { action: "finish", node: call };
  if (kind === "result") {
    if (name === "errors") return useOf(member, "sentinel", types);
    return { action: name === "ok" ? "test-ok" : "read", node: member };
  }
  if (called && kind === "sentinel" && HANDLERS.test(name)) return { action: "handle", node: call };
  if (called && WRITERS.test(name)) {
    return { action: "write", node: call, takes: name !== "push" && name !== "subwriter" };
  }
  return { action: READERS.test(name) ? "read" : "escape", node: member };
}

function argumentAction(
  call: Call,
  argument: TSESTree.Node,
  kind: Kind,
  types: Types,
): Use["action"] {
  if (kind === "iterator") return "escape";
  if (readsTree(call, types)) return "read";
  const parameter = types.checker.getContextualType(types.tsNodeOf(argument) as ts.Expression);
  if (types.kindOf(parameter) !== "borrower") return "escape";
  const objects = membersOf(parameter!).filter(({ flags }) => !(flags & PRIMITIVES));
  const isWriter = (type: ts.Type) => types.kindOf(type) && !type.getProperty("toArray");
  if (objects.every(isWriter)) return "write";
  // What takes a list among other things, as `resolve` does, is handing it on.
  return parameter!.getNonNullableType().getProperty("toArray") ? "lend" : "escape";
}

/** Whether `call` is of one of the functions that read a tree and change nothing. */
export const readsTree = (call: Call, types: Types): boolean =>
  /^(printing\/format|reading\/leaves|splitting\/partition|wire\/serialize)$/.test(
    types.calledFile(call) ?? "",
  );

/** Whether `node` makes a child or a tap, through which its writer is written later. */
export const derivesWriter = (node: TSESTree.Node, types: Types): boolean =>
  /^sub(writer|list)$/.test(methodOf(node)) ||
  (node.type === "CallExpression" && types.calledFile(node) === "strategies/tap");

/** Whether `value` is returned, alone or in an object or array literal. */
export function isReturned(value: TSESTree.Node): boolean {
  const parent = withWrappers(value).parent!;
  return /^(Property|ObjectExpression|ArrayExpression)$/.test(parent.type)
    ? isReturned(parent)
    : parent.type === "ReturnStatement";
}
