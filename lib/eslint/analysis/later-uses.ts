import type { TSESTree } from "@typescript-eslint/utils";
import type { Flow } from "./flow.js";
import type { Use } from "./uses.js";

/** Those of `uses` that a path reaches after `first`, before the variable `name` is made anew. */
export function laterUses(first: Use, uses: Use[], name: TSESTree.Node, flow: Flow): Use[] {
  const reached = new Set<TSESTree.Node>();
  flow.walk(first.node, {
    visit({ node, leaving }) {
      if (leaving) reached.add(node);
      return node !== name;
    },
  });
  return uses.filter(({ node, callback }) => reached.has(callback ?? node));
}
