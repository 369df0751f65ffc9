import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { Flow } from "../analysis/flow.js";
import { laterUses } from "../analysis/later-uses.js";
import { mayEnd } from "../analysis/members.js";
import { PromiseTracker } from "../analysis/outliving.js";
import { withTypes } from "../analysis/rule.js";
import { contains, enclosing, functionAround, methodOf } from "../analysis/syntax.js";
import type { Types } from "../analysis/types.js";
import { type Use, usesOf } from "../analysis/uses.js";

export const noUseAfterFinish: TSESLint.RuleModule<"handled" | "finished" | "outlives" | "lazy"> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow using a handled sentinel or writing to a child after its end" },
    schema: [],
    messages: {
      handled:
        "`{{name}}` was used up on line {{line}}, so this throws ConsumedError. " +
        "Move this before that line, or handle the errors once, at the end.",
      finished:
        "`{{name}}` was finished on line {{line}}, so writing to it throws ConsumedError. " +
        "Move this before that line, or make a new child.",
      outlives:
        "`{{name}}` is finished before this work ends, so its later errors throw ConsumedError. " +
        "Await the work inside the block, as in `return await work({{name}})`.",
      lazy:
        "`{{name}}` is finished before this generator runs, so its errors throw ConsumedError. " +
        "Move the `using` into a generator, and write `yield*` in place of `return`.",
    },
  },
  create: withTypes((context, types) => {
    const flow = new Flow(types);

    const waits: TSESTree.Node[] = [];
    const returned: TSESTree.Node[] = [];
    let promiseReturns: TSESTree.Node[] | undefined;

    /** The statements that return a promise. Types are slow to get, so this asks late and once. */
    const returnsOfPromises = () =>
      (promiseReturns ??= returned
        .filter((value) => types.isPromise(value))
        .map(({ parent }) => parent!));

    /** Whether the variable is disposed when its block ends, or after its function's promise. */
    function disposal({ defs: [definition] }: TSESLint.Scope.Variable) {
      if (definition!.type === "Variable") {
        return definition!.parent.kind.endsWith("using") ? "block" : undefined;
      }
      const { node, name } = definition!;
      const call = node.parent;
      const isFirst = "params" in node && (node.params as unknown[])[0] === name;
      if (!isFirst || call.type !== "CallExpression") return undefined;
      const file = types.calledFile(call);
      const builds = file === "outcome/outcome" && methodOf(call).startsWith("build");
      return builds || file === "notes/scoped" ? "promise" : undefined;
    }

    function checkOutliving(variable: TSESLint.Scope.Variable, uses: Use[]): void {
      const end = disposal(variable);
      if (!end) return;
      const { name, identifiers, scope } = variable;
      const owner = functionAround(identifiers[0]!);
      // What `await using` bound no later than the variable is disposed too late to wait for it.
      const inTime = waits.filter(
        ({ type, range }) => type !== "VariableDeclaration" || range[0] > identifiers[0]!.range[0],
      );
      const awaited = end === "promise" ? [...inTime, ...returnsOfPromises()] : inTime;
      const tracker = new PromiseTracker(owner, awaited, types, context.sourceCode);
      const nodes = new Set<TSESTree.Node>();
      for (const use of uses) {
        const work = use.action === "write" && tracker.unawaited(use.node);
        if (work && work.lazy) {
          context.report({ node: work.node, messageId: "lazy", data: { name } });
        }
        if (!work || work.lazy || (work.returned && end === "promise")) continue;
        if (work.returned || !tracker.waitsAfter(work.node, scope.block)) nodes.add(work.node);
      }
      for (const node of nodes) context.report({ node, messageId: "outlives", data: { name } });
    }

    function check(variable: TSESLint.Scope.Variable): void {
      const { name, identifiers, references } = variable;
      const id = identifiers[0];
      if (!id || references.some((reference) => reference.isWrite() && !reference.init)) return;
      // Most variables are never finished, by a method or by their scope, and need no type.
      if (!references.some(({ identifier }) => mayEnd(identifier)) && !disposal(variable)) return;
      const kind = types.kindOf(types.at(id));
      if (!kind) return;
      const uses = usesOf(variable, kind, types);
      checkOutliving(variable, uses);
      const isSentinel = kind === "sentinel" || kind === "result";
      const refused = uses.filter((use) =>
        isSentinel ? usesSentinel(use, types) : use.action === "write",
      );
      const reported = new Set<Use>();
      for (const end of uses.filter(({ action }) => action === "handle" || action === "finish")) {
        for (const use of laterUses(end, refused, id, flow)) {
          if (reported.has(use) || mayExcludeEachOther(end.node, use.callback ?? use.node)) {
            continue;
          }
          reported.add(use);
          const data = { name, line: end.node.loc.start.line };
          context.report({ node: use.node, messageId: isSentinel ? "handled" : "finished", data });
        }
      }
    }

    return {
      ...flow.listeners(),
      "AwaitExpression, ForOfStatement[await=true], YieldExpression"(node: TSESTree.Node) {
        waits.push(node);
      },
      "VariableDeclaration[kind='await using']": (node: TSESTree.Node) => void waits.push(node),
      ReturnStatement: ({ argument }) => void (argument && returned.push(argument)),
      "Program:exit"() {
        for (const scope of context.sourceCode.scopeManager!.scopes) scope.variables.forEach(check);
      },
    };
  }),
};

/** Printing a used-up sentinel is allowed, and so is reading the value beside it. */
function usesSentinel({ action, node }: Use, types: Types): boolean {
  if (action !== "read") return action === "handle" || action === "write";
  return node.type === "MemberExpression" && types.kindOf(types.at(node.object)) === "sentinel";
}

/** Each stands under a condition of its own, and code paths cannot tell how the two relate. */
function mayExcludeEachOther(first: TSESTree.Node, second: TSESTree.Node): boolean {
  const isConditional = (node: TSESTree.Node, other: TSESTree.Node) =>
    enclosing(node).some(
      (outer) =>
        /^(IfStatement|ConditionalExpression|LogicalExpression)$/.test(outer.type) &&
        !contains(outer, other) &&
        !("test" in outer && contains(outer.test!, node)),
    );
  return isConditional(first, second) && isConditional(second, first);
}
