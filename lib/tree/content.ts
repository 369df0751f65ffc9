// What a list or sentinel keeps its errors in. It is in one of four states:
//
//   state    whose                              `entries` is                 the errors are in
//   plain    a list that has only been pushed   an array                     `entries`
//   waiting  a sublist that is still untouched  empty                        nowhere yet
//   live     any other list, and a sentinel     a getter for the branch's    the branch in `vault`
//   closed   the builder of `Outcome.build`     a mark that a copy lost it   the branch in `vault`
//
// `grow` makes plain or waiting content live, when its list first needs a branch: for a child, a cap,
// a drain or an update, and for any write to a sublist. Live and closed content stay as they are.

import { hide, UNREADABLE, unwrapped } from "../base/values.js";
import { Vault } from "../base/vault.js";
import { type Branch, newRoot } from "./branch.js";
import type { ChildWriter } from "./child-writer.js";
import { NONE, shareable } from "./entries.js";
import { entriesOf, entriesToShow, finish } from "./mapping.js";

/**
 * The state of a list or sentinel, in the form that frameworks can cope with. Deep equality and
 * shallow copies see `entries` alone, and a proxy can reach all of it.
 */
export class Content {
  /** Not enumerable, so a copy lacks it. A list has one only once it needs a branch. */
  declare vault?: Vault<Branch>;

  constructor(public entries: readonly unknown[]) {}

  get branch(): Branch | undefined {
    return this.vault && Vault.open(this.vault, this, "vault");
  }
}

// One getter for all, so that they share a shape. Whoever reads it may freeze what it gives.
const LIVE_ENTRIES = {
  enumerable: true,
  get(this: Content) {
    return shareable(entriesToShow(this.branch!));
  },
};

const blank = (type: object = Content.prototype) => Object.create(type) as Content;

/** Makes `content` show what `branch` holds at any moment. */
export const liveContent = (branch: Branch, content = blank()): Content =>
  Object.defineProperty(hide(content, "vault", new Vault(branch)), "entries", LIVE_ENTRIES);

const LOST_IN_COPY = [UNREADABLE];

/** Content that only the library can read, which is several times cheaper to make. */
export function closedContent(branch: Branch): Content {
  const content = new Content(LOST_IN_COPY);
  content.vault = new Vault(branch);
  return content;
}

export function entriesIn(content: Content, lenient?: boolean): readonly unknown[] {
  const { branch } = content;
  if (!branch) return content.entries;
  return lenient ? entriesToShow(branch) : entriesOf(branch);
}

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
  const live = liveContent(branch, blank(Object.getPrototypeOf(content) as object));
  // Changing the old content is slower, but is the only way for a frozen list.
  if (!Reflect.set(list, "content", live)) liveContent(branch, content);
  // Read back, so that a proxy can follow it.
  return (list as List).content.branch!;
}

/** Live content takes longer to make than a whole clean row, so a sublist has this until it grows. */
export class SublistContent extends Content {
  readonly #writer: ChildWriter<unknown>;

  constructor(writer: ChildWriter<unknown>) {
    super(NONE);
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
