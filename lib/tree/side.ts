import { addCount } from "../base/counts.js";
import { type Fields, get, hide, isError, isObject } from "../base/values.js";
import { CONTENTS, type Contents, type Kinds } from "../reading/contents.js";
import { withCauses } from "../reading/nested.js";
import { ErrorList, Sublist } from "./error-list.js";

/** What one list gives to one side of a partition. */
export class Side {
  readonly errors: unknown[] = [];
  /** Errors that a cap dropped, and that may belong here. It is unset if there was no cap. */
  dropped: number | undefined;
  /** Under a cap for each kind: how many of each belong here, and how many of those were dropped. */
  readonly counts = new Map<unknown, number>();
  private kinds: Kinds | undefined;

  addDropped(count: number | undefined): void {
    if (count !== undefined) this.dropped = (this.dropped ?? 0) + count;
  }

  /** Takes on what `list` dropped, but for the kinds whose kept errors all went to the `other` side. */
  carry({ dropped, kinds }: Contents, other: ReadonlySet<unknown>): void {
    this.addDropped(dropped);
    if (!kinds) return;
    const mine = new Map<unknown, number>();
    for (const [kind, count] of kinds.dropped) {
      if (other.has(kind) && !this.counts.has(kind)) this.addDropped(-count);
      else mine.set(kind, count);
    }
    for (const [kind, count] of mine) addCount(this.counts, kind, count);
    this.kinds = { of: kinds.of, dropped: mine };
  }

  /** A list of these errors. It is of the class of `like`, if that is one of the user's. */
  toList(like?: Fields): ErrorList<unknown> {
    const list = new ErrorList(this.errors);
    const { dropped, counts, kinds } = this;
    if (like && isUsersList(like)) {
      Object.setPrototypeOf(list, Object.getPrototypeOf(like) as object);
      const { content: _content, dropped: _dropped, ...others } = like;
      Object.assign(list, others);
    }
    if (dropped === undefined) return list;
    hide(list, CONTENTS, function (this: ErrorList<unknown>, lenient?: boolean): Contents {
      return { ...ErrorList.prototype[CONTENTS].call(this, lenient), dropped, counts, kinds };
    });
    return Object.assign(list, { dropped });
  }
}

const isUsersList = (list: Fields) =>
  Object.prototype.isPrototypeOf.call(ErrorList.prototype, list) &&
  !(list instanceof Sublist || "total" in list);

/** A copy of `entry` in which lists have given way to others, along its causes too. */
export function withLists(entry: unknown, replaced: Map<unknown, unknown>): unknown {
  for (const link of withCauses(entry).reverse()) {
    if (!isObject(link) || replaced.has(link)) continue;
    const keys = [...Object.keys(link), "cause"].filter((key) => replaced.has(get(link, key)));
    if (!keys.length) continue;
    const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(link);
    const set = (key: string, value: unknown) => {
      const enumerable = !!properties[key]?.enumerable;
      properties[key] = { value, enumerable, writable: true, configurable: true };
    };
    for (const key of keys) set(key, replaced.get(link[key]));
    // Some engines keep a stack out of sight, behind a getter that would not work on the copy.
    if (isError(link)) set("stack", link.stack);
    const blank = Array.isArray(link) ? [] : isError(link) ? new Error() : {};
    Object.setPrototypeOf(blank, Object.getPrototypeOf(link) as object | null);
    replaced.set(link, Object.defineProperties(blank, properties));
  }
  return replaced.get(entry);
}
