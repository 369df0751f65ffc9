import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isFresh, mayMake } from "../analysis/is-fresh.js";
import { mayStay } from "../analysis/members.js";
import { withTypes } from "../analysis/rule.js";
import { finallyAround, isExpectedToThrow, withWrappers } from "../analysis/syntax.js";
import type { Kind } from "../analysis/types.js";
import { movesOn, type Use, useOf, usesOf } from "../analysis/uses.js";

const DISPOSABLE: Kind[] = ["sentinel", "sublist", "sink", "iterator", "result"];

export const requireUsing: TSESLint.RuleModule<
  "unguarded" | "destructured" | "temporary" | "useUsing"
> = {
  meta: {
    type: "problem",
    docs: { description: "Require `using` for a value that must be disposed" },
    hasSuggestions: true,
    schema: [],
    messages: {
      unguarded:
        "Nothing disposes this {{kind}}. Declare it with `using`, or pass it to `scoped(…)`.",
      destructured:
        "Destructuring loses the guard. Write `using result = …`, then use `result.errors`.",
      temporary:
        "Nothing disposes this {{kind}}. Write `using name = …` first, or pass it to `scoped(…)`.",
      useUsing: "Declare it with `using`.",
    },
  },
  create: withTypes((context, types) => {
    function check(expression: TSESTree.Expression): void {
      const { parent } = withWrappers(expression);
      const value = parent!.type === "AwaitExpression" ? parent! : expression;
      if (!mayBeUnguarded(value) || !mayMake(expression, DISPOSABLE, types)) return;
      const kind = types.awaitedKindOf(types.at(expression));
      if (!kind || !DISPOSABLE.includes(kind) || !isFresh(types.tsNodeOf(expression), types)) {
        return;
      }
      const { action, node } = useOf(value, kind, types);
      // A promise may still be awaited anywhere.
      if (!types.kindOf(types.at(value)) && action !== "discard") return;
      if (action === "declare") checkDeclarator(node as TSESTree.VariableDeclarator, kind);
      else if (/^(write|read|lend|test-ok|discard)$/.test(action)) {
        if (isExpectedToThrow(node, context.sourceCode)) return;
        context.report({ node: expression, messageId: "temporary", data: { kind } });
      }
    }

    /** Whether the syntax alone leaves a finding possible. */
    function mayBeUnguarded(value: TSESTree.Node): boolean {
      const node = withWrappers(value).parent!;
      if (node.type !== "VariableDeclarator") return mayStay(value);
      if (node.id.type !== "Identifier") return true;
      const { references } = context.sourceCode.getDeclaredVariables(node)[0]!;
      return references.every(({ init, identifier }) => init || mayStay(identifier));
    }

    function checkDeclarator(node: TSESTree.VariableDeclarator, kind: Kind): void {
      const { id, parent: declaration } = node;
      const named = id.type === "Identifier";
      if (declaration.parent.type === "ExportNamedDeclaration") return;
      // Destructuring an iterator or a list only reads it.
      if (!named && kind !== "result") return;
      const isGuarded = (variable: TSESLint.Scope.Variable) => {
        const held = named ? kind : types.kindOf(types.at(variable.identifiers[0]!));
        // A callback may go on using a sink or sublist after the block. A sentinel must still be handled.
        const mayOutlive = (use: Use) => !!use.callback && held !== "sentinel" && held !== "result";
        return (
          (named || held === "sentinel") &&
          usesOf(variable, held!, types).some(
            (use) =>
              movesOn(use) ||
              mayOutlive(use) ||
              (/finish|handle/.test(use.action) && finallyAround(use.node)),
          )
        );
      };
      if (context.sourceCode.getDeclaredVariables(node).some(isGuarded)) return;
      if (!named) return context.report({ node: id, messageId: "destructured" });
      const keyword = context.sourceCode.getFirstToken(declaration)!;
      // The language allows no `using` directly in a `case`.
      const replaceable =
        declaration.kind !== "var" &&
        declaration.declarations.length === 1 &&
        declaration.parent.type !== "SwitchCase";
      const fix = (fixer: TSESLint.RuleFixer) => fixer.replaceText(keyword, "using");
      context.report({
        node: id,
        messageId: "unguarded",
        data: { kind },
        suggest: replaceable ? [{ messageId: "useUsing", fix }] : [],
      });
    }

    return { "CallExpression, NewExpression, ConditionalExpression": check };
  }),
};
