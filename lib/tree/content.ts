import { hide } from "../base/values.js";
import type { Branch } from "./branch.js";

/**
 * The state of a list or sentinel, in the form that frameworks can cope with. Deep equality and
 * shallow copies see `entries` alone, and a proxy can reach all of it.
 */
export interface Content {
  entries: readonly unknown[];
  /** Not enumerable, so a copy lacks it. A list has one only once it needs one. */
  readonly branch?: Branch;
}

// One getter for all, so that they share a shape.
const LIVE_ENTRIES = {
  enumerable: true,
  get(this: Required<Content>) {
    return this.branch.read(true);
  },
};

/** Makes `content` show what `branch` holds at any moment. */
export const liveContent = (branch: Branch, content = {}): Content =>
  Object.defineProperty(hide(content, "branch", branch), "entries", LIVE_ENTRIES) as Content;

export const entriesOf = (content: Content, lenient?: boolean): readonly unknown[] =>
  content.branch?.read(lenient) ?? content.entries;
