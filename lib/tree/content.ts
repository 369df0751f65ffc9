import { hide, unwrapped } from "../base/values.js";
import { type Branch, newRoot } from "./branch.js";
import type { ChildWriter } from "./child-writer.js";
import { NONE } from "./entries.js";
import { entriesOf, finish } from "./mapping.js";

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
    return entriesOf(this.branch, true);
  },
};

/** Makes `content` show what `branch` holds at any moment. */
export const liveContent = (branch: Branch, content = {}): Content =>
  Object.defineProperty(hide(content, "branch", branch), "entries", LIVE_ENTRIES) as Content;

export const entriesIn = (content: Content, lenient?: boolean): readonly unknown[] =>
  content.branch ? entriesOf(content.branch, lenient) : content.entries;

/** An `ErrorList`, with the member that its users may not see. */
type List = { content: Content };

/** Gives a list that has no branch one, and live content to go with it. */
export function grow(list: object): Branch {
  const { content } = list as List;
  const branch =
    content instanceof SublistContent
      ? SublistContent.grow(list)
      : newRoot().startWith(content.entries);
  // Of the same class, since deep equality compares that too.
  const blank = Object.create(Object.getPrototypeOf(content) as object) as object;
  // Changing the old content is slower, but is the only way for a frozen list.
  if (!Reflect.set(list, "content", liveContent(branch, blank))) liveContent(branch, content);
  // Read back, so that a proxy can follow it.
  return (list as List).content.branch!;
}

/** Live content takes longer to make than a whole clean row, so a sublist has this until it grows. */
export class SublistContent implements Content {
  entries: readonly unknown[] = NONE;
  readonly #writer: ChildWriter<unknown>;

  constructor(writer: ChildWriter<unknown>) {
    this.#writer = writer;
  }

  static grow(sublist: object): Branch {
    const branch = SublistContent.writerOf(sublist).grow();
    branch.strategy = branch.strategy?.forSublist?.(branch) ?? branch.strategy;
    return branch;
  }

  static finish(sublist: object): void {
    const { branch } = (sublist as List).content;
    if (branch) finish(branch);
    else SublistContent.writerOf(sublist).finish();
  }

  private static writerOf(sublist: object): ChildWriter<unknown> {
    const { content } = sublist as List;
    return (#writer in content ? content : unwrapped<SublistContent>(sublist, "content")).#writer;
  }
}
