import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { Flow } from "../analysis/flow.js";
import { isFresh } from "../analysis/is-fresh.js";
import { laterUses } from "../analysis/later-uses.js";
import { okFork } from "../analysis/ok-fork.js";
import { givesOutcomes, outcomesIn } from "../analysis/outcomes-in.js";
import { contains, enclosing, finallyAround } from "../analysis/syntax.js";
import { Types } from "../analysis/types.js";
import { movesOn, type Use, usesOf } from "../analysis/uses.js";

export const mustHandle: TSESLint.RuleModule<
  "unhandled" | "onlyIfAny" | "returnedDisposed" | "discarded" | "unread"
> = {
  meta: {
    type: "problem",
    docs: {
      description:
        "Require handling a sentinel on every path, and reading each Outcome and ErrorList",
    },
    schema: [],
    messages: {
      unhandled:
        "`{{name}}` is left unhandled on a path that ends on line {{line}}. " +
        "Call `handle`, `propagate`, `intoOutcome` or `ignore` on every path.",
      onlyIfAny:
        "`{{name}}` is handled only when it has errors, but an empty sentinel throws too. " +
        "Call `handle` without the condition, or add `else` with `ignore()`.",
      returnedDisposed:
        "`using` disposes `{{name}}` on the way out. " +
        "Return `intoOutcome(value)`, or declare it with `const` and let the caller use `using`.",
      discarded:
        "This Outcome is thrown away with its errors. " +
        "Call `propagate(errors)` or `unwrap()`, or bind its `finalize()` with `using`.",
      unread:
        "Errors are written to `{{name}}`, but nothing reads them. " +
        "Return it, call `throwIfAny()` or `propagate(errors)`, or use `DontCare` to discard them.",
    },
  },
  create(context) {
    const types = new Types(context);
    const flow = new Flow(types);
    /** Each variable that may own a sentinel, the node that fills it, and whether it is disposed. */
    const owners: [TSESLint.Scope.Variable, TSESTree.Node, boolean][] = [];
    const isMade = (node: TSESTree.Node) => isFresh(types.tsNodeOf(node), types);

    function checkOwner(
      variable: TSESLint.Scope.Variable,
      start: TSESTree.Node,
      disposed: boolean,
    ) {
      const id = variable.identifiers[0]!;
      const kind = types.kindOf(types.at(id));
      if (kind !== "sentinel" && kind !== "result") return;
      const uses = usesOf(variable, kind, types);
      const data = { name: variable.name };
      for (const { action, node } of uses) {
        if (disposed && action === "return" && !isAccepted(node)) {
          context.report({ node, messageId: "returnedDisposed", data });
        }
      }
      const captured = uses.some(({ action }) => action === "capture");
      const handlers = uses.filter(({ action }) => action === "handle");
      // Two handlers on one path mean conditions that exclude each other, or another rule's report.
      const twice = handlers.some((first) =>
        laterUses(first, handlers, id, flow).some((later) => later !== first),
      );
      const exit = !captured && !twice && unhandledExit(start, uses, variable.scope.block);
      if (!exit) return;
      const messageId = handlers.some(isUnderAny) ? "onlyIfAny" : "unhandled";
      context.report({ node: id, messageId, data: { ...data, line: exit.loc.end.line } });
    }

    /** Whether `node` is a result that is known to be ok. */
    function isAccepted(node: TSESTree.Node): boolean {
      return types.at(node).aliasSymbol?.name === "Accepted";
    }

    function isUnderAny({ node }: Use): boolean {
      return enclosing(node).some(
        (outer) =>
          outer.type === "IfStatement" &&
          !outer.alternate &&
          /^[\w$.]+\.(any\(\)|length( > 0| !== 0)?)$/.test(context.sourceCode.getText(outer.test)),
      );
    }

    /** A `return`, or the end of `scope`, that a path from `start` reaches without handling. */
    function unhandledExit(start: TSESTree.Node, uses: Use[], scope: TSESTree.Node) {
      const forks = [];
      const settling = new Set<TSESTree.Node>();
      for (const use of uses) {
        const fork = use.action === "test-ok" && okFork(use.node);
        if (fork) forks.push(fork);
        else if (movesOn(use) || use.action === "handle" || use.action === "test-ok") {
          settling.add(use.node);
        }
      }
      const settlingTries = [...settling].map(finallyAround);
      let exit: TSESTree.Node | undefined;
      flow.walk(start, {
        forks,
        onExit: (node) => (exit ??= contains(scope, node) ? node : scope),
        visit({ node, leaving }) {
          if (node === start) exit ??= scope;
          // ESLint's paths for these skip the `finally` blocks on their way.
          if (node.type === "BreakStatement" || node.type === "ContinueStatement") {
            return !enclosing(node).some((outer) => settlingTries.includes(outer));
          }
          return node !== start && (leaving || !settling.has(node));
        },
      });
      return exit;
    }

    function reportDiscarded(nodes: TSESTree.Node[]): void {
      for (const node of nodes) context.report({ node, messageId: "discarded" });
    }

    /** Lists and outcomes have no guard at run time. */
    function checkUnread(node: TSESTree.VariableDeclarator, init: TSESTree.Expression): void {
      const [variable] = context.sourceCode.getDeclaredVariables(node);
      // The underscore is the usual mark of a value that is left unused on purpose.
      if (node.id.type !== "Identifier" || node.id.name.startsWith("_")) return;
      if (!variable!.references.some((reference) => reference.isRead())) {
        return reportDiscarded(outcomesIn(init, types));
      }
      if (init.type !== "NewExpression" || !types.isPlainList(types.at(init))) return;
      const uses = usesOf(variable!, "borrower", types);
      if (uses.every(({ action, takes }) => action === "write" && !takes)) {
        context.report({ node: node.id, messageId: "unread", data: { name: node.id.name } });
      }
    }

    return {
      ...flow.listeners(),
      ExpressionStatement: ({ expression }) => reportDiscarded(outcomesIn(expression, types)),
      "CallExpression[callee.property.name='forEach']"(call: TSESTree.CallExpression) {
        reportDiscarded(call.arguments.filter((callback) => givesOutcomes(callback, types)));
      },
      VariableDeclarator(node) {
        if (!node.init || node.parent.parent.type === "ExportNamedDeclaration") return;
        checkUnread(node, node.init);
        if (!types.kindOf(types.at(node.init)) || !isMade(node.init)) return;
        for (const variable of context.sourceCode.getDeclaredVariables(node)) {
          owners.push([variable, node, node.parent.kind.endsWith("using")]);
        }
      },
      "CallExpression > :function"(body: TSESTree.FunctionLike) {
        const call = body.parent as TSESTree.CallExpression;
        const [parameter] = body.params;
        if (parameter?.type !== "Identifier" || types.calledFile(call) !== "lifetime/scoped") {
          return;
        }
        const variable = context.sourceCode.getScope(parameter).set.get(parameter.name)!;
        if (isMade(call.arguments[0]!)) owners.push([variable, parameter, true]);
      },
      "Program:exit"() {
        for (const owner of owners) checkOwner(...owner);
      },
    };
  },
};
