import { misuse } from "../base/misuse.js";
import { type Fields, guarded, isObject, isString } from "../base/values.js";
import { Outcome } from "../outcome/outcome.js";
import { read } from "../reading/read.js";
import { ErrorList } from "../tree/error-list.js";
import {
  FORMAT,
  inside,
  limitsOf,
  MAX_DIGITS,
  type Place,
  refuse,
  TOP,
  VERSION,
  type WireLimits,
} from "./envelope.js";
import { type Defer, toNode } from "./to-node.js";

/** How `serialize` writes. */
export interface SerializeOptions extends WireLimits {
  /** `false` leaves out the stacks of errors. */
  stack?: boolean | undefined;
}

/** Where an object's node was first put, and the reference that replaced it if it came again. */
interface Written {
  holder: Fields;
  key: string | number;
  ref?: Fields;
}

/**
 * Writes a list or outcome as versioned JSON text, which `deserialize` restores with no decoder.
 *
 * @example
 * const text = serialize(new ErrorList([new RangeError("too far")]));
 * console.log(format(deserialize(text)));
 */
export function serialize<T, E>(
  value: ErrorList<E> | Outcome<T, E>,
  options: SerializeOptions = {},
): string {
  if (!(value instanceof ErrorList || value instanceof Outcome)) {
    misuse("value", "an ErrorList or Outcome", value);
  }
  const limits = limitsOf(options);
  const document: Fields = { format: FORMAT, version: VERSION, data: value };
  const shared: unknown[] = [];
  const written = new Map<unknown, Written>();
  // Breadth first, as `deserialize` reads, so that both find a shared object at the same depth.
  const pending: [object, Place, (string[] | undefined)?][] = [[document, TOP, ["data"]]];
  let leastLength = 0;

  const write = (holder: Fields, key: string | number, outer: Place): void => {
    const source = holder[key];
    if (isString(source)) return limits.checkLength((leastLength += 1 + source.length));
    const first = isObject(source) && written.get(source);
    if (first) {
      first.ref ??= { $: "ref", index: shared.push(first.holder[first.key]) - 1 };
      holder[key] = first.holder[first.key] = first.ref;
      return;
    }
    if (isObject(source)) written.set(source, { holder, key });
    if (typeof source === "bigint" && String(source < 0 ? -source : source).length > MAX_DIGITS) {
      refuse(`a bigint may have at most ${MAX_DIGITS} digits`, inside(outer, key));
    }
    // Counted before any copying, since a sparse array may claim billions of items.
    const size = guarded(() => (Array.isArray(source) ? source.length : 0), 0);
    limits.checkLength((leastLength += 1 + size));
    const defer: Defer = (container, keys) => {
      // Most errors hold only strings, and so need no second visit.
      if (keys?.every((name) => isString((container as Fields)[name]))) {
        const place = inside(outer, key);
        limits.checkDepth(place.depth, place);
        for (const name of keys) write(container as Fields, name, place);
      } else pending.push([container, inside(outer, key), keys]);
      return container;
    };
    holder[key] = toNode(read(source, "shown", key), defer, options.stack !== false);
  };

  for (const [container, place, keys] of pending) {
    limits.checkDepth(place.depth, place);
    for (const key of keys ??
      (Array.isArray(container) ? container.keys() : Object.keys(container))) {
      write(container as Fields, key, place);
    }
  }
  if (shared.length) document.shared = shared;
  let text;
  try {
    text = JSON.stringify(document);
  } catch (cause) {
    refuse("too deep or long for this runtime's JSON; flatten or split it", TOP, { cause });
  }
  limits.checkLength(text.length);
  return text;
}
