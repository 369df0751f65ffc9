import { ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { combinesPromises, contains, functionAround, methodOf, withWrappers } from "./syntax.js";
import type { Types } from "./types.js";
import { derivesWriter, isReturned, useOf } from "./uses.js";

type Node = TSESTree.Node;

/** Work that a function does not wait for: it is `returned`, or else left floating. */
export interface Unawaited {
  node: Node;
  returned: boolean;
  /** A generator, for which not even `scoped` waits. */
  lazy?: boolean;
}

const CHAINS = /^(then|catch|finally)$/;
const STORES = /^(push|unshift|add|set)$/;

/** Where in the text a wait happens. An `await using` waits at the end of its block. */
const waitsAt = (wait: Node) =>
  wait.type === "VariableDeclaration" ? wait.parent.range[1] : wait.range[0];

/** Follows the promises of work that writes to a variable of the function `owner`. */
export class PromiseTracker {
  constructor(
    private readonly owner: Node | undefined,
    /** The places in the file where a function waits. */
    private readonly waits: readonly Node[],
    private readonly types: Types,
    private readonly sourceCode: TSESLint.SourceCode,
  ) {}

  /** The work that `write` starts or is part of, if `owner` does not wait for that. */
  unawaited(write: Node): Unawaited | undefined {
    if (derivesWriter(write, this.types)) {
      const { action, node } = useOf(write, "subwriter", this.types);
      if (action === "write") return this.unawaited(node);
    }
    const generator = this.returnedGenerator(write);
    if (generator) return { node: generator, returned: true, lazy: true };
    const direct = this.types.isPromise(write) ? this.fateOf(write) : undefined;
    const callback = functionAround(write);
    if (direct || !callback || callback === this.owner) return direct;
    const afterAwait = this.waits.some(
      (wait) =>
        functionAround(wait) === callback && callback.async && waitsAt(wait) < write.range[1],
    );
    const runsLater = afterAwait || CHAINS.test(methodOf(callback.parent));
    return runsLater ? this.fateOfResult(callback) : undefined;
  }

  /** The generator that `write` makes or stands in, if `owner` returns that. */
  private returnedGenerator(write: Node): Node | undefined {
    const around = functionAround(write);
    const call = around !== this.owner && around?.generator ? around.parent : write;
    if (call.type !== "CallExpression" || functionAround(call) !== this.owner) return undefined;
    return this.isHandedBack(call) && this.types.givesGenerator(call) ? call : undefined;
  }

  private isHandedBack(node: Node): boolean {
    const parent = withWrappers(node).parent!;
    if (parent.type === "ConditionalExpression") return this.isHandedBack(parent);
    if (parent.type !== "VariableDeclarator") return parent === this.owner || isReturned(node);
    const read = this.onlyReadOf(parent);
    return !!read && this.isHandedBack(read);
  }

  private fateOf(promise: Node): Unawaited | undefined {
    const value = withWrappers(promise);
    const parent = value.parent!;
    const around = functionAround(value);
    switch (parent.type) {
      case "ReturnStatement":
      case "ArrowFunctionExpression":
        return around === this.owner ? { node: value, returned: true } : this.fateOfResult(around!);
      case "ExpressionStatement":
        if (around === this.owner) return { node: value, returned: false };
        return methodOf(around!.parent) === "forEach" ? this.fateOf(around!.parent) : undefined;
      case "MemberExpression":
        return CHAINS.test(methodOf(parent.parent)) ? this.fateOf(parent.parent) : undefined;
      case "CallExpression":
        // Storing it waits for nothing, so it is as floating as the statement that does so.
        return combinesPromises(parent) || STORES.test(methodOf(parent))
          ? this.fateOf(parent)
          : undefined;
      case "VariableDeclarator": {
        const read = this.onlyReadOf(parent);
        return read && this.fateOf(read);
      }
      case "AssignmentExpression":
      case "UnaryExpression":
      case "ArrayExpression":
      case "SpreadElement":
      case "ConditionalExpression":
      case "LogicalExpression":
        return this.fateOf(parent);
      default:
        return undefined;
    }
  }

  /** Only these methods are known to hand on, or drop, what their callback returns. */
  private fateOfResult({ parent }: TSESTree.FunctionLike): Unawaited | undefined {
    const method = methodOf(parent);
    const known = CHAINS.test(method) || /^(map|flatMap|forEach)$/.test(method);
    return known ? this.fateOf(parent) : undefined;
  }

  private onlyReadOf(declarator: TSESTree.VariableDeclarator): Node | undefined {
    const reads = this.sourceCode
      .getDeclaredVariables(declarator)
      .flatMap(({ references }) => references.filter((reference) => reference.isRead()));
    return reads.length === 1 ? reads[0]!.identifier : undefined;
  }

  /** Whether `owner` waits for anything in `block` after `node`, which may be for that work. */
  waitsAfter(node: Node, block: Node): boolean {
    const loop = this.sourceCode
      .getAncestors(node)
      .find((outer) => ASTUtils.isLoop(outer) && contains(block, outer));
    const [start] = (loop ?? node).range;
    return this.waits.some(
      (wait) =>
        functionAround(wait) === this.owner && contains(block, wait) && waitsAt(wait) > start,
    );
  }
}
