// A branch that `partition` splits is copied for each side.

import { type Fields, get, isError, isObject } from "../base/values.js";
import { keepFormerNote } from "../printing/former-note.js";
import { peekStack } from "../printing/stack.js";
import type { ReportedCounts } from "../reading/contents.js";
import { withCauses } from "../reading/nested.js";
import { ErrorList, Sublist } from "../tree/error-list.js";

/** A list of `errors`. It has the class and members of `like`, unless that is a cap or a sublist. */
export function listLike(
  like: Fields,
  { limit }: ReportedCounts,
  errors: unknown[],
): ErrorList<unknown> {
  const list = new ErrorList(errors);
  const ours = Object.prototype.isPrototypeOf.call(ErrorList.prototype, like);
  if (!ours || like instanceof Sublist || limit !== undefined) return list;
  const { content: _content, ...others } = like;
  Object.setPrototypeOf(list, Object.getPrototypeOf(like) as object);
  return Object.assign(list, others);
}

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
    if (isError(link)) set("stack", peekStack(link));
    const blank = Array.isArray(link) ? [] : isError(link) ? new Error() : {};
    Object.setPrototypeOf(blank, Object.getPrototypeOf(link) as object | null);
    replaced.set(link, Object.defineProperties(blank, properties));
    if (isError(link)) keepFormerNote(blank);
  }
  return replaced.get(entry);
}
