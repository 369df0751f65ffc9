import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { testsOfWhether } from "./correlated.js";
import { openExit } from "./exits.js";
import { failurePath } from "./failure-path.js";
import type { Flow, Fork } from "./flow.js";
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
    const readNodes = reads.map(({ node }) => node);
    for (const { node, callback } of uses.filter(onlyWrites).flatMap((use) => this.writesOf(use))) {
      const write = callback ?? node;
      if (reads.some((use) => mayKeep(use) && use.node.range[0] < write.range[0])) continue;
      const exitFrom = (start: Node, tests: Node[], forks?: Fork[]) => {
        const settling = new Set([...readNodes, ...tests]);
        return openExit({ start, declaration, scope, settling, forks }, this.flow);
      };
      const tests = testsOfWhether(write, declaration, scope, this.sourceCode);
      let exit = tests && exitFrom(write, tests);
      if (!exit && !callback) {
        const failure = failurePath(write, readNodes, scope, this.types, this.sourceCode);
        exit = failure && exitFrom(failure.start, failure.unknown, failure.forks);
      }
      if (exit) return { start: write, exit };
    }
  }

  /** The uses that surely do the writing of `outer`. Making a child or a tap writes nothing yet. */
  private writesOf(outer: Use): Use[] {
    const { node, callback } = outer;
    if (callback) return callback.type === "CallExpression" ? [outer] : [];
    if (!derivesWriter(node, this.types)) return this.types.mayActLater(node) ? [] : [outer];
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
