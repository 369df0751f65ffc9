import type { TSESLint } from "@typescript-eslint/utils";
import { type Context, Types } from "./types.js";

/** A rule's `create`. Where the project has none of the library's types, it listens to nothing. */
export const withTypes =
  <C extends Context>(create: (context: C, types: Types) => TSESLint.RuleListener) =>
  (context: C): TSESLint.RuleListener => {
    const types = new Types(context);
    return types.hasLibrary() ? create(context, types) : {};
  };

type Listeners = Record<string, (...values: unknown[]) => void>;

/** Joins sets of listeners, which may listen to the same nodes. */
export function allOf(...sets: TSESLint.RuleListener[]): TSESLint.RuleListener {
  const all: Listeners = {};
  for (const [selector, listener] of (sets as Listeners[]).flatMap((set) => Object.entries(set))) {
    const earlier = all[selector];
    all[selector] = earlier ? (node) => (earlier(node), listener(node)) : listener;
  }
  return all;
}
