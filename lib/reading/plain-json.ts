import {
  type Fields,
  fieldsOf,
  guarded,
  isError,
  isObject,
  itemsOf,
  UNREADABLE,
} from "../base/values.js";
import { contentsOf } from "./contents.js";

/** An object or array whose fields are being converted. */
interface Level {
  source: unknown;
  copy: Fields;
  keys: string[];
}

/** Copies a value into data that `JSON.stringify` writes whole and without throwing. */
export function toPlainJson(value: unknown): unknown {
  const levels: Level[] = [];
  const inside = new Set<unknown>();

  const convert = (source: unknown): unknown => {
    if (inside.has(source)) return "[circular]";
    const copy = shallowCopy(source);
    if (isObject(copy)) {
      inside.add(source);
      levels.push({ source, copy, keys: Object.keys(copy).reverse() });
    }
    if (typeof copy === "function") return undefined;
    return typeof copy === "bigint" || typeof copy === "symbol" ? String(copy) : copy;
  };

  const result = convert(value);
  for (let level; (level = levels.at(-1));) {
    const key = level.keys.pop();
    // The copy owns the key, so even `__proto__` is assigned as data.
    if (key !== undefined) level.copy[key] = convert(level.copy[key]);
    else inside.delete(levels.pop()!.source);
  }
  return result;
}

/** Writing JSON counts as printing, which a sentinel allows even when it is used up. */
function contentsToPrint(value: unknown) {
  try {
    return contentsOf(value);
  } catch (thrown) {
    if ((thrown as Fields).code === "ERR_NONFATAL_CONSUMED") return contentsOf(value, true);
    throw thrown;
  }
}

function shallowCopy(source: unknown): unknown {
  if (!isObject(source)) return source;
  const contents = contentsToPrint(source);
  if (contents) {
    const errors = [...contents.errors];
    return "value" in contents ? { value: contents.value, errors } : errors;
  }
  return guarded(() => {
    // An error's own `toJSON` is passed over, since it often adds the stack.
    const custom = typeof source.toJSON === "function" && !isError(source);
    const data = custom ? (source as { toJSON(): unknown }).toJSON() : source;
    if (!isObject(data)) return data;
    return itemsOf(data)?.slice() ?? Object.fromEntries(fieldsOf(data));
  }, UNREADABLE);
}
