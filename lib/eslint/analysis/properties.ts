import { ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { ancestors, contains, functionAround } from "./syntax.js";

type Node = TSESTree.Node;

/** A read or write of a property such as `this.line` or `state.position.row`. */
export interface Access {
  node: TSESTree.MemberExpression;
  text: string;
  /** The variable that it starts from, or for `this` the class. */
  root: unknown;
  /** The code in which that is one and the same object. */
  home: Node;
}

/** Tells which of a file's property accesses may change at an awkward time. */
export class Properties {
  private readonly all: Access[] = [];

  constructor(
    members: readonly TSESTree.MemberExpression[],
    private readonly sourceCode: TSESLint.SourceCode,
  ) {
    for (const node of members) this.add(node);
  }

  private add(node: TSESTree.MemberExpression): void {
    let start: Node = node;
    for (; start.type === "MemberExpression"; start = start.object) if (start.computed) return;
    const text = this.sourceCode.getText(node).replaceAll("?.", ".");
    if (start.type === "ThisExpression") {
      const home = homeOfThis(start);
      this.all.push({ node, text, root: home, home });
    } else if (start.type === "Identifier") {
      const root = ASTUtils.findVariable(this.sourceCode.getScope(start), start);
      if (root) this.all.push({ node, text, root, home: root.scope.block });
    }
  }

  /** The properties that `mapper` reads, and that may be assigned once `call` has been made. */
  changingUnder(mapper: Node, call: Node): Access[] {
    const reads = this.all.filter(({ node }) => contains(mapper, node));
    return reads.filter((read, index) => {
      if (reads.findIndex(({ text }) => text === read.text) < index) return false;
      const writes = this.like(read.root, read.text).filter(({ node }) => isWritten(node));
      return writes.some((write) => !contains(mapper, write.node) && this.mayFollow(call, write));
    });
  }

  private like(root: unknown, text: string): Access[] {
    return this.all.filter((other) => other.root === root && other.text === text);
  }

  private mayFollow(call: Node, { node, root, home }: Access): boolean {
    if (follows(call, node, home)) return true;
    const around = functionAround(node);
    // An object that the function made or was given may be a new one on each call.
    const local =
      root !== home && around === (ASTUtils.isFunction(home) ? home : functionAround(home));
    const method = around?.parent.type === "MethodDefinition" ? around.parent : undefined;
    if (local || method?.kind === "constructor") return false;
    // Elsewhere a plain assignment may be set-up that is done once. A counter or a cursor is not.
    if (counts(node) || repeatersAround(node, home).length) return true;
    const calls = method ? this.like(root, `this.${this.sourceCode.getText(method.key)}`) : [];
    return calls.some(
      ({ node }) => follows(call, node, home) || repeatersAround(node, home).length,
    );
  }
}

/** Whether `node` stands after `call` in its function, or runs again and again beside it. */
const follows = (call: Node, node: Node, home: Node) =>
  (functionAround(node) === functionAround(call) && node.range[0] > call.range[0]) ||
  repeatersAround(call, home).some((repeater) => contains(repeater, node));

/** The loops and callbacks around `node`, inside `home`. */
const repeatersAround = (node: Node, home: Node) =>
  ancestors(node).filter(
    (outer) =>
      outer !== home &&
      contains(home, outer) &&
      (ASTUtils.isLoop(outer) ||
        (ASTUtils.isFunction(outer) && outer.parent.type === "CallExpression")),
  );

const isWritten = (node: TSESTree.MemberExpression) =>
  node.parent.type === "UpdateExpression" ||
  (node.parent.type === "AssignmentExpression" && node.parent.left === node);

const counts = ({ parent }: Node) =>
  /^(\+\+|--|\+=|-=)$/.test((parent as { operator: string }).operator);

function homeOfThis(node: Node): Node {
  const home = ancestors(node).find(
    (outer) =>
      /^(ClassBody|Program|FunctionDeclaration)$/.test(outer.type) ||
      (outer.type === "FunctionExpression" && outer.parent.type !== "MethodDefinition"),
  )!;
  // The methods of an object literal share it.
  return home.parent?.type === "Property" ? home.parent.parent : home;
}
