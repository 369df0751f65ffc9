import { type Fields, get, isObject, isString } from "../base/values.js";
import { contentsOf } from "./contents.js";
import { read } from "./read.js";
import { Walk } from "./walk.js";

/** A copy whose values, from `next` on, are not yet converted. An array has no `keys`. */
interface Task {
  readonly copy: Fields;
  readonly keys: readonly string[] | undefined;
  readonly values: readonly unknown[];
  next: number;
}

/** Copies a value into data that `JSON.stringify` writes whole and without throwing. */
export function toPlainJson(value: unknown): unknown {
  const walk = new Walk<Task>();
  const top = { value };
  walk.enter(top, [], { copy: top, keys: ["value"], values: [value], next: 0 });
  for (let task; (task = walk.task);) {
    const { copy, keys, values } = task;
    const index = task.next++;
    if (index === values.length) walk.leave();
    else if (!isJson(values[index])) {
      const key = keys ? keys[index]! : index;
      // The copy owns the key, so even `__proto__` is assigned as data.
      copy[key] = convert(values[index], key, walk);
    }
  }
  return top.value;
}

/** Converts one level of `source`, and has the walk enter it if there is more to convert. */
function convert(source: unknown, key: string | number, walk: Walk<Task>): unknown {
  if (!isObject(source)) return shallowCopy(source, key);
  const placeholder = walk.placeholderFor(source);
  if (placeholder) return placeholder;
  const copy = shallowCopy(source, key);
  const isArray = Array.isArray(copy);
  // Raw JSON is the one object that is frozen, and is passed on as it is.
  if (!isObject(copy) || (!isArray && Object.isFrozen(copy))) {
    walk.visit(source, [copy]);
    return copy;
  }
  const values: unknown[] = isArray ? copy : Object.values(copy);
  if (values.every(isJson)) walk.visit(source, values);
  else {
    walk.enter(source, values, {
      copy,
      keys: isArray ? undefined : Object.keys(copy),
      values,
      next: 0,
    });
  }
  return copy;
}

const isJson = (value: unknown) => isString(value) || typeof value === "number";

function shallowCopy(source: unknown, key: string | number): unknown {
  const reading = read(source, "shown", key);
  switch (reading.form) {
    case "primitive": {
      const { value } = reading;
      if (typeof value === "function") return undefined;
      return typeof value === "bigint" || typeof value === "symbol" ? String(value) : value;
    }
    case "holder": {
      const contents = contentsToPrint(reading.source);
      const errors = [...contents.errors];
      return "value" in contents ? { value: contents.value, errors } : errors;
    }
    case "date":
      return reading.text;
    case "raw":
      return reading.source;
    case "opaque":
      return reading.blank ? {} : reading.text;
    case "error":
    case "record":
      return recordOf(reading.fields);
    default:
      return Array.from({ length: reading.items.length }, (_, index) => get(reading.items, index));
  }
}

function recordOf(fields: Map<string, unknown>): Fields {
  if (fields.has("__proto__")) return Object.fromEntries(fields);
  // Assigning is several times faster.
  const record: Fields = {};
  for (const [key, value] of fields) record[key] = value;
  return record;
}

/** Writing JSON counts as printing, which a sentinel allows even when it is used up. */
function contentsToPrint(holder: Fields) {
  try {
    return contentsOf(holder);
  } catch (thrown) {
    if ((thrown as Fields).code === "ERR_NONFATAL_CONSUMED") return contentsOf(holder, true);
    throw thrown;
  }
}
