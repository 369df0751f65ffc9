import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { openExit } from "../../analysis/exits.js";
import { isFresh, mayMake } from "../../analysis/is-fresh.js";
import { laterUses } from "../../analysis/later-uses.js";
import { okFork } from "../../analysis/ok-fork.js";
import { enclosing } from "../../analysis/syntax.js";
import { movesOn, type Use, usesOf } from "../../analysis/uses.js";
import type { Check } from "./check.js";

/** A sentinel is handled on every path. */
export const checkSentinels: Check = ({ types, flow, sourceCode, report }) => {
  /** Each variable that may own a sentinel, the node that fills it, and whether it is disposed. */
  const owners: [TSESLint.Scope.Variable, TSESTree.Node, boolean][] = [];
  const isMade = (node: TSESTree.Node) => isFresh(types.tsNodeOf(node), types);

  function checkOwner(variable: TSESLint.Scope.Variable, start: TSESTree.Node, disposed: boolean) {
    const id = variable.identifiers[0]!;
    const kind = types.kindOf(types.at(id));
    if (kind !== "sentinel" && kind !== "result") return;
    const uses = usesOf(variable, kind, types);
    const data = { name: variable.name };
    for (const { action, node } of uses) {
      if (disposed && action === "return" && !isAccepted(node)) {
        report({ node, messageId: "returnedDisposed", data });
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
    report({ node: id, messageId, data: { ...data, line: exit.loc.end.line } });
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
        /^[\w$.]+\.(any\(\)|length( > 0| !== 0)?)$/.test(sourceCode.getText(outer.test)),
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
    return openExit({ start, declaration: start, scope, settling, forks }, flow);
  }

  return {
    VariableDeclarator(node) {
      if (!node.init || node.parent.parent.type === "ExportNamedDeclaration") return;
      if (!mayMake(node.init, ["sentinel", "result"], types) || !isMade(node.init)) return;
      for (const variable of sourceCode.getDeclaredVariables(node)) {
        owners.push([variable, node, node.parent.kind.endsWith("using")]);
      }
    },
    "CallExpression > :function"(body: TSESTree.FunctionLike) {
      const call = body.parent as TSESTree.CallExpression;
      const [parameter] = body.params;
      if (parameter?.type !== "Identifier" || types.calledFile(call) !== "notes/scoped") {
        return;
      }
      const variable = sourceCode.getScope(parameter).set.get(parameter.name)!;
      if (isMade(call.arguments[0]!)) owners.push([variable, parameter, true]);
    },
    "Program:exit"() {
      for (const owner of owners) checkOwner(...owner);
    },
  };
};
