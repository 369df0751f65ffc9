import { ASTUtils, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { Properties } from "../analysis/properties.js";
import { withTypes } from "../analysis/rule.js";
import { contains, enclosing } from "../analysis/syntax.js";
import { useOf, usesOf } from "../analysis/uses.js";

type Variable = TSESLint.Scope.Variable;

export const noLateCapture: TSESLint.RuleModule<"lateCapture"> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow an inline subwriter's mapper from reading what changes" },
    schema: [],
    messages: {
      lateCapture:
        "An inline subwriter's mapper runs late, when `{{name}}` may have changed. " +
        "Copy it into a `const` first, use `group(label)`, or bind the subwriter with `using`.",
    },
  },
  create: withTypes((context, types) => {
    const { sourceCode } = context;
    const members: TSESTree.MemberExpression[] = [];
    const inline: { mapper: TSESTree.Node; call: TSESTree.Node }[] = [];

    /** Whether the subwriter is only written to, so that nothing finishes it. */
    function isInline(call: TSESTree.CallExpression): boolean {
      const { action, node } = useOf(call, "subwriter", types);
      if (action !== "declare") return action === "write";
      return sourceCode
        .getDeclaredVariables(node)
        .flatMap((variable) => usesOf(variable, "subwriter", types))
        .every((use) => use.action === "write");
    }

    /** The function that `mapper` is, or names. */
    function functionOf(mapper: TSESTree.Node): TSESTree.Node | undefined {
      if (ASTUtils.isFunction(mapper)) return mapper;
      if (mapper.type !== "Identifier") return undefined;
      const definition = ASTUtils.findVariable(sourceCode.getScope(mapper), mapper)?.defs[0];
      if (!definition || definition.type === "Parameter") return undefined;
      const { node } = definition;
      return [node, (node as TSESTree.VariableDeclarator).init].find(ASTUtils.isFunction);
    }

    function mayChangeAfter(call: TSESTree.Node, variable: Variable): boolean {
      const { block, variableScope } = variable.scope;
      const loops = enclosing(call).filter(
        (outer) => ASTUtils.isLoop(outer) && outer !== block && contains(block, outer),
      );
      return variable.references.some((reference) => {
        const { identifier, init, from } = reference;
        if (!reference.isWrite()) return false;
        // Each round of `for (let …)` has a variable of its own.
        if (block.type === "ForStatement" && !contains(block.body, identifier)) return false;
        if (loops.some((loop) => contains(loop, identifier))) return true;
        const inOrder = [from, sourceCode.getScope(call)].every(
          (scope) => scope.variableScope === variableScope,
        );
        return !init && !(inOrder && identifier.range[0] < call.range[0]);
      });
    }

    return {
      "CallExpression[callee.property.name='subwriter'][arguments.length=1]"(
        call: TSESTree.CallExpression,
      ) {
        const mapper = functionOf(call.arguments[0]!);
        if (!mapper || types.kindOf(types.at(call)) !== "subwriter" || !isInline(call)) return;
        inline.push({ mapper, call });
        const reported = new Set<Variable>();
        for (const reference of sourceCode.getScope(mapper).through) {
          const { resolved: variable, identifier: node } = reference;
          if (!variable || !reference.isRead() || reported.has(variable)) continue;
          if (!mayChangeAfter(call, variable)) continue;
          reported.add(variable);
          context.report({ node, messageId: "lateCapture", data: { name: variable.name } });
        }
      },
      MemberExpression: (node) => void members.push(node),
      "Program:exit"() {
        if (!inline.length) return;
        const properties = new Properties(members, sourceCode);
        for (const { mapper, call } of inline) {
          for (const { node, text } of properties.changingUnder(mapper, call)) {
            context.report({ node, messageId: "lateCapture", data: { name: text } });
          }
        }
      },
    };
  }),
};
