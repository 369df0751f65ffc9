import type { TSESTree } from "@typescript-eslint/utils";
import { dropsRead } from "../../analysis/dropped-reads.js";
import { mayMake } from "../../analysis/is-fresh.js";
import { contains, isTested } from "../../analysis/syntax.js";
import { ListTracker, onlyWrites } from "../../analysis/unread-list.js";
import type { Types } from "../../analysis/types.js";
import { useOf, usesOf, type Variable } from "../../analysis/uses.js";
import type { Check } from "./check.js";

/** A list has no guard at run time, so what is written to it must be read. */
export const checkLists: Check = ({ types, flow, sourceCode, report }) => {
  const declarations: TSESTree.VariableDeclarator[] = [];

  function checkVariable(declaration: TSESTree.VariableDeclarator): void {
    const { id, parent } = declaration;
    if (id.type !== "Identifier" || id.name.startsWith("_")) return;
    if (parent.parent.type === "ExportNamedDeclaration") return;
    const variable = sourceCode.getDeclaredVariables(declaration)[0]!;
    const uses = usesOf(withoutIdleTests(variable, types), "borrower", types);
    const data = { name: id.name };
    if (uses.length && uses.every(onlyWrites)) {
      return report({ node: id, messageId: "unread", data });
    }
    const tracker = new ListTracker(flow, types, sourceCode);
    const found = tracker.unreadWrite(declaration, variable.scope.block, uses);
    if (!found) return;
    const line = found.exit.loc.end.line;
    report({ node: found.start, messageId: "leftUnread", data: { ...data, line } });
  }

  return {
    ExpressionStatement(node) {
      if (dropsRead(node, types)) report({ node, messageId: "droppedRead" });
    },
    NewExpression(node) {
      if (!mayMake(node, ["borrower"], types) || !types.isPlainList(types.at(node))) return;
      const use = useOf(node, "borrower", types);
      if (use.action === "declare") declarations.push(use.node as TSESTree.VariableDeclarator);
      else if (onlyWrites(use)) report({ node, messageId: "unnamed" });
    },
    "Program:exit": () => declarations.forEach(checkVariable),
  };
};

/**
 * A list is always truthy, so `if (errors)` reads nothing. Where the list is read for real, such a
 * test is still taken for a read if it guards one, since the path around that read cannot be taken.
 */
function withoutIdleTests(variable: Variable, types: Types): Variable {
  const others = variable.references.filter(({ identifier }) => !isTested(identifier));
  if (others.length === variable.references.length) return variable;
  const untested = { references: others, scope: variable.scope };
  const reads = usesOf(untested, "borrower", types).filter((use) => !onlyWrites(use));
  const guardsRead = ({ parent }: TSESTree.Node) =>
    reads.some(({ node }) => parent!.type !== "IfStatement" || contains(parent!, node));
  const references = variable.references.filter(
    ({ identifier }) => !isTested(identifier) || guardsRead(identifier),
  );
  return { references, scope: variable.scope };
}
