import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { testsOfWhether } from "./correlated.js";
import { openExit } from "./exits.js";
import type { Flow } from "./flow.js";
import { methodOf } from "./syntax.js";
import type { Types } from "./types.js";
import { derivesWriter, type Use, useOf, usesOf } from "./uses.js";

type Node = TSESTree.Node;

/** Whether a use can do nothing with a list but add to it. */
export const onlyWrites = ({ action, takes }: Use): boolean => action === "write" && !takes;

/** Follows a local list from each write to the end of its scope. */
export class ListTracker {
  constructor(
    private readonly flow: Flow,
    private readonly types: Types,
    private readonly sourceCode: TSESLint.SourceCode,
  ) {}

  /** The first write that some path leaves unread, and where that path ends. */
  unreadWrite(declaration: TSESTree.VariableDeclarator, scope: Node, uses: Use[]) {
    const reads = uses.filter((use) => !onlyWrites(use));
    // A callback may read it at any time.
    if (reads.some(({ action, callback }) => callback || action === "capture")) return;
    for (const start of uses.filter(onlyWrites).flatMap((use) => this.writesOf(use))) {
      if (reads.some((use) => mayKeep(use) && use.node.range[0] < start.range[0])) continue;
      const tests = testsOfWhether(start, declaration, scope, this.sourceCode);
      if (!tests) continue;
      const settling = new Set([...reads.map(({ node }) => node), ...tests]);
      const exit = openExit({ start, declaration, scope, settling }, this.flow);
      if (exit) return { start, exit };
    }
  }

  /** The code that surely does the writing of `use`. Making a child or a tap writes nothing yet. */
  private writesOf({ node, callback }: Use): Node[] {
    if (callback) return callback.type === "CallExpression" ? [callback] : [];
    if (!derivesWriter(node, this.types)) return this.types.mayActLater(node) ? [] : [node];
    const use = useOf(node, "subwriter", this.types);
    const uses = /^(declare|using)$/.test(use.action)
      ? this.sourceCode
          .getDeclaredVariables(use.node)
          .flatMap((variable) => usesOf(variable, "subwriter", this.types))
      : [use];
    return uses.filter(onlyWrites).flatMap((inner) => this.writesOf(inner));
  }
}

/** Whether someone else may read the list from then on. A sublist may take what it is given. */
const mayKeep = ({ action, node }: Use) =>
  /^(escape|declare|lend)$/.test(action) || methodOf(node) === "sublist";
