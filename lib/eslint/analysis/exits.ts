import type { TSESTree } from "@typescript-eslint/utils";
import type { Flow, Fork } from "./flow.js";
import { contains, enclosing, finallyAround } from "./syntax.js";

type Node = TSESTree.Node;

/** A duty that arises at `start`, on a variable that `declaration` makes in `scope`. */
export interface Duty {
  start: Node;
  declaration: Node;
  scope: Node;
  /** The code that discharges it. */
  settling: ReadonlySet<Node>;
  forks?: Fork[];
}

/** A `return`, or the end of the scope, that some path reaches with the duty still open. */
export function openExit(duty: Duty, flow: Flow): Node | undefined {
  const { start, declaration, scope, settling, forks } = duty;
  const settlingTries = [...settling].map(finallyAround);
  let exit: Node | undefined;
  flow.walk(start, {
    forks,
    onExit: (node) => (exit ??= contains(scope, node) ? node : scope),
    visit({ node }) {
      if (node === declaration) exit ??= scope;
      // ESLint's paths for these skip the `finally` blocks on their way.
      if (node.type === "BreakStatement" || node.type === "ContinueStatement") {
        return !enclosing(node).some((outer) => settlingTries.includes(outer));
      }
      return node !== declaration && !settling.has(node);
    },
  });
  return exit;
}
