import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { Flow } from "../analysis/flow.js";
import { laterUses } from "../analysis/later-uses.js";
import { contains, enclosing } from "../analysis/syntax.js";
import { Types } from "../analysis/types.js";
import { type Use, usesOf } from "../analysis/uses.js";

export const noUseAfterFinish: TSESLint.RuleModule<"handled" | "finished"> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow using a handled sentinel or writing to a finished child" },
    schema: [],
    messages: {
      handled:
        "`{{name}}` was used up on line {{line}}, so this throws ConsumedError. " +
        "Move this before that line, or handle the errors once, at the end.",
      finished:
        "`{{name}}` was finished on line {{line}}, so writing to it throws ConsumedError. " +
        "Move this before that line, or make a new child.",
    },
  },
  create(context) {
    const types = new Types(context);
    const flow = new Flow(types);

    function check(variable: TSESLint.Scope.Variable): void {
      const { name, identifiers, references } = variable;
      const id = identifiers[0];
      if (!id || references.some((reference) => reference.isWrite() && !reference.init)) return;
      const kind = types.kindOf(types.at(id));
      if (!kind) return;
      const uses = usesOf(variable, kind, types);
      const isSentinel = kind === "sentinel" || kind === "result";
      const refused = uses.filter((use) =>
        isSentinel ? usesSentinel(use, types) : use.action === "write",
      );
      const reported = new Set<Use>();
      for (const end of uses.filter(({ action }) => action === "handle" || action === "finish")) {
        for (const use of laterUses(end, refused, id, flow)) {
          if (reported.has(use) || mayExcludeEachOther(end.node, use.node)) continue;
          reported.add(use);
          const data = { name, line: end.node.loc.start.line };
          context.report({ node: use.node, messageId: isSentinel ? "handled" : "finished", data });
        }
      }
    }

    return {
      ...flow.listeners(),
      "Program:exit"() {
        for (const scope of context.sourceCode.scopeManager!.scopes) scope.variables.forEach(check);
      },
    };
  },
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
